using MathNet.Numerics;

namespace RankTests;

/// <summary>A family of tests whose p-values are adjusted together.</summary>
/// <param name="Adjustment">The method.</param>
/// <param name="Size">The number of tests; null for that of the p-values.</param>
/// <param name="IsLog">Whether the p-values come and go as logarithms.</param>
internal readonly record struct Family(PValueAdjustment Adjustment, long? Size, bool IsLog)
{
    public double Certain => IsLog ? 0 : 1;

    private string Parameter => IsLog ? "logPValues" : "pValues";

    public double[] Adjust(ReadOnlySpan<double> pValues)
    {
        Arguments.CheckDefined(Adjustment, "adjustment");
        CheckRange(pValues);
        int given = pValues.Length;
        long n = Size ?? given;
        if (n < given)
        {
            throw DataFault.Of($"familySize is {n}, but there are {given} p-values.", "familySize");
        }

        using var ranked = RankedSample.ByPosition(pValues, CancellationToken.None);
        if (Adjustment == PValueAdjustment.Hommel)
        {
            var ascending = new double[given];
            ranked.Arrange(pValues, ascending);
            return Array.ConvertAll(pValues.ToArray(), new ClosedSimes(ascending, n, this).Adjust);
        }

        // Holm's goes up from the smallest and keeps the largest so far. The others come down from the largest and keep the smallest.
        double harmonic = Adjustment == PValueAdjustment.BenjaminiYekutieli ? Harmonic(n) : 1;
        bool upwards = Adjustment == PValueAdjustment.Holm;
        var adjusted = new double[given];
        double bound = upwards ? double.NegativeInfinity : Certain;
        for (int step = 0; step < given; step++)
        {
            int rank = upwards ? step + 1 : given - step;
            int position = ranked.Entries[rank - 1].Tag;
            double factor = Adjustment switch
            {
                PValueAdjustment.Bonferroni => n,
                PValueAdjustment.Holm or PValueAdjustment.Hochberg => n - rank + 1,
                PValueAdjustment.BenjaminiHochberg or PValueAdjustment.BenjaminiYekutieli => harmonic * n / rank,
                _ => 1,
            };
            double scaled = Math.Min(Certain, Times(factor, pValues[position]));
            adjusted[position] = bound = upwards ? Math.Max(bound, scaled) : Math.Min(bound, scaled);
        }

        return adjusted;
    }

    public double Times(double factor, double p) => IsLog ? Math.Log(factor) + p : factor * p;

    public double?[] Adjust(IEnumerable<double?> pValues)
    {
        double?[] given = Sequences.AsSpan(pValues, CancellationToken.None, Parameter).ToArray();
        CheckRange(Array.ConvertAll(given, p => p ?? 0));
        var adjusted = new Queue<double>(Adjust([.. given.OfType<double>()]));
        return Array.ConvertAll(given, p => p is null ? p : adjusted.Dequeue());
    }

    // 1 + 1/2 + … + 1/n. A stated family may be too large to add up.
    private static double Harmonic(long n) => n <= 1_000_000
        ? Enumerable.Range(1, (int)n).Sum(i => 1.0 / i)
        : Math.Log(n) + Constants.EulerMascheroni + (0.5 / n) - (1 / (12.0 * n * n));

    private void CheckRange(ReadOnlySpan<double> pValues)
    {
        for (int i = 0; i < pValues.Length; i++)
        {
            if (!(pValues[i] <= Certain && (IsLog || pValues[i] >= 0)))
            {
                throw DataFault.Of($"{Parameter}[{i}] is not a number {(IsLog ? "of at most 0" : "from 0 to 1")}.", Parameter);
            }
        }
    }
}

using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>Adjusts p-values for multiple testing, as R's p.adjust does.</summary>
public static class PValues
{
    /// <summary>Returns the adjusted p-values. Reject where one is at most the level.</summary>
    /// <param name="pValues">The p-values of one family of tests, each from 0 to 1.</param>
    /// <param name="adjustment">The method; Holm's by default.</param>
    /// <returns>The adjusted values, in the same order.</returns>
    /// <exception cref="ArgumentException">A p-value is NaN or outside 0 to 1.</exception>
    public static double[] Adjust(ReadOnlySpan<double> pValues, PValueAdjustment adjustment = PValueAdjustment.Holm)
    {
        Arguments.CheckDefined(adjustment, nameof(adjustment));
        int n = pValues.Length;
        CheckRange(pValues.ToArray());
        double harmonic = Enumerable.Range(1, n).Sum(i => 1.0 / i);
        double Factor(int rank) => adjustment switch
        {
            PValueAdjustment.Bonferroni => n,
            PValueAdjustment.Holm or PValueAdjustment.Hochberg => n + 1 - rank,
            PValueAdjustment.BenjaminiHochberg => (double)n / rank,
            PValueAdjustment.BenjaminiYekutieli => harmonic * n / rank,
            _ => 1,
        };

        // Holm's goes up from the smallest and keeps the largest so far. The others come down from the largest and keep the smallest.
        using var ranked = RankedSample.ByPosition(pValues, CancellationToken.None);
        bool upwards = adjustment == PValueAdjustment.Holm;
        var adjusted = new double[n];
        double bound = upwards ? 0 : 1;
        for (int step = 0; step < n; step++)
        {
            int rank = upwards ? step + 1 : n - step;
            int position = ranked.Entries[rank - 1].Tag;
            double scaled = Math.Min(1, Factor(rank) * pValues[position]);
            adjusted[position] = bound = upwards ? Math.Max(bound, scaled) : Math.Min(bound, scaled);
        }

        return adjusted;
    }

    /// <summary>Adjusts p-values held in a list or sequence.</summary>
    /// <inheritdoc cref="Adjust(ReadOnlySpan{double}, PValueAdjustment)"/>
    [OverloadResolutionPriority(-1)]
    public static double[] Adjust(IEnumerable<double> pValues, PValueAdjustment adjustment = PValueAdjustment.Holm) =>
        Adjust(Sequences.AsSpan(pValues, CancellationToken.None), adjustment);

    /// <summary>Adjusts p-values of which some are null. Those stay null, and are not counted in the family.</summary>
    /// <inheritdoc cref="Adjust(ReadOnlySpan{double}, PValueAdjustment)"/>
    [OverloadResolutionPriority(-2)]
    public static double?[] Adjust(IEnumerable<double?> pValues, PValueAdjustment adjustment = PValueAdjustment.Holm)
    {
        double?[] given = Sequences.AsSpan(pValues, CancellationToken.None).ToArray();
        CheckRange(Array.ConvertAll(given, p => p ?? 1));
        var adjusted = new Queue<double>(Adjust(given.OfType<double>(), adjustment));
        return Array.ConvertAll(given, p => p is null ? p : adjusted.Dequeue());
    }

    private static void CheckRange(double[] pValues)
    {
        int bad = Array.FindIndex(pValues, p => p is not (>= 0 and <= 1));
        if (bad >= 0)
        {
            throw DataFault.Of($"pValues[{bad}] is not a number from 0 to 1.", nameof(pValues));
        }
    }
}

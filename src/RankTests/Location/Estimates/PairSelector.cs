using System.Numerics;
using System.Runtime.Intrinsics;

namespace RankTests;

/// <summary>Finds order statistics of all differences xᵢ − yⱼ, or of all sums xᵢ + xⱼ with i ≤ j, without forming them.</summary>
/// <remarks>
/// One merge of the two tables counts the pairs up to a threshold, and finds the nearest pair on each side of it. Interpolating between
/// such probes closes in on a rank in about ten of them, and every probe is kept for the next rank.
/// </remarks>
internal sealed class PairSelector
{
    private readonly double[] x;
    private readonly double[] y;
    private readonly long[] countsX;
    private readonly long[] countsY;

    // How many values of y lie from each place on.
    private readonly long[] fromY;
    private readonly bool sums;
    private readonly CancellationToken token;
    private readonly List<Probe> probes = [];

    /// <summary>The differences of two tables or, without the second, the sums within the first.</summary>
    public PairSelector(FrequencyTable first, FrequencyTable? second, string parameter, CancellationToken token)
    {
        x = first.Distinct;
        countsX = first.Frequencies;
        sums = second is null;
        this.token = token;
        y = second?.Distinct ?? [.. Enumerable.Reverse(x).Select(value => -value)];
        countsY = second?.Frequencies ?? [.. Enumerable.Reverse(countsX)];
        Count = second is null ? Math.BigMul(first.Total, first.Total + 1) / 2 : Math.BigMul(first.Total, second.Total);
        if (!double.IsFinite(x[0] - y[^1]) || !double.IsFinite(x[^1] - y[0]))
        {
            throw DataFault.Of($"The {(sums ? "sums" : "differences")} of the values overflow. Rescale the data.", parameter);
        }

        fromY = new long[y.Length + 1];
        for (int j = y.Length - 1; j >= 0; j--)
        {
            fromY[j] = fromY[j + 1] + countsY[j];
        }

        probes.Add(new(0, new(double.NegativeInfinity, 0, 0), new(x[0] - y[^1], 0, y.Length - 1)));
        probes.Add(new(Count, new(x[^1] - y[0], x.Length - 1, 0), new(double.PositiveInfinity, 0, 0)));

        // The quartiles keep the first interpolations clear of any outliers.
        Look(x[x.Length / 4] - y[^((y.Length / 4) + 1)]);
        Look(x[^((x.Length / 4) + 1)] - y[y.Length / 4]);
    }

    public Int128 Count { get; }

    /// <summary>The k-th smallest difference, or average, counted from 1 and subtracted as the decimals that were typed.</summary>
    public double Smallest(Int128 k)
    {
        Pair pair = Bracket(k).High.Below;
        return DecimalArithmetic.Subtract(x[pair.X], y[pair.Y], 0) / (sums ? 2 : 1);
    }

    /// <summary>
    /// A gap between pairs, as the number of them below it: the first gap with k or more, or else the last with k or fewer.
    /// </summary>
    public Int128 Gap(Int128 k, bool orMore) => k == 0 || k == Count ? k : orMore ? Bracket(k).High.Count : Bracket(k + 1).Low.Count;

    /// <summary>The ties of the data less a shift in one of those gaps: of the pooled samples, or of the magnitudes.</summary>
    public long[] TiesAt(Int128 gap)
    {
        double threshold = probes.Find(probe => probe.Count == gap).Below.Value;
        int i = sums ? x.Count(value => 2 * value <= threshold) : 0;
        int j = sums ? y.Length - i : 0;
        var ties = new long[x.Length - i + y.Length - j];
        for (int level = 0; level < ties.Length; level++)
        {
            ties[level] = i == x.Length || (j < y.Length && x[i] - y[j] > threshold) ? countsY[j++] : countsX[i++];
        }

        return ties;
    }

    // Probes until the k-th pair is the next above one of them and the last below another.
    private (Probe Low, Probe High) Bracket(Int128 k)
    {
        Probe low = probes.Where(probe => probe.Count < k).MaxBy(probe => probe.Count);
        Probe high = probes.Where(probe => probe.Count >= k).MinBy(probe => probe.Count);
        double shortfall = (double)(k - low.Count) - 0.5;
        double surplus = (double)(high.Count - k) + 0.5;
        int streak = 0;
        for (int round = 0; low.Above.Value < high.Below.Value; round++)
        {
            // Bisecting the doubles now and then bounds the rounds, whatever the data.
            double from = low.Above.Value;
            double to = high.Below.Value;
            double guess = round > 12 && round % 2 == 0
                ? Doubles.Between(from, to)
                : double.Lerp(from, to, shortfall / (shortfall + surplus));
            Probe probe = Look(Math.Clamp(guess, from, Math.BitDecrement(to)));

            // The Illinois rule: an end that stays put loses weight, so that the other cannot creep.
            if (probe.Count < k)
            {
                low = probe;
                shortfall = (double)(k - probe.Count) - 0.5;
                streak = Math.Min(streak, 0) - 1;
                surplus /= -streak;
            }
            else
            {
                high = probe;
                surplus = (double)(probe.Count - k) + 0.5;
                streak = Math.Max(streak, 0) + 1;
                shortfall /= streak;
            }
        }

        return (low, high);
    }

    private Probe Look(double threshold)
    {
        token.ThrowIfCancellationRequested();
        using var scratch = new Scratch<int>(x.Length);
        Span<int> firsts = scratch.Span;
        Merge(x, y, threshold, firsts);

        Pair below = probes[0].Below;
        Pair above = probes[1].Above;
        Int128 count = 0;
        for (int i = 0; i < firsts.Length; i++)
        {
            // A sum of two different rows is met twice, so that of a row with itself is counted again before halving.
            int j = firsts[i];
            count += Math.BigMul(countsX[i], fromY[j] + (sums && 2 * x[i] <= threshold ? 1 : 0));
            if (j < y.Length && x[i] - y[j] > below.Value)
            {
                below = new(x[i] - y[j], i, j);
            }

            if (j > 0 && x[i] - y[j - 1] < above.Value)
            {
                above = new(x[i] - y[j - 1], i, j - 1);
            }
        }

        probes.Add(new(sums ? count / 2 : count, below, above));
        return probes[^1];
    }

    // For each x, the first y that leaves a difference within the threshold. It mostly lies a few places on from the last,
    // so a vector of them is compared at once, and the loop seldom has a branch to mispredict.
    private static void Merge(double[] x, double[] y, double threshold, Span<int> firsts)
    {
        int lanes = Vector256<double>.Count;
        for (int i = 0, j = 0; i < x.Length; i++)
        {
            for (int passed = lanes; passed == lanes && j + lanes <= y.Length; j += passed)
            {
                var over = Vector256.GreaterThan(Vector256.Create(x[i]) - Vector256.Create(y, j), Vector256.Create(threshold));
                passed = BitOperations.PopCount(over.ExtractMostSignificantBits());
            }

            while (j + lanes > y.Length && j < y.Length && x[i] - y[j] > threshold)
            {
                j++;
            }

            firsts[i] = j;
        }
    }

    private readonly record struct Pair(double Value, int X, int Y);

    // The number of pairs up to a threshold, the greatest of them, and the least of the others.
    private readonly record struct Probe(Int128 Count, Pair Below, Pair Above);
}

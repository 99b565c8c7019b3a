namespace RankTests.Exact;

/// <summary>The law of the sum of m out of N real scores, by meeting in the middle.</summary>
/// <remarks>Each half of the scores lists its own subsets' sums, by size and in order. A tail then pairs the two in one sweep.</remarks>
internal sealed class SubsetSums : ITails
{
    // The scores are scaled so that the sum has a deviation near 1. Sums this close are equal but for rounding.
    private const double Tolerance = 1e-12;

    private readonly int m;
    private readonly (double[] Sums, double[] Ways)[] first;
    private readonly (double[] Sums, double[] Ways)[] second;

    public SubsetSums(double[] scores, int m, Checkpoint checkpoint)
    {
        this.m = m;
        List<(double Score, int Count)>[] halves = Halves(scores, m);
        first = List(halves[0], m, checkpoint.Token);
        checkpoint.Reach(0.5);
        second = List(halves[1], m, checkpoint.Token);
    }

    public static Cost Estimate(double[] scores, int m)
    {
        if (scores.Length > 100_000 || Logarithms.OfBinomial(scores.Length, m) > Cost.LargestLogCount)
        {
            return Cost.Unbounded;
        }

        // A half has no more subsets than the product over its ties, nor than there are ways to take up to m of its distinct scores.
        double subsets = Halves(scores, m).Sum(half => Math.Exp(
            Math.Min(half.Sum(tie => Math.Log(Math.Min(tie.Count, m) + 1)), Logarithms.OfBinomial(half.Count + m, m))));
        return new((120 * subsets) + (20.0 * scores.Length), 32 * subsets);
    }

    public Chance AtMost(double x, Checkpoint checkpoint)
    {
        (double below, double above) = Split(x + Rounding.Slack(x, Tolerance), checkpoint.Token);
        return Chance.FromCounts(below, above);
    }

    public Chance AtLeast(double x, Checkpoint checkpoint)
    {
        (double below, double above) = Split(x - Rounding.Slack(x, Tolerance), checkpoint.Token);
        return Chance.FromCounts(above, below);
    }

    // Ties go whole to the half that has the fewer subsets so far.
    private static List<(double Score, int Count)>[] Halves(double[] scores, int m)
    {
        List<(double Score, int Count)>[] halves = [[], []];
        double balance = 0;
        foreach ((double score, int count) in scores.CountBy(score => score).OrderByDescending(tie => tie.Value))
        {
            halves[balance > 0 ? 1 : 0].Add((score, count));
            balance += (balance > 0 ? -1 : 1) * Math.Log(Math.Min(count, m) + 1);
        }

        return halves;
    }

    private static (double[] Sums, double[] Ways)[] List(List<(double Score, int Count)> ties, int m, CancellationToken token)
    {
        (List<double> Sums, List<double> Ways)[] bySize =
            [([0], [1]), .. Enumerable.Range(0, m).Select(_ => (new List<double>(), new List<double>()))];
        foreach ((double score, int count) in ties)
        {
            for (int size = m; size > 0; size--)
            {
                token.ThrowIfCancellationRequested();
                double ways = 1;
                for (int taken = 1; taken <= Math.Min(count, size); taken++)
                {
                    ways = ways * (count - taken + 1) / taken;
                    (List<double> sums, List<double> counts) = bySize[size - taken];
                    for (int i = 0; i < sums.Count; i++)
                    {
                        bySize[size].Sums.Add(sums[i] + (taken * score));
                        bySize[size].Ways.Add(counts[i] * ways);
                    }
                }
            }
        }

        var sorted = new (double[] Sums, double[] Ways)[m + 1];
        for (int size = 0; size <= m; size++)
        {
            token.ThrowIfCancellationRequested();
            sorted[size] = ([.. bySize[size].Sums], [.. bySize[size].Ways]);
            bySize[size] = default;
            Array.Sort(sorted[size].Sums, sorted[size].Ways);
        }

        return sorted;
    }

    // The numbers of subsets with a sum up to x and above it, each added up from its own end.
    private (double Below, double Above) Split(double x, CancellationToken token)
    {
        double below = 0;
        double above = 0;
        for (int size = 0; size <= m; size++)
        {
            token.ThrowIfCancellationRequested();
            (double[] a, double[] aWays) = first[size];
            (double[] b, double[] bWays) = second[m - size];
            double partners = 0;
            for (int i = a.Length - 1, j = 0; i >= 0; i--)
            {
                for (; j < b.Length && a[i] + b[j] <= x; j++)
                {
                    partners += bWays[j];
                }

                below += aWays[i] * partners;
            }

            partners = 0;
            for (int i = 0, j = b.Length - 1; i < a.Length; i++)
            {
                for (; j >= 0 && a[i] + b[j] > x; j--)
                {
                    partners += bWays[j];
                }

                above += aWays[i] * partners;
            }
        }

        return (below, above);
    }
}

namespace RankTests;

/// <summary>
/// The law of a group's total, as weighted points at any origin and scale, when the group is drawn from part of many scores.
/// </summary>
internal sealed class ContrastLaws(Urn scores, CancellationToken token)
{
    // A total of more scores than this, not counting the commonest, is smooth.
    private const int Few = 25;

    private const int Points = 48;

    // The law of the sum of k scores other than the commonest, on a grid from k × the lowest of them.
    private readonly List<double[]> sums = [[1]];

    private double Common => scores.Scores[scores.Commonest];

    private double Lowest => scores.Scores[scores.Commonest == 0 ? 1 : 0];

    private double Step => Math.Max(scores.Scores[scores.Commonest == scores.Levels - 1 ? ^2 : ^1] - Lowest, 1e-9 * scores.Range) / Points;

    /// <param name="size">The size of the group.</param>
    /// <param name="pool">The size of the part, which holds each score in proportion.</param>
    public List<(double Value, double Weight)> Of(long size, long pool)
    {
        double share = (double)scores.Others / scores.Total;
        return size * share <= Few ? Lumpy(size, pool, Math.Clamp((long)Math.Round(pool * share), 1, pool - 1)) : Smooth(size, pool);
    }

    // A hypergeometric number of scores other than the commonest, drawn independently.
    private List<(double, double)> Lumpy(long size, long pool, long others)
    {
        List<(double, double)> law = [];
        for (long k = Math.Max(0, size - (pool - others)); k <= Math.Min(size, others); k++)
        {
            double chance = Math.Exp(Logarithms.OfHypergeometric(pool, others, size, k));
            if (chance < 1e-16 && k > Few)
            {
                break;
            }

            double start = k * (Lowest - Common);
            law.AddRange(SumOf((int)k).Select((weight, i) => (start + (i * Step), chance * weight)).Where(point => point.Item2 > 1e-19));
        }

        return law;
    }

    private double[] SumOf(int count)
    {
        if (sums.Count == 1)
        {
            sums.Add(Single());
        }

        while (sums.Count <= count)
        {
            token.ThrowIfCancellationRequested();
            var next = new double[sums[^1].Length + sums[1].Length - 1];
            for (int i = 0; i < sums[1].Length; i++)
            {
                Vectors.AddScaled(sums[^1], sums[1][i], next.AsSpan(i));
            }

            sums.Add(next);
        }

        return sums[count];
    }

    private double[] Single()
    {
        var grid = new double[Points + 2];
        for (int j = 0; j < scores.Levels; j++)
        {
            if (j != scores.Commonest)
            {
                double place = (scores.Scores[j] - Lowest) / Step;
                double share = (double)scores.Counts[j] / scores.Others;
                grid[(int)place] += share * (1 - (place % 1));
                grid[(int)place + 1] += share * (place % 1);
            }
        }

        return grid;
    }

    // The saddlepoint density exp(−rate)/√V, followed outwards from the mean on each side.
    private List<(double, double)> Smooth(long size, long pool)
    {
        const double Stride = 0.01;
        double spread = size * (1 - ((double)size / pool));
        double f = (double)size / pool;
        var cumulants = new Cumulants(
            scores.Skewness * (1 - (2 * f)) / Math.Sqrt(spread),
            ((scores.Kurtosis * (1 - (6 * f * (1 - f)))) - (6 * f * (1 - f))) / spread);
        List<(double, double)> law = [];
        foreach (int sign in (int[])[-1, 1])
        {
            double theta = 0;
            double rate = 0;
            for (double u = Stride / 2; rate < 42 && cumulants.VarianceAt(sign * u) is > 1e-3 and double variance; u += Stride)
            {
                law.Add((sign * u, Math.Exp(-rate - (theta * Stride / 2)) / Math.Sqrt(variance)));
                rate += Stride * (theta + (Stride / variance / 2));
                theta += Stride / variance;
            }
        }

        return law;
    }
}

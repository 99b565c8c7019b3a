using System.Numerics;

namespace RankTests.Tests;

/// <summary>The definitions, written as plainly as possible and sharing nothing with the library.</summary>
internal static class Naive
{
    public static double[] MidRanks(IReadOnlyList<double> values) =>
        [.. values.Select(v => values.Count(w => w < v) + ((values.Count(w => w == v) + 1) / 2.0))];

    public static int[] TieCounts(IEnumerable<double> values) => [.. values.Order().GroupBy(v => v).Select(tie => tie.Count())];

    public static double U(IEnumerable<double> x, IEnumerable<double> y) => x.Sum(a => y.Sum(b => a > b ? 1 : a == b ? 0.5 : 0));

    public static double V(IEnumerable<double> differences, bool pratt)
    {
        double[] ranked = [.. differences.Where(d => pratt || d != 0)];
        return MidRanks([.. ranked.Select(Math.Abs)]).Where((_, i) => ranked[i] > 0).Sum();
    }

    /// <summary>The textbook H of values that fill the groups in turn.</summary>
    public static double H(double[] values, int[] sizes)
    {
        double[] ranks = MidRanks(values);
        double n = values.Length;
        double sum = sizes.Select((size, g) => size * Math.Pow(ranks.Skip(sizes.Take(g).Sum()).Take(size).Average() - ((n + 1) / 2), 2))
            .Sum();
        return TieFactor(values) > 0 ? 12 * sum / (n * (n + 1)) / TieFactor(values) : 0;
    }

    /// <summary>N − 1 times the share of the scores' variance that lies between the labelled groups.</summary>
    public static double Between(double[] scores, int[] labels)
    {
        double total = scores.Sum(score => Math.Pow(score - scores.Average(), 2));
        double between = labels.Sum(label => Math.Pow(scores.Where((_, i) => labels[i] == label).Average() - scores.Average(), 2));
        return total > 1e-20 ? (scores.Length - 1) * between / total : 0;
    }

    public static double Cosine(IReadOnlyList<double> values, int j)
    {
        long n = values.Count;
        double sum = 0;
        for (long i = 0; i < n; i++)
        {
            sum += values[(int)i] * Math.Cos(Math.PI * (j * ((2 * i) + 1) % (4 * n)) / (2 * n));
        }

        return sum / n;
    }

    public static double[] Cosines(IReadOnlyList<double> values) => [.. Enumerable.Range(0, values.Count).Select(j => Cosine(values, j))];

    /// <summary>The means of the first m standardised squared coefficients, for m = 1 … n − 1. x must be in order.</summary>
    public static double[] OrderSelectionMeans(double[] x, double[] y)
    {
        int n = y.Length;
        double[] ranks = MidRanks(y);
        double[] phi = Cosines([.. x.Select(at => ranks.Where((_, i) => x[i] == at).Average() / n)]);
        double variance = TieFactor(y) / 12;
        return [.. Enumerable.Range(1, n - 1).Select(m => variance > 0 ? phi[1..(m + 1)].Average(p => 2 * n * p * p / variance) : 0)];
    }

    public static IEnumerable<T[]> Permutations<T>(T[] items) => items.Length <= 1
        ? [items]
        : items.SelectMany((first, i) => Permutations<T>([.. items[..i], .. items[(i + 1)..]]).Select(rest => (T[])[first, .. rest]));

    /// <summary>Every split of the values into those chosen and the rest.</summary>
    public static IEnumerable<(double[] Chosen, double[] Others)> Splits(double[] values) => Enumerable.Range(0, 1 << values.Length)
        .Select(mask => (values.Where((_, i) => ((mask >> i) & 1) == 1).ToArray(),
            values.Where((_, i) => ((mask >> i) & 1) == 0).ToArray()));

    /// <summary>The share of equally likely statistics that are as extreme as the observed one.</summary>
    public static double PValue(double[] all, double observed, Alternative alternative, TwoSidedRule rule = TwoSidedRule.TwiceSmallerTail)
    {
        const double Slack = 1e-10;
        double Share(Func<double, bool> extreme) => (double)all.Count(extreme) / all.Length;
        double mean = all.Average();
        return (alternative, rule) switch
        {
            (Alternative.Less, _) => Share(t => t <= observed + Slack),
            (Alternative.Greater, _) => Share(t => t >= observed - Slack),
            (_, TwoSidedRule.DistanceFromMean) => Share(t => Math.Abs(t - mean) >= Math.Abs(observed - mean) - Slack),
            _ => Math.Min(1, 2 * Math.Min(PValue(all, observed, Alternative.Less), PValue(all, observed, Alternative.Greater))),
        };
    }

    public static BigInteger Binomial(int n, int k) => Enumerable.Range(1, k).Aggregate(BigInteger.One, (c, i) => c * (n - k + i) / i);

    /// <summary>ln(part / total) to full precision at any size.</summary>
    public static double LogRatio(BigInteger part, BigInteger total)
    {
        if (part.IsZero)
        {
            return double.NegativeInfinity;
        }

        if (2 * part > total)
        {
            double rest = Math.Exp(LogRatio(total - part, total));
            return -2 * Math.Atanh(rest / (2 - rest));
        }

        int shift = (int)(total.GetBitLength() - part.GetBitLength());
        return Math.Log(Math.ScaleB((double)((part << (shift + 80)) / total), -80)) - (shift * Math.Log(2));
    }

    private static double TieFactor(double[] values) =>
        1 - (TieCounts(values).Sum(t => Math.Pow(t, 3) - t) / (Math.Pow(values.Length, 3) - values.Length));
}

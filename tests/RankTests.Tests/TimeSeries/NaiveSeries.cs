namespace RankTests.Tests;

/// <summary>The statistics of a series, straight from their definitions.</summary>
internal static class NaiveSeries
{
    /// <summary>Pettitt's sum of signs across each cut between different x, or the same in deviations, at its largest.</summary>
    public static double Cusum(double[] x, double[] y, ChangePointOptions options)
    {
        double[] ranks = Naive.MidRanks(y);
        int n = y.Length;
        double variance = ranks.Sum(rank => Math.Pow(rank - ((n + 1) / 2.0), 2)) / (n - 1);
        double largest = 0;
        foreach (int k in Enumerable.Range(1, n - 1).Where(k => x[k] > x[k - 1] && Math.Min(k, n - k) >= options.MinimumSegment))
        {
            double rise = y[..k].Sum(before => y[k..].Sum(after => after.CompareTo(before)));
            rise /= options.Statistic == ChangePointStatistic.Standardised && rise != 0 ? 2 * Math.Sqrt(variance * k * (n - k) / n) : 1;
            largest = Math.Max(largest, options.Alternative switch
            {
                Alternative.Greater => rise,
                Alternative.Less => -rise,
                _ => Math.Abs(rise),
            });
        }

        return largest;
    }

    public static double S(double[] x, double[] y) =>
        Enumerable.Range(0, x.Length).Sum(i => Enumerable.Range(0, i).Sum(j => x[i].CompareTo(x[j]) * y[i].CompareTo(y[j])));

    public static double Neighbours(double[] y)
    {
        double[] centred = [.. Naive.MidRanks(y).Select(rank => rank - ((y.Length + 1) / 2.0))];
        return centred.Select((rank, i) => rank * centred[(i + 1) % y.Length]).Sum() / centred.Sum(rank => rank * rank);
    }

    public static double[] Slopes(double[] x, double[] y)
    {
        var slopes = from i in Enumerable.Range(0, x.Length)
                     from j in Enumerable.Range(0, i)
                     where x[i] != x[j]
                     select (y[i] - y[j]) / (x[i] - x[j]);
        return [.. slopes.Order()];
    }

    public static double Median(IEnumerable<double> values) =>
        values.Order().ToArray() is var sorted ? (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2 : 0;

    /// <summary>Every way to put so many ones among zeros.</summary>
    public static IEnumerable<int[]> Placings(int n, int ones, int from = 0) => ones == 0
        ? [[]]
        : Enumerable.Range(from, n - from).SelectMany(first => Placings(n, ones - 1, first + 1).Select(rest => (int[])[first, .. rest]));
}

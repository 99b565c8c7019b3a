namespace RankTests;

/// <summary>
/// The quantile of one sample between two order statistics. The count of values below it is binomial, whatever their law.
/// </summary>
internal static class QuantileInterval
{
    // A tail that equals the level on paper must not miss it by a rounding error.
    private const double Leeway = 1 + 1e-12;

    public static SampleQuantileResult Of(OrderStatistics sample, double probability, SampleQuantileOptions options)
    {
        long n = sample.Size;
        double estimate = sample.Quantile(probability, "values");
        double rank = sample.RankOf(probability);
        double reach = Quantiles.Normal(options.Tail) * Math.Sqrt(n * probability * (1 - probability));

        // The k-th smallest value lies above the quantile if fewer than k are below that, and the k-th largest likewise below it.
        double MissesLow(long k) => BinomialTails.AtMost(n, probability, k - 1).Value;
        double MissesHigh(long k) => BinomialTails.AtLeast(n, probability, n - k + 1).Value;
        long Depth(Func<long, double> misses, long most, double centre) =>
            Search.CountWhile(most, index => misses(index + 1) <= options.Tail * Leeway, ((long)(centre - reach), 1));
        long low = options.Alternative == Alternative.Less ? 0 : Depth(MissesLow, (long)rank, rank);
        long high = options.Alternative == Alternative.Greater ? 0 : Depth(MissesHigh, n + 1 - (long)Math.Ceiling(rank), n - rank);
        return new()
        {
            Probability = probability,
            Estimate = estimate,
            Interval = ConfidenceInterval.Of(
                low > 0 ? sample.At(low) : double.NaN,
                high > 0 ? sample.At(n + 1 - high) : double.NaN,
                Math.Max(options.Level, 1 - MissesLow(low) - MissesHigh(high))),
            SizeNeeded = SizeNeeded(probability, options.Tail, options.Alternative, 1),
            Size = n,
        };
    }

    /// <summary>The fewest values with which all of them lie on one side of the quantile with at most this chance.</summary>
    public static long SizeNeeded(double probability, double tail, Alternative alternative, double valuesForOne)
    {
        double ofUpper = alternative == Alternative.Greater ? 0 : Math.Log(tail * Leeway) / Math.Log(probability);
        double ofLower = alternative == Alternative.Less ? 0 : Math.Log(tail * Leeway) / Logarithms.OfOnePlus(-probability);
        return Math.Max(1, (long)Math.Ceiling(valuesForOne * Math.Max(ofLower, ofUpper)));
    }

    /// <summary>Values that equal the one tested count on whichever side is the less extreme.</summary>
    public static SampleQuantileTestResult Test(long below, long upTo, long n, double probability, Alternative alternative)
    {
        Chance greater = BinomialTails.AtMost(n, probability, upTo);
        Chance less = BinomialTails.AtLeast(n, probability, below);
        Chance p = alternative switch
        {
            Alternative.Greater => greater,
            Alternative.Less => less,
            _ => Chance.Min(less, greater).Doubled(),
        };
        return new(new(p, PValueMethod.Exact))
        {
            Statistic = upTo,
            Ties = upTo - below,
            Probability = probability,
            Size = n,
            Alternative = alternative,
        };
    }
}

namespace RankTests;

/// <summary>The result of <see cref="WilcoxonRankSum"/>. Its figures belong to the first sample, less the null shift.</summary>
public sealed record WilcoxonRankSumResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public WilcoxonRankSumResult()
    {
    }

    internal WilcoxonRankSumResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>Mann and Whitney's U, which R calls W: the number of pairs with x above y, a tie counting ½. From 0 to mn.</summary>
    public double Statistic { get; init; }

    /// <summary>The sum of the first sample's mid-ranks, U + m(m + 1)/2.</summary>
    public double RankSum { get; init; }

    /// <summary>U less its null mean, in standard deviations, without continuity correction. Null when all values are equal.</summary>
    public double? Z { get; init; }

    /// <summary>U/mn, the estimate of P(X &gt; Y) + ½ P(X = Y). From 0 to 1.</summary>
    public double ProbabilityOfSuperiority { get; init; }

    /// <summary>2U/mn − 1, also known as Cliff's delta. From −1 to 1.</summary>
    public double RankBiserialCorrelation { get; init; }

    /// <summary>The size m of the first sample.</summary>
    public long SizeX { get; init; }

    /// <summary>The size n of the second sample.</summary>
    public long SizeY { get; init; }

    /// <summary>The alternative that the p-value is for.</summary>
    public Alternative Alternative { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe($"Wilcoxon rank sum: U = {Statistic}, n = {SizeX} v {SizeY}", Alternative);
}

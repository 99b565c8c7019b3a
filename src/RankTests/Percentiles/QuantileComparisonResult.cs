namespace RankTests;

/// <summary>The difference or ratio of one quantile between two samples, with the test of whether the quantiles are equal.</summary>
public sealed record QuantileComparisonResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public QuantileComparisonResult()
    {
    }

    internal QuantileComparisonResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>A z score, positive when the quantile of x is the larger; with clusters, a t score.</summary>
    public double Statistic { get; init; }

    /// <inheritdoc cref="SampleQuantileResult.Probability"/>
    public double Probability { get; init; }

    /// <summary>Whether the estimate is <see cref="QuantileX"/> over <see cref="QuantileY"/>, rather than their difference.</summary>
    public bool IsRatio { get; init; }

    /// <summary>The difference or ratio.</summary>
    public double Estimate { get; init; }

    /// <summary>Its interval. An end is null when a sample is too small to bound it.</summary>
    public ConfidenceInterval Interval { get; init => field = value ?? new(); } = new();

    /// <summary>A difference and its interval as time spans; null unless the data were.</summary>
    public DurationEstimate? Duration { get; init; }

    /// <summary>The quantile of the first sample; ticks for time spans.</summary>
    public double QuantileX { get; init; }

    /// <summary>That of the second.</summary>
    public double QuantileY { get; init; }

    /// <summary>The fewest values that each sample needs for neither end to be open, in clusters like these if there are any.</summary>
    public long SizeNeeded { get; init; }

    /// <inheritdoc cref="WilcoxonRankSumResult.SizeX"/>
    public long SizeX { get; init; }

    /// <inheritdoc cref="WilcoxonRankSumResult.SizeY"/>
    public long SizeY { get; init; }

    /// <inheritdoc cref="WilcoxonRankSumResult.Alternative"/>
    public Alternative Alternative { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString()
    {
        string name = $"{Text.Percentile(Probability)} {(IsRatio ? "ratio" : "difference")}";
        string needed = Text.Needed(Math.Min(SizeX, SizeY), SizeNeeded);
        return Describe($"{name} = {DurationEstimate.Show(Estimate, Interval, Duration)}, n = {SizeX} v {SizeY}{needed}", Alternative);
    }
}

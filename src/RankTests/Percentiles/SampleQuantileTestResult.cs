namespace RankTests;

/// <summary>The exact test of whether a quantile has some value.</summary>
public sealed record SampleQuantileTestResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public SampleQuantileTestResult()
    {
    }

    internal SampleQuantileTestResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>The number of values at or below the one tested.</summary>
    public double Statistic { get; init; }

    /// <summary>How many of those equal it.</summary>
    public long Ties { get; init; }

    /// <inheritdoc cref="SampleQuantileResult.Probability"/>
    public double Probability { get; init; }

    /// <inheritdoc cref="WilcoxonRankSumResult.Alternative"/>
    public Alternative Alternative { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() =>
        Describe($"Test of {Text.Percentile(Probability)}: {Statistic} of {Size} at or below", Alternative);
}

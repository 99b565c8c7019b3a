namespace RankTests;

/// <summary>The result of <see cref="VanElteren"/>.</summary>
public sealed record VanElterenResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public VanElterenResult()
    {
    }

    internal VanElterenResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>The sum over the strata of the first sample's rank sum divided by N + 1, where N is the stratum's size.</summary>
    public double Statistic { get; init; }

    /// <summary>The statistic less its null mean, in standard deviations. Null when it cannot vary.</summary>
    public double? Z { get; init; }

    /// <summary>The strata's U/mn, averaged with the weights mn/(N + 1). Null when no stratum has both samples.</summary>
    public double? ProbabilityOfSuperiority { get; init; }

    /// <summary>The number of strata that have both samples. The others say nothing, and are not in the statistic.</summary>
    public int Strata { get; init; }

    /// <summary>The alternative that the p-value is for.</summary>
    public Alternative Alternative { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe($"Van Elteren: W = {Statistic:0.####}, strata = {Strata}, n = {Size}", Alternative);
}

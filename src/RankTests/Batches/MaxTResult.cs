namespace RankTests;

/// <summary>One metric in the result of <see cref="Batch.MaxT"/>. Its p-value is unadjusted, and from the same permutations.</summary>
public sealed record MaxTResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public MaxTResult()
    {
    }

    internal MaxTResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>z: the first sample's rank sum less its null mean, in standard deviations. It is 0 when all values are equal.</summary>
    public double Statistic { get; init; }

    /// <summary>The p-value adjusted for all the metrics and their correlations. Reject where it is at most the level.</summary>
    public double AdjustedPValue { get; init; }

    /// <summary>The alternative that the p-values are for.</summary>
    public Alternative Alternative { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe($"Max-T: z = {Statistic:0.###}, adjusted p = {AdjustedPValue:g4}", Alternative);
}

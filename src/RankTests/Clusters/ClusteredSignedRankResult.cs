namespace RankTests;

/// <summary>The result of <see cref="ClusteredSignedRank"/>.</summary>
public sealed record ClusteredSignedRankResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public ClusteredSignedRankResult()
    {
    }

    internal ClusteredSignedRankResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>
    /// The sum of the signed ranks, over its deviation when whole clusters change sign. Null when no cluster's sum is other than 0.
    /// </summary>
    public double? Statistic { get; init; }

    /// <summary>The weighted share of the differences that are positive, a zero counting ½. From 0 to 1.</summary>
    public double ProbabilityOfSuperiority { get; init; }

    /// <summary>Its interval, within 0 to 1. It is approximate, and wants ten or more clusters.</summary>
    public ConfidenceInterval Interval { get; init => field = value ?? new(); } = new();

    /// <summary>The number of clusters with values.</summary>
    public long Clusters { get; init; }

    /// <summary>Whether values or clusters counted alike.</summary>
    public ClusterWeighting Weighting { get; init; }

    /// <inheritdoc cref="WilcoxonRankSumResult.Alternative"/>
    public Alternative Alternative { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe(
        $"Clustered signed rank: z = {Show(Statistic)}, n = {Size}, clusters = {Clusters}",
        Alternative);
}

namespace RankTests;

/// <summary>The result of <see cref="ClusteredRankSum"/>.</summary>
public sealed record ClusteredRankSumResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public ClusteredRankSumResult()
    {
    }

    internal ClusteredRankSumResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>
    /// The probability of superiority less ½, over its standard error between clusters: the t of R's <c>svyranktest</c>. Null when that
    /// error is 0.
    /// </summary>
    public double? Statistic { get; init; }

    /// <summary>The weighted estimate of P(X &gt; Y) + ½ P(X = Y). From 0 to 1.</summary>
    public double ProbabilityOfSuperiority { get; init; }

    /// <summary>Its interval, within 0 to 1. It is approximate, and wants ten or more clusters in each sample.</summary>
    public ConfidenceInterval Interval { get; init => field = value ?? new(); } = new();

    /// <summary>The number of clusters with values in the first sample.</summary>
    public long ClustersX { get; init; }

    /// <summary>The same in the second.</summary>
    public long ClustersY { get; init; }

    /// <summary>How many of those are in both.</summary>
    public long SharedClusters { get; init; }

    /// <inheritdoc cref="WilcoxonRankSumResult.SizeX"/>
    public long SizeX { get; init; }

    /// <inheritdoc cref="WilcoxonRankSumResult.SizeY"/>
    public long SizeY { get; init; }

    /// <summary>Whether values or clusters counted alike.</summary>
    public ClusterWeighting Weighting { get; init; }

    /// <inheritdoc cref="WilcoxonRankSumResult.Alternative"/>
    public Alternative Alternative { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString()
    {
        FormattableString clusters = $"{ClustersX} v {ClustersY}{(SharedClusters > 0 ? ", some in both" : "")}";
        string share = $"{Interval.Show(ProbabilityOfSuperiority)}, {Interval}";
        return Describe($"Clustered rank sum: superiority = {share}, clusters = {clusters}", Alternative);
    }
}

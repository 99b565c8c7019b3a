namespace RankTests;

// Two samples whose values come in clusters.
public static partial class SampleQuantile
{
    /// <summary>The difference of a quantile of all the values, when those of one cluster may be alike.</summary>
    /// <param name="x">The first sample, of any type of number or of time spans.</param>
    /// <param name="clustersX">The cluster of each of its values, such as a user: anything with equality.</param>
    /// <param name="y">The second sample.</param>
    /// <param name="clustersY">The cluster of each of its values. A label in both samples is one cluster.</param>
    /// <param name="probability">The share of the population below the quantile, strictly between 0 and 1: 0.99 for p99.</param>
    /// <param name="options">The settings; null for a two-sided 95% interval.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The estimate, its interval and the p-value.</returns>
    /// <exception cref="ArgumentException">
    /// As without clusters; or lengths differ, a label is missing, or a sample has a single cluster.
    /// </exception>
    [SequenceOverloads]
    public static QuantileComparisonResult Difference<T, TCluster>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<TCluster> clustersX,
        ReadOnlySpan<T> y,
        ReadOnlySpan<TCluster> clustersY,
        double probability,
        SampleQuantileOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Compare(x, clustersX, y, clustersY, probability, isRatio: false, Checked(options, probability), cancellationToken);

    /// <summary>The ratio of a quantile of all the values, when those of one cluster may be alike.</summary>
    /// <param name="x">The first sample, of any type of number or of time spans.</param>
    /// <param name="clustersX">The cluster of each of its values, such as a user: anything with equality.</param>
    /// <param name="y">The second sample.</param>
    /// <param name="clustersY">The cluster of each of its values. A label in both samples is one cluster.</param>
    /// <param name="probability">The share of the population below the quantile, strictly between 0 and 1: 0.99 for p99.</param>
    /// <param name="options">The settings; null for a two-sided 95% interval.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The estimate, its interval and the p-value.</returns>
    /// <exception cref="ArgumentException">
    /// As without clusters; or lengths differ, a label is missing, or a sample has a single cluster.
    /// </exception>
    [SequenceOverloads]
    public static QuantileComparisonResult Ratio<T, TCluster>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<TCluster> clustersX,
        ReadOnlySpan<T> y,
        ReadOnlySpan<TCluster> clustersY,
        double probability,
        SampleQuantileOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Compare(x, clustersX, y, clustersY, probability, isRatio: true, Checked(options, probability), cancellationToken);

    private static QuantileComparisonResult Compare<T, TCluster>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<TCluster> clustersX,
        ReadOnlySpan<T> y,
        ReadOnlySpan<TCluster> clustersY,
        double probability,
        bool isRatio,
        SampleQuantileOptions options,
        CancellationToken token)
    {
        var numbers = new SamplePair(OrderCodes.TypedNumbers(x, nameof(x), token), OrderCodes.TypedNumbers(y, nameof(y), token));
        (ClusteredSample ofX, ClusteredSample ofY, int clusters) =
            ClusteredSample.Of(numbers, clustersX, clustersY, options.NaNPolicy, token);
        ofX.CheckSeveral(nameof(clustersX));
        ofY.CheckSeveral(nameof(clustersY));
        var first = new OrderStatistics(FrequencyTable.Tally(ofX.Values, token));
        var second = new OrderStatistics(FrequencyTable.Tally(ofY.Values, token));
        double quantileX = first.Quantile(probability, nameof(x));
        var effect = ClusterEffect.Of(ofX, quantileX, ofY, second.Quantile(probability, nameof(y)), clusters, token);
        var pair = new QuantilePair(first, second, probability, effect);
        QuantileComparisonResult result = QuantileContrast.Of(pair, isRatio, options.Alternative, options.Tail);
        return InTime<T>(result) with { Omitted = (long)x.Length + y.Length - result.Size };
    }
}

namespace RankTests;

/// <summary>The rank-sum test for values that come in clusters, such as the requests of a user.</summary>
/// <remarks>
/// <para>
/// The null hypothesis is that the values of both samples have one distribution. Clusters are independent, and the values within one
/// may be alike in any way. The p-value is from permuting whole clusters, so 3 against 3 cannot give less than 0.1 however many values
/// they hold. With one value in each cluster it is that of <see cref="WilcoxonRankSum"/>.
/// </para>
/// <para>
/// If clusters have values in both samples, or are plainly larger in one, they were not assigned at random and are not permuted. The
/// default p-value is then from a t law.
/// <see cref="PValueMethod.Asymptotic"/> is the design-based test of Lumley and Scott (2013), as in R's <c>svyranktest</c>.
/// </para>
/// </remarks>
public static partial class ClusteredRankSum
{
    /// <summary>Tests whether <paramref name="x"/> tends to be larger or smaller than <paramref name="y"/>.</summary>
    /// <param name="x">The first sample, of any ordered type.</param>
    /// <param name="clustersX">The cluster of each of its values: integers, strings, or anything else with equality.</param>
    /// <param name="y">The second sample.</param>
    /// <param name="clustersY">The cluster of each of its values. A label in both samples is one cluster.</param>
    /// <param name="options">The settings; null for a two-sided test in which all values count alike.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The p-value, and the probability of superiority with its interval.</returns>
    /// <exception cref="ArgumentException">
    /// Lengths differ, a value or label is missing, a sample has fewer than two clusters, a setting is invalid, or a method was asked
    /// for that these clusters do not allow.
    /// </exception>
    [SequenceOverloads]
    public static ClusteredRankSumResult Test<T, TCluster>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<TCluster> clustersX,
        ReadOnlySpan<T> y,
        ReadOnlySpan<TCluster> clustersY,
        ClusteredTestOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        Arguments.CheckNotRows<T>(nameof(x));
        (ClusteredSample first, ClusteredSample second, int clusters) =
            ClusteredSample.Of(OrderCodes.Of(x, y, cancellationToken), clustersX, clustersY, options.NaNPolicy, cancellationToken);
        first.CheckSeveral(nameof(clustersX));
        second.CheckSeveral(nameof(clustersY));
        var ranks = new ClusteredRanks(first, second, clusters, options, cancellationToken);
        long size = (long)first.Values.Length + second.Values.Length;
        return new(Judge(ranks, options, cancellationToken))
        {
            Statistic = ranks.DesignVariance is > 0 and double variance ? ranks.Difference / Math.Sqrt(variance) : null,
            ProbabilityOfSuperiority = Math.Clamp(ranks.PlacementOfX.Value, 0, 1),
            Interval = ranks.PlacementOfX.IntervalOfShare(ranks.PlacementOfY, options),
            ClustersX = ranks.OfX.Count(cluster => cluster.Size > 0),
            ClustersY = ranks.OfY.Count(cluster => cluster.Size > 0),
            SharedClusters = ranks.Shared,
            SizeX = first.Values.Length,
            SizeY = second.Values.Length,
            Size = size,
            Omitted = (long)x.Length + y.Length - size,
            Weighting = options.Weighting,
            Alternative = options.Alternative,
        };
    }

    private static Significance Judge(ClusteredRanks ranks, ClusteredTestOptions options, CancellationToken token)
    {
        Chance DesignBased() => ranks.Student(ranks.DesignVariance, Math.Max(1, ranks.OfX.Length - 2), options);
        bool isDefault = options.Method == PValueMethod.Auto;
        if (ranks.Shared == 0 && !(isDefault && ranks.SizesDiffer(token)))
        {
            ClusterTotals[] ofX = Array.FindAll(ranks.OfX, cluster => cluster.Size > 0);
            ClusterTotals[] ofY = Array.FindAll(ranks.OfY, cluster => cluster.Size > 0);
            return ofX.Length <= ofY.Length
                ? new ClusterDeal(ofX, ofY, token).Test(1, _ => DesignBased(), options, token)
                : new ClusterDeal(ofY, ofX, token).Test(-1, _ => DesignBased(), options, token);
        }

        if (!isDefault && options.Method != PValueMethod.Asymptotic)
        {
            throw DataFault.Of(
                $"PValueMethod.{options.Method} permutes whole clusters, but {ranks.Shared} of them have values in both samples. " +
                "Use PValueMethod.Auto, or give different clusters different labels.",
                nameof(options));
        }

        options.Progress?.Report(1);
        return new(isDefault ? ranks.Guarded(options) : DesignBased(), PValueMethod.Asymptotic);
    }
}

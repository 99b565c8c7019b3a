namespace RankTests;

/// <summary>The signed-rank test for differences that come in clusters (Rosner, Glynn and Lee, 2006).</summary>
/// <remarks>
/// The null hypothesis is that the differences of a cluster are, all together, as likely as their negatives. Clusters are independent.
/// The p-value is from changing the signs of whole clusters, and zeros are dropped. With one difference in each cluster it is that of
/// <see cref="WilcoxonSignedRank"/>.
/// </remarks>
public static partial class ClusteredSignedRank
{
    /// <summary>Tests whether the differences tend to lie above or below 0.</summary>
    /// <param name="differences">One sample, of any type of number or of time spans.</param>
    /// <param name="clusters">The cluster of each: integers, strings, or anything else with equality.</param>
    /// <param name="options">The settings; null for a two-sided test in which all differences count alike.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The p-value, and the share of positive differences with its interval.</returns>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a value or label is missing, there are fewer than two clusters, a setting is invalid, or an exact p-value was
    /// asked for past its limit.
    /// </exception>
    [SequenceOverloads]
    public static ClusteredSignedRankResult Test<T, TCluster>(
        ReadOnlySpan<T> differences,
        ReadOnlySpan<TCluster> clusters,
        ClusteredTestOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        ReadOnlySpan<double> codes = Quantities.SignedCodes(differences, 0, DifferencePart.Magnitude, cancellationToken);
        return Run(codes, nameof(differences), clusters, options, cancellationToken);
    }

    /// <summary>Tests the differences x − y, which are taken in decimal.</summary>
    /// <param name="x">The first value of each pair, such as the measurement after a treatment.</param>
    /// <param name="y">The second value of each pair.</param>
    /// <param name="clusters">The cluster of each pair.</param>
    /// <param name="options">The settings; null for a two-sided test in which all pairs count alike.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <inheritdoc cref="Test{T, C}(ReadOnlySpan{T}, ReadOnlySpan{C}, ClusteredTestOptions, CancellationToken)"/>
    [SequenceOverloads]
    public static ClusteredSignedRankResult TestPaired<T, TCluster>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<T> y,
        ReadOnlySpan<TCluster> clusters,
        ClusteredTestOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        double[] codes = Quantities.PairedCodes(x, y, 0, options.NaNPolicy, DifferencePart.Magnitude, cancellationToken);
        return Run(codes, nameof(x), clusters, options, cancellationToken);
    }

    private static ClusteredSignedRankResult Run<TCluster>(
        ReadOnlySpan<double> differences,
        string parameter,
        ReadOnlySpan<TCluster> clusters,
        ClusteredTestOptions options,
        CancellationToken token)
    {
        (ClusteredSample sample, int count) = ClusteredSample.Of(differences, parameter, clusters, options.NaNPolicy, token);
        sample.CheckSeveral(nameof(clusters));
        int[] sizes = sample.Sizes(count);

        // A total that is 0 but for rounding has no sign to change.
        double[] sums =
        [
            .. ClusterTotals.Of(sample, SignedRanks(sample, sizes, options, token), sizes, options)
                .Where(cluster => Math.Abs(cluster.PlainSum) > 1e-12 * Math.Sqrt(cluster.Squares))
                .Select(cluster => cluster.Sum)
                .Order(),
        ];
        token.ThrowIfCancellationRequested();
        double? z = sums.Length > 0 ? sums.Sum() / Math.Sqrt(Vectors.Dot(sums, sums)) : null;
        double[] wins = Array.ConvertAll(sample.Values, value => (1 + Math.Sign(value)) / 2.0);
        var share = new ClusteredMean(ClusterTotals.Of(sample, wins, sizes, options));
        return new(z is double known ? Judge(sums, known, options, token) : Significance.OfConstant(options, token))
        {
            Statistic = z,
            ProbabilityOfSuperiority = Math.Clamp(share.Value, 0, 1),
            Interval = share.IntervalOfShare(null, options),
            Clusters = count,
            Size = sample.Values.Length,
            Omitted = differences.Length - sample.Values.Length,
            Weighting = options.Weighting,
            Alternative = options.Alternative,
        };
    }

    // Doubled. The zeros have no weight, and the rank of a single value of weight 1 is 1.
    private static double[] SignedRanks(ClusteredSample sample, int[] sizes, ClusteredTestOptions options, CancellationToken token)
    {
        double Weight(int i) => sample.Values[i] == 0 ? 0 : options.WeightIn(sizes[sample.Clusters[i]]);
        using var ranked = RankedSample.ByPosition(Array.ConvertAll(sample.Values, Math.Abs), token);
        double[] ranks = WeightedRanks.Centred(ranked, Weight, token);

        // The total weight undoes the centring.
        DoubleDouble total = options.WeightIn(sizes.Max());
        for (int i = 0; i < ranks.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            total += Weight(i);
        }

        for (int i = 0; i < ranks.Length; i++)
        {
            ranks[i] = Math.Sign(sample.Values[i]) * (ranks[i] + total.Value);
        }

        return ranks;
    }

    private static Significance Judge(double[] sums, double z, ClusteredTestOptions options, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        double deviation = Math.Sqrt(Vectors.Dot(sums, sums));
        double[] sizes = [.. sums.Select(Math.Abs).Order()];
        var kinds = Urn.Of(sizes, [], token);
        var model = new ScoreSumNull(
            Pairing.OfTosses(kinds.Scores.ToArray(), kinds.Counts.ToArray()),
            sums.Length * Math.Log(2),
            new NormalApproximation(0, 1, ContinuityCorrection: false).PValue,
            () => new SignFlips(sizes, origin: -sizes.Sum() / deviation, unit: 2 / deviation));
        return Significance.Of(model, options.ExtremesOf(z, 0), options, token);
    }
}

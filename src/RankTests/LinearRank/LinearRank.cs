namespace RankTests;

/// <summary>Tests by the linear rank statistic T = Σ cᵢ a(Rᵢ), with any scores a and coefficients c.</summary>
/// <remarks>
/// The null hypothesis is that all values come from one distribution, so a test of spread assumes equal medians. With scores for
/// spread, <see cref="Alternative.Greater"/> means that the first sample is the more spread out (Henderson, Elements of Nonparametric
/// Statistics, 2020, section 3.5).
/// </remarks>
public static partial class LinearRank
{
    /// <summary>Tests two samples, by the sum of the first one's scores.</summary>
    /// <param name="x">The first sample, of any ordered type.</param>
    /// <param name="y">The second sample.</param>
    /// <param name="options">The settings; null for Wilcoxon scores and a two-sided test that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic and p-value.</returns>
    /// <exception cref="ArgumentException">
    /// A sample is empty or has a missing value, a setting is invalid, or an exact p-value was asked for past its limit.
    /// </exception>
    [SequenceOverloads]
    public static LinearRankResult Test<T>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<T> y,
        LinearRankOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        SamplePair samples = MissingValues.ApplyToEach(options.NaNPolicy, OrderCodes.Of(x, y, cancellationToken));
        int m = samples.X.Length;
        int n = samples.Y.Length;
        using var ranked = RankedSample.BySample(samples.X, samples.Y, cancellationToken);
        double[] scores = ScoreTable.Of(options, ranked.Ties, cancellationToken);
        double[] sums = ranked.SumByTag(scores, 2, cancellationToken);

        // The rank sum has an exact law that reaches much further.
        var rankSum = new RankSumNull(m, n, ranked.Ties, options.ContinuityCorrection ?? false);
        double u = sums[0] - (m * (m + 1.0) / 2);
        (double? z, Significance significance) = options.Scores == RankScores.Wilcoxon
            ? (rankSum.Normal.Z(u), Significance.Of(rankSum, options.ExtremesOf(u, rankSum.Normal.Mean), options, cancellationToken))
            : Run(scores, new([[m, n]]), [1, 0], sums, options, cancellationToken);
        long omitted = (long)x.Length + y.Length - m - n;
        return new(significance) { Statistic = sums[0], Z = z, Size = (long)m + n, Omitted = omitted, Alternative = options.Alternative };
    }

    /// <summary>Tests whether the scores rise with given coefficients, such as doses or times.</summary>
    /// <param name="values">The values, of any ordered type.</param>
    /// <param name="coefficients">The coefficient of each value.</param>
    /// <param name="options">The settings; null for Wilcoxon scores and a two-sided test that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic and p-value.</returns>
    /// <exception cref="ArgumentException">
    /// The data are empty, differ in length or have a missing value, a coefficient is infinite, a setting is invalid, or an exact
    /// p-value was asked for past its limit.
    /// </exception>
    [SequenceOverloads]
    public static LinearRankResult TestCoefficients<T>(
        ReadOnlySpan<T> values,
        ReadOnlySpan<double> coefficients,
        LinearRankOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        ReadOnlySpan<double> codes = OrderCodes.Of(values, nameof(values), cancellationToken);
        SamplePair rows = MissingValues.Apply(options.NaNPolicy, codes, coefficients, nameof(values), nameof(coefficients));
        CheckSize(coefficients);
        using var ranked = RankedSample.ByPosition(rows.X, cancellationToken);
        using var cells = RankedSample.ByPosition(rows.Y, cancellationToken);
        double[] scores = ScoreTable.Of(options, ranked.Ties, cancellationToken);
        var ascending = new double[scores.Length];
        cells.Arrange(rows.Y, ascending);
        double[] scoresByRow = ranked.SumByTag(scores, scores.Length, cancellationToken);
        (double[] weights, double[] sums) = cells.Cells(ascending, scoresByRow, cancellationToken);
        (double? z, Significance significance) = Run(scores, PermutationScheme.Of(cells.Ties), weights, sums, options, cancellationToken);
        return new(significance)
        {
            Statistic = Vectors.Dot(weights, sums),
            Z = z,
            Size = scores.Length,
            Omitted = values.Length - scores.Length,
            Alternative = options.Alternative,
        };
    }

    private static void CheckSize(ReadOnlySpan<double> coefficients)
    {
        if (Array.FindIndex(coefficients.ToArray(), c => Math.Abs(c) >= 1e100) is int huge and >= 0)
        {
            throw DataFault.Of($"coefficients[{huge}] must be of magnitude below 1e100.", nameof(coefficients));
        }
    }

    private static (double? Z, Significance Significance) Run(
        double[] scores,
        PermutationScheme scheme,
        double[] weights,
        double[] sums,
        LinearRankOptions options,
        CancellationToken token)
    {
        int sign = ScoreTable.Direction(options.Scores);
        var approximation = new CentredScores.Approximation(options.ContinuityCorrection ?? false);
        return new CentredScores(scores, scores.Length)
            .TestLinear(scheme, [.. weights.Select(c => sign * c)], sums, options, approximation, token);
    }

    /// <summary>Tests whether groups of any ordered type differ in their mean scores.</summary>
    /// <param name="groups">The groups.</param>
    /// <param name="options">The settings; null for Wilcoxon scores and a test that is exact when that is cheap.</param>
    /// <param name="token">Cancels the work.</param>
    /// <returns>The statistic and p-value.</returns>
    /// <exception cref="ArgumentException">
    /// There are fewer than two groups, one is empty, a value or label is missing, a setting is invalid,
    /// or an exact p-value was asked for past its limit.
    /// </exception>
    [GroupOverloads(nameof(TestGroups), GroupReading.Order)]
    private static LinearRankGroupsResult CompareGroups(GroupedSample groups, LinearRankOptions options, CancellationToken token)
    {
        options.CheckForGroups(nameof(options));
        using var ranked = RankedSample.ByGroup(groups.Values, groups.Groups, token);
        double[] scores = ScoreTable.Of(options, ranked.Ties, token);
        (double q, Significance significance) = CentredScores.TestGroups(groups, ranked, scores, options, token);
        return new(significance)
        {
            Statistic = q,
            DegreesOfFreedom = groups.Sizes.Length - 1,
            Labels = groups.Labels,
            Size = scores.Length,
            Omitted = groups.Omitted,
        };
    }
}

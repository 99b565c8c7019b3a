namespace RankTests;

// Values are ranked, scored and rearranged within their stratum.
public static partial class LinearRank
{
    /// <summary>Tests two samples within strata, such as sites or days. With Wilcoxon scores it is <see cref="VanElteren"/>.</summary>
    /// <param name="x">The first sample, of any ordered type.</param>
    /// <param name="strataX">The stratum of each value of <paramref name="x"/>: anything with equality.</param>
    /// <param name="y">The second sample.</param>
    /// <param name="strataY">The stratum of each value of <paramref name="y"/>.</param>
    /// <param name="options">The settings; null for Wilcoxon scores and a two-sided test that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, over the strata that have both samples, and the p-value.</returns>
    /// <exception cref="ArgumentException">
    /// A sample is empty or differs in length from its strata, a value or stratum is missing, a setting is invalid, or an exact
    /// p-value was asked for past its limit.
    /// </exception>
    [SequenceOverloads]
    public static LinearRankResult Test<T, TStratum>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<TStratum> strataX,
        ReadOnlySpan<T> y,
        ReadOnlySpan<TStratum> strataY,
        LinearRankOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        var sample = StratifiedSample.OfTwo(x, strataX, y, strataY, options.NaNPolicy, cancellationToken);
        return Contrast(sample, [1, 0], options, cancellationToken);
    }

    /// <summary>Tests whether, within strata, the scores rise with given coefficients.</summary>
    /// <param name="values">The values, of any ordered type.</param>
    /// <param name="coefficients">The coefficient of each value.</param>
    /// <param name="strata">The stratum of each value: anything with equality.</param>
    /// <param name="options">The settings; null for Wilcoxon scores and a two-sided test that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, over the strata whose coefficients differ, and the p-value.</returns>
    /// <exception cref="ArgumentException">
    /// The data are empty, differ in length or have a missing value, a coefficient is infinite, a setting is invalid, or an exact
    /// p-value was asked for past its limit.
    /// </exception>
    [SequenceOverloads]
    public static LinearRankResult TestCoefficients<T, TStratum>(
        ReadOnlySpan<T> values,
        ReadOnlySpan<double> coefficients,
        ReadOnlySpan<TStratum> strata,
        LinearRankOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        CheckSize(coefficients);
        (StratifiedSample sample, double[] distinct) =
            StratifiedSample.OfCoefficients(values, coefficients, strata, options.NaNPolicy, cancellationToken);
        return Contrast(sample, distinct, options, cancellationToken);
    }

    /// <summary>Tests whether, within strata, groups differ in their mean scores.</summary>
    /// <param name="values">The values of all groups, of any ordered type and in any order.</param>
    /// <param name="labels">The group of each value: integers, strings, enums, or anything else with equality.</param>
    /// <param name="strata">The stratum of each value: anything with equality.</param>
    /// <param name="options">The settings; null for Wilcoxon scores and a test that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic and p-value.</returns>
    /// <exception cref="ArgumentException">
    /// The data differ in length or have a missing value, there are fewer than two groups or over 2,000, a setting is invalid,
    /// or an exact p-value was asked for past its limit.
    /// </exception>
    [SequenceOverloads]
    public static LinearRankGroupsResult TestGroups<T, TLabel, TStratum>(
        ReadOnlySpan<T> values,
        ReadOnlySpan<TLabel> labels,
        ReadOnlySpan<TStratum> strata,
        LinearRankOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        options.CheckForGroups(nameof(options));
        var sample = StratifiedSample.Of(values, nameof(values), labels, strata, options.NaNPolicy, cancellationToken);
        double[] Scores(TiePattern ties)
        {
            double weight = ScoreTable.Weight(options.Scores, ties.Size);
            return Array.ConvertAll(ScoreTable.Of(options, ties, cancellationToken), score => weight * score);
        }

        var totals = new GroupTotals(Stratum.Ranked(sample, Scores, cancellationToken), sample.Groups, cancellationToken);
        return new(TotalsNull.TestSquares(totals, options, cancellationToken))
        {
            Statistic = totals.Statistic,
            DegreesOfFreedom = totals.DegreesOfFreedom,
            Labels = sample.Labels,
            Size = sample.Entries.Length,
            Omitted = sample.Omitted,
        };
    }

    private static LinearRankResult Contrast(
        StratifiedSample sample, double[] coefficients, LinearRankOptions options, CancellationToken token)
    {
        options.CheckForStrata(nameof(options));
        int sign = ScoreTable.Direction(options.Scores);
        Stratum[] strata = Stratum.Ranked(sample, ties => ScoreTable.Of(options, ties, token), token);
        (double t, double? z, Significance significance) =
            StrataContrast.Test(strata, size => sign * ScoreTable.Weight(options.Scores, size), coefficients, options, token);
        return new(significance)
        {
            Statistic = (sign * t) + 0.0,
            Z = z,
            Size = sample.Entries.Length,
            Omitted = sample.Omitted,
            Alternative = options.Alternative,
        };
    }
}

using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>The regression rank-score test of part of a linear model, y = β₀ + X₁β₁ + X₂β₂ + e.</summary>
/// <remarks>
/// <para>
/// The errors must be independent and share one distribution, which may have any shape. No nuisance parameter is estimated,
/// so outliers in y do little harm; outliers in the tested columns still can. The intercept is added for the caller.
/// </para>
/// <para>
/// Example: potassium's effect on the burning time of 30 tobacco leaves, given nitrogen and chlorine, has T = 13.17 and p = 0.0003
/// (Gutenbrunner, Jurečková, Koenker and Portnoy, "Tests of linear hypotheses based on regression rank scores", 1992, section 2).
/// </para>
/// </remarks>
public static partial class RegressionRankScore
{
    /// <summary>Tests β₂ = 0: that the tested columns add nothing to the nuisance columns.</summary>
    /// <param name="y">The responses.</param>
    /// <param name="nuisance">The columns X₁ to adjust for; <c>[]</c> for none. One of them may be constant.</param>
    /// <param name="tested">The columns X₂ under test.</param>
    /// <param name="options">The settings; null for Wilcoxon scores.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, p-value and scores.</returns>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a value is not finite, a column is collinear, there are no more rows than coefficients, or a setting is invalid.
    /// </exception>
    [NumberOverloads(nameof(y), Tables = [nameof(nuisance), nameof(tested)])]
    public static RegressionRankScoreResult Test(
        ReadOnlySpan<double> y,
        Columns nuisance,
        Columns tested,
        RegressionRankScoreOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        return Run(NullModel(y, nuisance, tested, options, cancellationToken), tested, options, cancellationToken);
    }

    /// <summary>Tests β₂ = 0 for responses held in a list or sequence.</summary>
    /// <inheritdoc cref="Test(ReadOnlySpan{double}, Columns, Columns, RegressionRankScoreOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static RegressionRankScoreResult Test(
        IEnumerable<double> y,
        Columns nuisance,
        Columns tested,
        RegressionRankScoreOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test(Sequences.AsSpan(y, cancellationToken), nuisance, tested, options, cancellationToken);

    /// <summary>Tests the general hypothesis R′β = r about the slopes β of the columns of x.</summary>
    /// <param name="y">The responses.</param>
    /// <param name="x">The regressors.</param>
    /// <param name="contrasts">
    /// The columns of R, each with a weight for every column of <paramref name="x"/>: <c>[[1, -1]]</c> says that two slopes differ by r.
    /// </param>
    /// <param name="values">The vector r, with a value for each contrast.</param>
    /// <param name="options">The settings; null for Wilcoxon scores.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, p-value and scores.</returns>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a value is not finite, a column or contrast depends on the others, a contrast involves the intercept,
    /// there are no more rows than coefficients, or a setting is invalid.
    /// </exception>
    [NumberOverloads(nameof(y), Tables = [nameof(x)])]
    public static RegressionRankScoreResult TestHypothesis(
        ReadOnlySpan<double> y,
        Columns x,
        Columns contrasts,
        ReadOnlySpan<double> values,
        RegressionRankScoreOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        (LinearModel model, Columns tested) = LinearHypothesis.Reduce(y, x, contrasts, values, options, cancellationToken);
        return Run(options.Suit(model, cancellationToken), tested, options, cancellationToken);
    }

    /// <summary>Tests R′β = r for responses held in a list or sequence.</summary>
    /// <inheritdoc cref="TestHypothesis(ReadOnlySpan{double}, Columns, Columns, ReadOnlySpan{double},
    ///     RegressionRankScoreOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static RegressionRankScoreResult TestHypothesis(
        IEnumerable<double> y,
        Columns x,
        Columns contrasts,
        ReadOnlySpan<double> values,
        RegressionRankScoreOptions? options = null,
        CancellationToken cancellationToken = default) =>
        TestHypothesis(Sequences.AsSpan(y, cancellationToken), x, contrasts, values, options, cancellationToken);

    /// <summary>Fits the null model's scores once, so that many columns can be tested against them cheaply.</summary>
    /// <param name="y">The responses.</param>
    /// <param name="nuisance">The columns X₁ to adjust for; <c>[]</c> for none. One of them may be constant.</param>
    /// <param name="options">The settings of this fit and of the tests made with it; null for Wilcoxon scores.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The scores.</returns>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a value is not finite, a column is collinear, there are fewer rows than coefficients, or a setting is invalid.
    /// </exception>
    [NumberOverloads(nameof(y), Tables = [nameof(nuisance)])]
    public static FittedRankScores Fit(
        ReadOnlySpan<double> y,
        Columns nuisance,
        RegressionRankScoreOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        return new(new(NullModel(y, nuisance, [], options, cancellationToken)), null, options, cancellationToken);
    }

    /// <summary>Fits the scores of responses held in a list or sequence.</summary>
    /// <inheritdoc cref="Fit(ReadOnlySpan{double}, Columns, RegressionRankScoreOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static FittedRankScores Fit(
        IEnumerable<double> y,
        Columns nuisance,
        RegressionRankScoreOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Fit(Sequences.AsSpan(y, cancellationToken), nuisance, options, cancellationToken);

    private static LinearModel NullModel(
        ReadOnlySpan<double> y,
        Columns nuisance,
        Columns tested,
        RegressionRankScoreOptions options,
        CancellationToken token)
    {
        ModelRows rows = ModelRows.Of(y, options.NaNPolicy, (nuisance, nameof(nuisance)), (tested, nameof(tested)))
            .Weighted(options, y.Length);
        return options.Suit(new LinearModel(y, nuisance, rows, nameof(nuisance), token).WithoutAliases(token), token);
    }

    private static RegressionRankScoreResult Run(
        LinearModel model,
        Columns tested,
        RegressionRankScoreOptions options,
        CancellationToken token)
    {
        var columns = new TestedColumns(model, tested, options, token);

        // Progress follows the longer part: a simulation that was asked for, and otherwise the path.
        options = options with { Progress = RisingProgress.Of(options.Progress) };
        RegressionRankScoreOptions fitting = options.Method == PValueMethod.MonteCarlo ? options with { Progress = null } : options;
        return new(ScoredModel.ByRankScores(new(model), null, fitting, token), columns, options, token);
    }
}

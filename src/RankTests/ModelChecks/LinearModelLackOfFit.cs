using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>Tests whether a linear model misses a smooth pattern along one regressor, by a cosine-series statistic.</summary>
/// <remarks>
/// <para>
/// The null hypothesis is y = β₀ + Xβ + e, with independent errors that share one distribution of any shape.
/// The intercept is added for the caller.
/// </para>
/// <para>
/// This is section 3 of Hart, "Smoothing-inspired lack-of-fit tests based on ranks", mended so that it holds its level:
/// regression rank scores stand in for the ranks of residuals, and the null is simulated with the model projected out.
/// </para>
/// </remarks>
public static partial class LinearModelLackOfFit
{
    /// <summary>Tests the model of y on x for a pattern along a regressor.</summary>
    /// <param name="y">The responses.</param>
    /// <param name="x">The model's columns. One of them may be constant.</param>
    /// <param name="along">The regressor to look along, in any order and with any repeats. It need not be one of the columns.</param>
    /// <param name="options">The settings; null for Wilcoxon regression rank scores and a Monte Carlo p-value.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, the selected order and the p-value.</returns>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a value is not finite, a column is collinear, there are fewer rows than coefficients, or a setting is invalid.
    /// </exception>
    [NumberOverloads(nameof(y), nameof(along), Tables = [nameof(x)])]
    public static LinearModelLackOfFitResult Test(
        ReadOnlySpan<double> y,
        Columns x,
        ReadOnlySpan<double> along,
        LinearModelLackOfFitOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        Arguments.CheckSameLength(y.Length, nameof(y), along.Length, nameof(along));
        var rows = ModelRows.Of(y, options.NaNPolicy, (x, nameof(x)), (along.ToArray(), nameof(along)));
        var model = new LinearModel(y, x, rows, nameof(x), cancellationToken).WithoutAliases(cancellationToken);
        SeriesOutcome outcome = options.Variant == LinearModelVariant.RegressionRankScores
            ? ByRankScores(model, model.InModelOrder(along), options, cancellationToken)
            : ByResiduals(model, model.InModelOrder(along), options, cancellationToken);
        return new(outcome with { Omitted = model.Given - model.Rows }) { Test = options.Test };
    }

    /// <summary>Tests a model whose responses and regressor are held in lists or sequences.</summary>
    /// <inheritdoc cref="Test(ReadOnlySpan{double}, Columns, ReadOnlySpan{double}, LinearModelLackOfFitOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static LinearModelLackOfFitResult Test(
        IEnumerable<double> y,
        Columns x,
        IEnumerable<double> along,
        LinearModelLackOfFitOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test(Sequences.AsSpan(y, cancellationToken), x, Sequences.AsSpan(along, cancellationToken), options, cancellationToken);

    private static SeriesOutcome ByResiduals(
        LinearModel model,
        double[] along,
        LinearModelLackOfFitOptions options,
        CancellationToken token)
    {
        LackOfFitOptions limitLaw = options.Series with { Method = PValueMethod.Asymptotic, Progress = options.Progress };
        return SeriesOutcome.Of<double, double>(along, model.Residuals(token), limitLaw, token);
    }

    private static SeriesOutcome ByRankScores(
        LinearModel model,
        double[] along,
        LinearModelLackOfFitOptions options,
        CancellationToken token)
    {
        // Within a tie of the regressor, the order of the columns and then of y leaves nothing to the order of the rows.
        double[][] columns = model.Basis(token).OrthonormalColumns(token);
        int[] order = RowOrder.Of([along, .. columns[1..]], token);
        columns = [.. columns.Select(column => Indexing.Gather(column, order))];
        using var design = RankedSample.ByPosition(along, token);

        (double[] scores, bool ownScores) = Scores(model, options.Scores, token);
        scores = Indexing.Gather(scores, order);
        double[] projected = [.. scores];
        new Projection(columns).Apply(projected);
        double[] coefficients = [.. projected];
        design.Ties.AverageWithin(coefficients);
        using var transform = new CosineTransform(scores.Length);
        transform.Compute(coefficients, coefficients, token);

        // Where the model explains all that the regressor could, as a line does for two values of x, every coefficient is 0.
        bool isExplained = new OrderSelectionStatistic().Of(coefficients.AsSpan(1).ToArray()).Order == 0;
        (double statistic, int selected) = options.Series.Statistic(scores.Length).Of(coefficients.AsSpan(1));
        var nullModel = new ProjectedNull(scores, projected, options.Series, columns, design.Ties.Counts.ToArray())
        {
            HasInformation = !isExplained,
            PermutesOwnScores = ownScores,
        };
        return new(statistic, selected, model.Rows, 0, Significance.Of(nullModel, Extremes.AtLeast(statistic), options, token));
    }

    // With them, whether they differ in law from the untied ranks or normal scores.
    private static (double[] Scores, bool AreOwn) Scores(LinearModel model, SeriesScores kind, CancellationToken token)
    {
        if (kind == SeriesScores.Raw)
        {
            return (model.Residuals(token), true);
        }

        var options = new RegressionRankScoreOptions
        {
            Scores = kind == SeriesScores.Ranks ? RegressionScoreKind.Wilcoxon : RegressionScoreKind.Normal,
        };
        var scored = ScoredModel.ByRankScores(new(model), null, options, token);

        // Scores shrink as the values in the largest tie become many. From here on they are skewed enough to matter.
        bool areSkewed = scored.IsTied && scored.Variance < 0.6 * ScoreGenerator.Of(options, token).Variance;
        return (scored.Variance > 0 ? scored.Scores : new double[model.Rows], areSkewed);
    }
}

using System.Runtime.CompilerServices;

namespace RankTests;

public static partial class RegressionRankScore
{
    /// <summary>Tests that the tested columns have no effect at any quantile, by a statistic of the Kolmogorov-Smirnov type.</summary>
    /// <remarks>
    /// It finds changes of spread and shape, which Wilcoxon scores miss (Gutenbrunner et al., Theorem 3.3).
    /// For a dummy and no nuisance, it is the two-sample Kolmogorov-Smirnov test.
    /// </remarks>
    /// <param name="y">The responses.</param>
    /// <param name="nuisance">The columns X₁ to adjust for; <c>[]</c> for none. One of them may be constant.</param>
    /// <param name="tested">The columns X₂ under test.</param>
    /// <param name="options">The settings, or null. Those of the scores do not apply.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, the p-value and the process to plot.</returns>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a value is not finite, a column is collinear, there are no more rows than coefficients, or a setting is invalid.
    /// </exception>
    [NumberOverloads(nameof(y), Tables = [nameof(nuisance), nameof(tested)])]
    public static AnyQuantileResult TestAnyQuantile(
        ReadOnlySpan<double> y,
        Columns nuisance,
        Columns tested,
        RegressionRankScoreOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        return RankScoreBridge.Test(NullModel(y, nuisance, tested, options, cancellationToken), tested, options, cancellationToken);
    }

    /// <summary>Tests any quantile of responses held in a list or sequence.</summary>
    /// <inheritdoc cref="TestAnyQuantile(ReadOnlySpan{double}, Columns, Columns, RegressionRankScoreOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static AnyQuantileResult TestAnyQuantile(
        IEnumerable<double> y,
        Columns nuisance,
        Columns tested,
        RegressionRankScoreOptions? options = null,
        CancellationToken cancellationToken = default) =>
        TestAnyQuantile(Sequences.AsSpan(y, cancellationToken), nuisance, tested, options, cancellationToken);
}

using System.Runtime.CompilerServices;

namespace RankTests;

public static partial class RegressionRankScore
{
    /// <summary>Estimates the slope of one column by inverting the test, given the nuisance columns.</summary>
    /// <remarks>
    /// The interval holds the b for which the test of y − b × tested, with these options, does not reject. It takes some 15 to 40 tests.
    /// </remarks>
    /// <param name="y">The responses.</param>
    /// <param name="nuisance">The columns X₁ to adjust for; <c>[]</c> for none. One of them may be constant.</param>
    /// <param name="tested">One column.</param>
    /// <param name="options">
    /// The settings; null for Wilcoxon scores and a 95% interval. A one-sided alternative leaves one end open.
    /// </param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The estimate and its interval.</returns>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a value is not finite, a column is collinear, there are no more rows than coefficients, or a setting is invalid.
    /// </exception>
    [NumberOverloads(nameof(y), Tables = [nameof(nuisance), nameof(tested)])]
    public static RegressionSlopeResult Slope(
        ReadOnlySpan<double> y,
        Columns nuisance,
        Columns tested,
        RegressionRankScoreOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        return RankScoreSlope.Of(NullModel(y, nuisance, tested, options, cancellationToken), tested, options, cancellationToken);
    }

    /// <summary>Estimates a slope for responses held in a list or sequence.</summary>
    /// <inheritdoc cref="Slope(ReadOnlySpan{double}, Columns, Columns, RegressionRankScoreOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static RegressionSlopeResult Slope(
        IEnumerable<double> y,
        Columns nuisance,
        Columns tested,
        RegressionRankScoreOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Slope(Sequences.AsSpan(y, cancellationToken), nuisance, tested, options, cancellationToken);
}

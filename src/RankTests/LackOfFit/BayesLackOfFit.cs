using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>Hart's Bayes-motivated test of whether a response depends on its position or on a regressor, with no order to choose.</summary>
/// <remarks>
/// The hypothesis and assumptions are those of <see cref="OrderSelection"/>. It has more power than that test against a pattern in
/// one high frequency (Hart, "Smoothing-inspired lack-of-fit tests based on ranks", section 2.3). The p-value is a frequentist one.
/// </remarks>
public static partial class BayesLackOfFit
{
    /// <summary>Tests a series in the order given.</summary>
    /// <param name="y">The responses.</param>
    /// <param name="options">The settings; null for a test on ranks that is exact for up to 10 values.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, its logarithm and the p-value.</returns>
    /// <exception cref="ArgumentException">
    /// The data are fewer than two, a value is missing or is raw and infinite, a setting is invalid, or the method is past its limit.
    /// </exception>
    [OverloadResolutionPriority(1)]
    public static BayesLackOfFitResult Test(
        ReadOnlySpan<double> y,
        BayesLackOfFitOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test<double>(y, options, cancellationToken);

    /// <summary>Tests a series of any ordered type, compared in that type. Raw scores need a type of number.</summary>
    /// <inheritdoc cref="Test(ReadOnlySpan{double}, BayesLackOfFitOptions, CancellationToken)"/>
    [OverloadResolutionPriority(1)]
    [SequenceOverloads]
    public static BayesLackOfFitResult Test<T>(
        ReadOnlySpan<T> y,
        BayesLackOfFitOptions? options = null,
        CancellationToken cancellationToken = default) =>
        new(SeriesOutcome.Of(y, Settings.Checked(options), cancellationToken));

    /// <summary>
    /// Tests responses in the order of a regressor. Rows with equal x share their mean score, so their order does not matter.
    /// </summary>
    /// <param name="x">The regressor, in any order.</param>
    /// <param name="y">The response at each x.</param>
    /// <param name="options">The settings; null for a test on ranks that is exact for up to 10 values.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, its logarithm and the p-value.</returns>
    /// <exception cref="ArgumentException">
    /// The data are fewer than two or differ in length, a value is missing or is raw and infinite, a setting is invalid, or the
    /// method is past its limit.
    /// </exception>
    public static BayesLackOfFitResult Test(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        BayesLackOfFitOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test<double, double>(x, y, options, cancellationToken);

    /// <summary>Tests a regressor and responses of any ordered types, such as dates and decimals.</summary>
    /// <inheritdoc cref="Test(ReadOnlySpan{double}, ReadOnlySpan{double}, BayesLackOfFitOptions, CancellationToken)"/>
    [SequenceOverloads]
    public static BayesLackOfFitResult Test<TX, TY>(
        ReadOnlySpan<TX> x,
        ReadOnlySpan<TY> y,
        BayesLackOfFitOptions? options = null,
        CancellationToken cancellationToken = default) =>
        new(SeriesOutcome.Of(x, y, Settings.Checked(options), cancellationToken));
}

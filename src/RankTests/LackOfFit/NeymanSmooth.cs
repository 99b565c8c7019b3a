using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>
/// Neyman's smooth test of whether a response depends on its position or on a regressor, by its first m cosine coefficients.
/// </summary>
/// <remarks>
/// The hypothesis and assumptions are those of <see cref="OrderSelection"/>. A fixed m is the most powerful choice when the shape is
/// known to lie within it; otherwise the data choose m (Hart, "Smoothing-inspired lack-of-fit tests based on ranks", section 2.3).
/// </remarks>
public static partial class NeymanSmooth
{
    /// <summary>Tests a series in the order given.</summary>
    /// <param name="y">The responses.</param>
    /// <param name="options">The settings; null for a test on ranks that is exact for up to 10 values, with Mallows' order.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, its order and the p-value.</returns>
    /// <exception cref="ArgumentException">
    /// The data are empty, a value is missing or is raw and infinite, a setting is invalid, or the method is past its limit.
    /// </exception>
    [OverloadResolutionPriority(1)]
    public static NeymanSmoothResult Test(
        ReadOnlySpan<double> y,
        NeymanSmoothOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test<double>(y, options, cancellationToken);

    /// <summary>Tests a series of any ordered type, compared in that type. Raw scores need a type of number.</summary>
    /// <inheritdoc cref="Test(ReadOnlySpan{double}, NeymanSmoothOptions, CancellationToken)"/>
    [OverloadResolutionPriority(1)]
    [SequenceOverloads]
    public static NeymanSmoothResult Test<T>(
        ReadOnlySpan<T> y,
        NeymanSmoothOptions? options = null,
        CancellationToken cancellationToken = default) =>
        new(SeriesOutcome.Of(y, Settings.Checked(options), cancellationToken));

    /// <summary>
    /// Tests responses in the order of a regressor. Rows with equal x share their mean score, so their order does not matter.
    /// </summary>
    /// <param name="x">The regressor, in any order.</param>
    /// <param name="y">The response at each x.</param>
    /// <param name="options">The settings; null for a test on ranks that is exact for up to 10 values, with Mallows' order.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, its order and the p-value.</returns>
    /// <exception cref="ArgumentException">
    /// The data are empty or differ in length, a value is missing or is raw and infinite, a setting is invalid, or the method is past
    /// its limit.
    /// </exception>
    public static NeymanSmoothResult Test(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        NeymanSmoothOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test<double, double>(x, y, options, cancellationToken);

    /// <summary>Tests a regressor and responses of any ordered types, such as dates and decimals.</summary>
    /// <inheritdoc cref="Test(ReadOnlySpan{double}, ReadOnlySpan{double}, NeymanSmoothOptions, CancellationToken)"/>
    [SequenceOverloads]
    public static NeymanSmoothResult Test<TX, TY>(
        ReadOnlySpan<TX> x,
        ReadOnlySpan<TY> y,
        NeymanSmoothOptions? options = null,
        CancellationToken cancellationToken = default) =>
        new(SeriesOutcome.Of(x, y, Settings.Checked(options), cancellationToken));
}

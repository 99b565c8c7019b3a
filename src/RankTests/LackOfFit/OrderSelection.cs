using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>Hart's rank order-selection test of whether a response depends on its position, or on a regressor, in any smooth way.</summary>
/// <remarks>
/// <para>
/// The null hypothesis is that the responses are independent and share one distribution. Serial correlation breaks it too,
/// so on a time series a small p-value need not mean a change of level. Only the order of x is used, not its spacing.
/// </para>
/// <para>
/// Example: the DNA copy numbers along chromosome 4 of cell line GM03563 give Rₙ = 5.26 and an asymptotic p = 0.025
/// (Hart, "Smoothing-inspired lack-of-fit tests based on ranks", Table 2).
/// </para>
/// </remarks>
public static partial class OrderSelection
{
    /// <summary>Tests a series in the order given.</summary>
    /// <param name="y">The responses.</param>
    /// <param name="options">The settings; null for a test on ranks that is exact for up to 10 values.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, the selected order and the p-value.</returns>
    /// <exception cref="ArgumentException">
    /// The data are empty, a value is missing or is raw and infinite, a setting is invalid, or the method is past its limit.
    /// </exception>
    [OverloadResolutionPriority(1)]
    public static OrderSelectionResult Test(
        ReadOnlySpan<double> y,
        OrderSelectionOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test<double>(y, options, cancellationToken);

    /// <summary>Tests a series of any ordered type, compared in that type. Raw scores need a type of number.</summary>
    /// <inheritdoc cref="Test(ReadOnlySpan{double}, OrderSelectionOptions, CancellationToken)"/>
    [OverloadResolutionPriority(1)]
    [SequenceOverloads]
    public static OrderSelectionResult Test<T>(
        ReadOnlySpan<T> y,
        OrderSelectionOptions? options = null,
        CancellationToken cancellationToken = default) =>
        new(SeriesOutcome.Of(y, Settings.Checked(options), cancellationToken));

    /// <summary>
    /// Tests responses in the order of a regressor. Rows with equal x share their mean score, so their order does not matter.
    /// </summary>
    /// <param name="x">The regressor, in any order.</param>
    /// <param name="y">The response at each x.</param>
    /// <param name="options">The settings; null for a test on ranks that is exact for up to 10 values.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, the selected order and the p-value.</returns>
    /// <exception cref="ArgumentException">
    /// The data are empty or differ in length, a value is missing or is raw and infinite, a setting is invalid, or the method is past
    /// its limit.
    /// </exception>
    public static OrderSelectionResult Test(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        OrderSelectionOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test<double, double>(x, y, options, cancellationToken);

    /// <summary>Tests a regressor and responses of any ordered types, such as dates and decimals.</summary>
    /// <inheritdoc cref="Test(ReadOnlySpan{double}, ReadOnlySpan{double}, OrderSelectionOptions, CancellationToken)"/>
    [SequenceOverloads]
    public static OrderSelectionResult Test<TX, TY>(
        ReadOnlySpan<TX> x,
        ReadOnlySpan<TY> y,
        OrderSelectionOptions? options = null,
        CancellationToken cancellationToken = default) =>
        new(SeriesOutcome.Of(x, y, Settings.Checked(options), cancellationToken));
}

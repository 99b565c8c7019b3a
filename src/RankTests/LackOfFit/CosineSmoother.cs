using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>The cosine-series smoother, which shows the shape that a lack-of-fit test has found.</summary>
/// <remarks>
/// It is (2.2) of Hart, "Smoothing-inspired lack-of-fit tests based on ranks", with the order that maximises (2.3).
/// It smooths along the order of x, so it is finer where the x are dense. It takes O(n log n) time.
/// </remarks>
public static partial class CosineSmoother
{
    /// <summary>Smooths a series, whose x are then its indices 0, 1, 2, ….</summary>
    /// <param name="y">The responses.</param>
    /// <param name="options">The settings; null to smooth the responses themselves, with the order that a test at 0.05 supports.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The smooth.</returns>
    /// <exception cref="ArgumentException">
    /// The series is empty, a value is missing or is raw and infinite, or a setting is invalid.
    /// </exception>
    [OverloadResolutionPriority(1)]
    [NumberOverloads(nameof(y))]
    public static CosineSmooth Fit(
        ReadOnlySpan<double> y,
        CosineSmootherOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        MissingValues.Apply(Settings.Checked(options).NaNPolicy, y, nameof(y));
        return Fit([.. Enumerable.Range(0, y.Length).Select(index => (double)index)], y, options, cancellationToken);
    }

    /// <summary>Smooths a series held in a list or sequence.</summary>
    /// <inheritdoc cref="Fit(ReadOnlySpan{double}, CosineSmootherOptions, CancellationToken)"/>
    public static CosineSmooth Fit(
        IEnumerable<double> y,
        CosineSmootherOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Fit(Sequences.AsSpan(y, cancellationToken), options, cancellationToken);

    /// <summary>Smooths responses against a regressor. Rows with equal x share their mean.</summary>
    /// <param name="x">The regressor: finite values, in any order and with any spacing.</param>
    /// <param name="y">The response at each x.</param>
    /// <param name="options">The settings; null to smooth the responses themselves, with the order that a test at 0.05 supports.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The smooth.</returns>
    /// <exception cref="ArgumentException">
    /// The samples are empty or differ in length, a value is missing, an x or a raw y is infinite, or a setting is invalid.
    /// </exception>
    [NumberOverloads(nameof(x), nameof(y))]
    public static CosineSmooth Fit(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        CosineSmootherOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        Arguments.CheckNotEmpty(y.Length, nameof(y));
        using var series = Series.Of(
            OrderCodes.Numbers(x, nameof(x), cancellationToken),
            y,
            options.Scoring,
            options.NaNPolicy,
            cancellationToken);
        var standardised = new double[series.Size];
        series.Transform(standardised, cancellationToken);
        double[] coefficients = [series.Centre, .. standardised[1..].Select(z => z * series.Unit)];
        int order = series.Standardise(NeymanStatistic.Checked(options.Order, options.Penalty ?? 4.18, series.Size))
            .Of(standardised.AsSpan(1)).Order;

        double[] positions = RowOrder.Sorted(MissingValues.Apply(options.NaNPolicy, x, y).X, cancellationToken);
        return new(coefficients[..(order + 1)], positions, series.Omitted);
    }

    /// <summary>Smooths a regressor and responses held in lists or sequences.</summary>
    /// <inheritdoc cref="Fit(ReadOnlySpan{double}, ReadOnlySpan{double}, CosineSmootherOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static CosineSmooth Fit(
        IEnumerable<double> x,
        IEnumerable<double> y,
        CosineSmootherOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Fit(Sequences.AsSpan(x, cancellationToken), Sequences.AsSpan(y, cancellationToken), options, cancellationToken);
}

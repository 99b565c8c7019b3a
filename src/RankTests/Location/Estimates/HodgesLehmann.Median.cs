namespace RankTests;

// The estimate of the sign test.
public static partial class HodgesLehmann
{
    /// <summary>The median, with the sign test's interval, which assumes nothing of the distribution.</summary>
    /// <param name="values">One sample of any type of number. Infinite values are ordinary extremes.</param>
    /// <param name="options">The settings; null for an exact two-sided 95% interval.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The estimate and its interval.</returns>
    /// <exception cref="ArgumentException">
    /// The sample is empty or has a missing value, the median itself is infinite, or a setting is invalid.
    /// </exception>
    [SequenceOverloads]
    public static HodgesLehmannResult Median<T>(
        ReadOnlySpan<T> values,
        HodgesLehmannOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        return Median(Tally(values, nameof(values), options, cancellationToken), options, cancellationToken).For<T>();
    }

    /// <summary>The median of a frequency table.</summary>
    /// <inheritdoc cref="Median{T}(ReadOnlySpan{T}, HodgesLehmannOptions, CancellationToken)"/>
    public static HodgesLehmannResult Median(
        FrequencyTable values,
        HodgesLehmannOptions? options = null,
        CancellationToken cancellationToken = default) =>
        MedianOf(values, nameof(values), Settings.Checked(options), cancellationToken);

    /// <summary>The median of the differences x − y, which are taken in decimal.</summary>
    /// <inheritdoc cref="PseudomedianPaired{T}(ReadOnlySpan{T}, ReadOnlySpan{T}, HodgesLehmannOptions, CancellationToken)"/>
    [SequenceOverloads]
    public static HodgesLehmannResult MedianPaired<T>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<T> y,
        HodgesLehmannOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        return MedianOf(Differences(x, y, options, cancellationToken), nameof(x), options, cancellationToken).For<T>();
    }

    private static HodgesLehmannResult MedianOf(
        FrequencyTable table,
        string parameter,
        HodgesLehmannOptions options,
        CancellationToken token)
    {
        Tables.Check(table, options.NaNPolicy, parameter);
        HodgesLehmannResult result = new SignInversion(table).Estimate(options, options.Tail, token);
        return double.IsFinite(result.Estimate)
            ? result with { Size = table.Total, Omitted = table.Missing }
            : throw DataFault.Of("The median is infinite, as half the sample or more is.", parameter);
    }
}

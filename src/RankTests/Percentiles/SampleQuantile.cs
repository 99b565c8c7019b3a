namespace RankTests;

/// <summary>Percentiles of one sample and their differences between two, with intervals and tests that assume no distribution.</summary>
/// <remarks>
/// The work takes O(N) time and sorts only the values near the quantile. Values are taken to the nearest double, time spans in ticks,
/// and infinite ones such as timeouts are ordinary extremes. An end is null when the sample is too small for it: a 95% interval for
/// p99 takes 368 values.
/// </remarks>
public static partial class SampleQuantile
{
    /// <summary>A quantile, with an exact interval between two of the values.</summary>
    /// <param name="values">One sample of any type of number, or of time spans.</param>
    /// <param name="probability">The share of the population below the quantile, strictly between 0 and 1: 0.99 for p99.</param>
    /// <param name="options">The settings; null for a two-sided 95% interval.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The estimate and its interval.</returns>
    /// <exception cref="ArgumentException">
    /// The sample is empty or has a missing value, the quantile is infinite, or the probability or a setting is invalid.
    /// </exception>
    [SequenceOverloads]
    public static SampleQuantileResult Estimate<T>(
        ReadOnlySpan<T> values,
        double probability,
        SampleQuantileOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Checked(options, probability);
        ReadOnlySpan<double> kept = Numbers(values, nameof(values), options, cancellationToken);
        SampleQuantileResult result =
            QuantileInterval.Of(QuantileWindow.Of(kept, probability, options.Tail, cancellationToken), probability, options);
        return result with { Duration = DurationEstimate.Of<T>(result.Estimate, result.Interval), Omitted = values.Length - kept.Length };
    }

    /// <summary>A quantile of a frequency table.</summary>
    /// <inheritdoc cref="Estimate{T}(ReadOnlySpan{T}, double, SampleQuantileOptions, CancellationToken)"/>
    public static SampleQuantileResult Estimate(
        FrequencyTable values,
        double probability,
        SampleQuantileOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        options = Checked(options, probability);
        Tables.Check(values, options.NaNPolicy, nameof(values));
        return QuantileInterval.Of(new(values), probability, options) with { Omitted = values.Missing };
    }

    /// <summary>
    /// Tests exactly whether a quantile has some value. <see cref="Alternative.Less"/> looks for a quantile below it, as in showing that
    /// p99 is under an objective.
    /// </summary>
    /// <param name="values">One sample of any ordered type.</param>
    /// <param name="probability">The share of the population below the quantile, strictly between 0 and 1: 0.99 for p99.</param>
    /// <param name="value">The quantile under the null hypothesis.</param>
    /// <param name="options">The settings; null for a two-sided test.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The count at or below the value, and the p-value.</returns>
    /// <exception cref="ArgumentException">
    /// The sample is empty or has a missing value, or the probability, the value or a setting is invalid.
    /// </exception>
    [SequenceOverloads]
    public static SampleQuantileTestResult Test<T>(
        ReadOnlySpan<T> values,
        double probability,
        T value,
        SampleQuantileOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Checked(options, probability);
        CheckPresent(value);
        Arguments.CheckNotRows<T>(nameof(values));
        ReadOnlySpan<double> codes = OrderCodes.Of<T>([.. values, value], nameof(values), cancellationToken);
        ReadOnlySpan<double> kept = MissingValues.Apply(options.NaNPolicy, codes[..^1], nameof(values));
        long below = 0;
        long upTo = 0;
        foreach (double code in kept)
        {
            cancellationToken.ThrowIfCancellationRequested();
            below += code < codes[^1] ? 1 : 0;
            upTo += code <= codes[^1] ? 1 : 0;
        }

        return QuantileInterval.Test(below, upTo, kept.Length, probability, options.Alternative) with
        {
            Omitted = values.Length - kept.Length,
        };
    }

    /// <summary>Tests a quantile of a frequency table.</summary>
    /// <inheritdoc cref="Test{T}(ReadOnlySpan{T}, double, T, SampleQuantileOptions, CancellationToken)"/>
    public static SampleQuantileTestResult Test(
        FrequencyTable values,
        double probability,
        double value,
        SampleQuantileOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        options = Checked(options, probability);
        CheckPresent(value);
        Tables.Check(values, options.NaNPolicy, nameof(values));
        long below = values.Frequencies.Where((_, level) => values.Distinct[level] < value).Sum();
        long upTo = values.Frequencies.Where((_, level) => values.Distinct[level] <= value).Sum();
        return QuantileInterval.Test(below, upTo, values.Total, probability, options.Alternative) with { Omitted = values.Missing };
    }

    /// <summary>
    /// The fewest independent values with which a quantile's interval has no open end. A comparison needs them in each sample.
    /// </summary>
    /// <param name="probability">The share of the population below the quantile, strictly between 0 and 1: 0.99 for p99.</param>
    /// <param name="options">The settings; null for a two-sided 95% interval.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The size. It gives an end, not a narrow interval: that end is then the most extreme value.</returns>
    /// <exception cref="ArgumentException">The probability or a setting is invalid.</exception>
    public static long SizeNeeded(double probability, SampleQuantileOptions? options = null, CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        options = Checked(options, probability);
        return QuantileInterval.SizeNeeded(probability, options.Tail, options.Alternative, 1);
    }

    private static SampleQuantileOptions Checked(SampleQuantileOptions? options, double probability)
    {
        Arguments.CheckQuantile(probability, nameof(probability), nameof(probability));
        return Settings.Checked(options);
    }

    private static void CheckPresent<T>(T value)
    {
        if (MissingValues.IsMissing(value))
        {
            throw new ArgumentException("value is NaN or null.", nameof(value));
        }
    }

    private static ReadOnlySpan<double> Numbers<T>(
        ReadOnlySpan<T> values,
        string parameter,
        EstimateOptions options,
        CancellationToken token) =>
        MissingValues.Apply(options.NaNPolicy, OrderCodes.TypedNumbers(values, parameter, token), parameter);
}

namespace RankTests;

// Two independent samples.
public static partial class SampleQuantile
{
    /// <summary>A quantile of x less that of y, with its interval and the test of whether they are equal.</summary>
    /// <param name="x">The first sample, of any type of number or of time spans.</param>
    /// <param name="y">The second sample.</param>
    /// <param name="probability">The share of the population below the quantile, strictly between 0 and 1: 0.99 for p99.</param>
    /// <param name="options">The settings; null for a two-sided 95% interval.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The estimate, its interval and the p-value.</returns>
    /// <exception cref="ArgumentException">
    /// A sample is empty or has a missing value, a quantile is infinite, or the probability or a setting is invalid.
    /// </exception>
    [SequenceOverloads]
    public static QuantileComparisonResult Difference<T>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<T> y,
        double probability,
        SampleQuantileOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Compare(x, y, probability, isRatio: false, Checked(options, probability), cancellationToken);

    /// <summary>The difference for frequency tables.</summary>
    /// <inheritdoc cref="Difference{T}(ReadOnlySpan{T}, ReadOnlySpan{T}, double, SampleQuantileOptions, CancellationToken)"/>
    public static QuantileComparisonResult Difference(
        FrequencyTable x,
        FrequencyTable y,
        double probability,
        SampleQuantileOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Compare(x, y, [probability], isRatio: false, Checked(options, probability), cancellationToken)[0];

    /// <summary>A quantile of x over that of y, with its interval and the test of whether they are equal.</summary>
    /// <param name="x">The first sample, of any type of number or of time spans.</param>
    /// <param name="y">The second sample.</param>
    /// <param name="probability">The share of the population below the quantile, strictly between 0 and 1: 0.99 for p99.</param>
    /// <param name="options">The settings; null for a two-sided 95% interval.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The estimate, its interval and the p-value.</returns>
    /// <exception cref="ArgumentException">
    /// A sample is empty or has a missing value, a quantile is infinite or negative, that of y is 0, or the probability or a setting is
    /// invalid.
    /// </exception>
    [SequenceOverloads]
    public static QuantileComparisonResult Ratio<T>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<T> y,
        double probability,
        SampleQuantileOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Compare(x, y, probability, isRatio: true, Checked(options, probability), cancellationToken);

    /// <summary>The ratio for frequency tables.</summary>
    /// <inheritdoc cref="Ratio{T}(ReadOnlySpan{T}, ReadOnlySpan{T}, double, SampleQuantileOptions, CancellationToken)"/>
    public static QuantileComparisonResult Ratio(
        FrequencyTable x,
        FrequencyTable y,
        double probability,
        SampleQuantileOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Compare(x, y, [probability], isRatio: true, Checked(options, probability), cancellationToken)[0];

    /// <summary>The difference at each of several quantiles, which shows where in the distribution two samples part.</summary>
    /// <param name="x">The first sample, of any type of number or of time spans.</param>
    /// <param name="y">The second sample.</param>
    /// <param name="probabilities">One or more, each strictly between 0 and 1.</param>
    /// <param name="options">The settings; null for a two-sided 95% interval at each.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>A difference with its interval for each probability.</returns>
    /// <exception cref="ArgumentException">
    /// A sample is empty or has a missing value, a quantile is infinite, or a probability or a setting is invalid.
    /// </exception>
    [SequenceOverloads]
    public static ShiftFunctionResult ShiftFunction<T>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<T> y,
        IEnumerable<double> probabilities,
        SampleQuantileOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        FrequencyTable first = Tables.OfNumbers(x, options.NaNPolicy, nameof(x), cancellationToken);
        FrequencyTable second = Tables.OfNumbers(y, options.NaNPolicy, nameof(y), cancellationToken);
        return new() { Points = [.. ShiftFunction(first, second, probabilities, options, cancellationToken).Points.Select(InTime<T>)] };
    }

    /// <summary>The shift function of frequency tables.</summary>
    /// <inheritdoc cref="ShiftFunction{T}(ReadOnlySpan{T}, ReadOnlySpan{T}, IEnumerable{double}, SampleQuantileOptions,
    /// CancellationToken)"/>
    public static ShiftFunctionResult ShiftFunction(
        FrequencyTable x,
        FrequencyTable y,
        IEnumerable<double> probabilities,
        SampleQuantileOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        double[] listed = [.. Sequences.AsSpan(probabilities, cancellationToken)];
        Arguments.CheckNotEmpty(listed.Length, nameof(probabilities));
        foreach ((int i, double probability) in listed.Index())
        {
            Arguments.CheckQuantile(probability, $"probabilities[{i}]", nameof(probabilities));
        }

        return new() { Points = Compare(x, y, listed, isRatio: false, options, cancellationToken) };
    }

    private static QuantileComparisonResult Compare<T>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<T> y,
        double probability,
        bool isRatio,
        SampleQuantileOptions options,
        CancellationToken token)
    {
        var samples = new SamplePair(Numbers(x, nameof(x), options, token), Numbers(y, nameof(y), options, token));
        QuantilePair pair = QuantileWindow.Of(samples, probability, options.Tail, token);
        QuantileComparisonResult result = QuantileContrast.Of(pair, isRatio, options.Alternative, options.Tail);
        return InTime<T>(result) with { Omitted = (long)x.Length + y.Length - result.Size };
    }

    private static QuantileComparisonResult[] Compare(
        FrequencyTable x,
        FrequencyTable y,
        double[] probabilities,
        bool isRatio,
        SampleQuantileOptions options,
        CancellationToken token)
    {
        Tables.Check(x, options.NaNPolicy, nameof(x));
        Tables.Check(y, options.NaNPolicy, nameof(y));
        var first = new OrderStatistics(x);
        var second = new OrderStatistics(y);
        double tail = options.Tail / (options.Simultaneous ? probabilities.Length : 1);
        return Array.ConvertAll(probabilities, probability =>
        {
            token.ThrowIfCancellationRequested();
            var pair = new QuantilePair(first, second, probability, ClusterEffect.None);
            return QuantileContrast.Of(pair, isRatio, options.Alternative, tail) with { Omitted = x.Missing + y.Missing };
        });
    }

    private static QuantileComparisonResult InTime<T>(QuantileComparisonResult result) =>
        result.IsRatio ? result : result with { Duration = DurationEstimate.Of<T>(result.Estimate, result.Interval) };
}

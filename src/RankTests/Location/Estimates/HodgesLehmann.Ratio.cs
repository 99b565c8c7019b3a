namespace RankTests;

// The same estimates on the scale of logarithms.
public static partial class HodgesLehmann
{
    /// <summary>
    /// The median of all ratios x/y, with the rank-sum test's interval. It assumes that one distribution is a multiple of the other.
    /// </summary>
    /// <param name="x">The first sample, of any type of number or of time spans, and not negative. A ratio 0/0 is left out.</param>
    /// <param name="y">The second sample.</param>
    /// <param name="options">The settings; null for a two-sided 95% interval that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The estimate and its interval. A lower end of null is 0.</returns>
    /// <exception cref="ArgumentException">
    /// A sample is empty or has a missing or negative value, so many values are 0 or infinite that the estimate is, a setting is invalid,
    /// or an exact interval was asked for past its limit.
    /// </exception>
    [SequenceOverloads]
    public static HodgesLehmannResult Ratio<T>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<T> y,
        HodgesLehmannOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        return Ratio(
            Tables.OfNumbers(x, options.NaNPolicy, nameof(x), cancellationToken),
            Tables.OfNumbers(y, options.NaNPolicy, nameof(y), cancellationToken),
            options,
            cancellationToken);
    }

    /// <summary>The ratio of one frequency table to another.</summary>
    /// <inheritdoc cref="Ratio{T}(ReadOnlySpan{T}, ReadOnlySpan{T}, HodgesLehmannOptions, CancellationToken)"/>
    public static HodgesLehmannResult Ratio(
        FrequencyTable x,
        FrequencyTable y,
        HodgesLehmannOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        Tables.Check(x, options.NaNPolicy, nameof(x));
        Tables.Check(y, options.NaNPolicy, nameof(y));
        Ratios.CheckNotNegative(x, nameof(x));
        Ratios.CheckNotNegative(y, nameof(y));
        return RatioEstimate.OrNull(x, y, options, options.Tail, cancellationToken)
            ?? throw NoRatio(x.Distinct[0] == 0 || double.IsInfinity(x.Distinct[^1]) ? nameof(x) : nameof(y));
    }

    /// <summary>The pseudomedian of the ratios x/y of pairs, on the scale of logarithms, with the signed-rank test's interval.</summary>
    /// <param name="x">The first value of each pair, which is not negative. A ratio 0/0 or ∞/∞ is a missing value.</param>
    /// <param name="y">The second value of each pair.</param>
    /// <param name="options">The settings; null for a two-sided 95% interval that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <inheritdoc cref="Ratio{T}(ReadOnlySpan{T}, ReadOnlySpan{T}, HodgesLehmannOptions, CancellationToken)"/>
    [SequenceOverloads]
    public static HodgesLehmannResult RatioPaired<T>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<T> y,
        HodgesLehmannOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        FrequencyTable ratios = Ratios.OfPairs(x, y, options.NaNPolicy, cancellationToken);
        return RatioEstimate.OrNull(ratios, null, options, options.Tail, cancellationToken) ?? throw NoRatio(nameof(x));
    }

    private static ArgumentException NoRatio(string parameter) => DataFault.Of(
        "So many values are 0 or infinite that the typical ratio is too, or is undefined. On mostly-zero data, compare the shares " +
        "that are not 0, and take the ratio of those values alone.",
        parameter);
}

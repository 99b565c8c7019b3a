namespace RankTests;

/// <summary>The estimates and intervals that belong to the rank-sum, signed-rank and sign tests.</summary>
/// <remarks>
/// <para>
/// An interval is the closure of the null shifts that its test does not reject, and its ends are order statistics. An end is null when
/// the sample is too small to reach the level. The work takes O(N) time and memory. Time spans give ticks, and a
/// <see cref="HodgesLehmannResult.Duration"/>.
/// </para>
/// <para>
/// Example: magnesium in wines of two cultivars is shifted by 14 (Henderson, Elements of Nonparametric Statistics, 2020, section 3.2).
/// </para>
/// </remarks>
public static partial class HodgesLehmann
{
    /// <summary>The median of all differences x − y, with the rank-sum test's interval. It assumes distributions of one shape.</summary>
    /// <param name="x">The first sample, of any type of number.</param>
    /// <param name="y">The second sample.</param>
    /// <param name="options">The settings; null for a two-sided 95% interval that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The estimate and its interval.</returns>
    /// <exception cref="ArgumentException">
    /// A sample is empty or has a missing value, the estimate is infinite, a setting is invalid, or an exact interval was asked for
    /// past its limit.
    /// </exception>
    [SequenceOverloads]
    public static HodgesLehmannResult Shift<T>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<T> y,
        HodgesLehmannOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        MissingValues.Check(options.NaNPolicy, x, nameof(x));
        MissingValues.Check(options.NaNPolicy, y, nameof(y));
        var first = CentredSample.Of(x, nameof(x), cancellationToken);
        var second = CentredSample.Of(y, nameof(y), cancellationToken);
        return Restore(Shift(first.Table, second.Table, options, cancellationToken), first, second);
    }

    /// <summary>The shift of one frequency table from another.</summary>
    /// <inheritdoc cref="Shift{T}(ReadOnlySpan{T}, ReadOnlySpan{T}, HodgesLehmannOptions, CancellationToken)"/>
    public static HodgesLehmannResult Shift(
        FrequencyTable x,
        FrequencyTable y,
        HodgesLehmannOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        Tables.Check(x, options.NaNPolicy, nameof(x));
        Tables.Check(y, options.NaNPolicy, nameof(y));
        return WilcoxonEstimate.Of(x, y, nameof(x), options, options.Tail, cancellationToken);
    }

    /// <summary>
    /// The median of the averages of all pairs, zeros included, with the signed-rank test's interval. It assumes a symmetric distribution.
    /// </summary>
    /// <param name="values">One sample of any type of number.</param>
    /// <param name="options">The settings; null for a two-sided 95% interval that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <inheritdoc cref="Shift{T}(ReadOnlySpan{T}, ReadOnlySpan{T}, HodgesLehmannOptions, CancellationToken)"/>
    [SequenceOverloads]
    public static HodgesLehmannResult Pseudomedian<T>(
        ReadOnlySpan<T> values,
        HodgesLehmannOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        return Pseudomedian(Tally(values, nameof(values), options, cancellationToken), options, cancellationToken).For<T>();
    }

    /// <summary>The pseudomedian of a frequency table.</summary>
    /// <inheritdoc cref="Pseudomedian{T}(ReadOnlySpan{T}, HodgesLehmannOptions, CancellationToken)"/>
    public static HodgesLehmannResult Pseudomedian(
        FrequencyTable values,
        HodgesLehmannOptions? options = null,
        CancellationToken cancellationToken = default) =>
        PseudomedianOf(values, nameof(values), Settings.Checked(options), cancellationToken);

    /// <summary>The pseudomedian of the differences x − y, which are taken in decimal.</summary>
    /// <param name="x">The first value of each pair, such as the measurement after a treatment.</param>
    /// <param name="y">The second value of each pair.</param>
    /// <param name="options">The settings; null for a two-sided 95% interval that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The estimate and its interval.</returns>
    /// <exception cref="ArgumentException">
    /// The samples are empty, differ in length or have a missing value; a difference is undefined, or infinite where that matters;
    /// a setting is invalid; or an exact interval was asked for past its limit.
    /// </exception>
    [SequenceOverloads]
    public static HodgesLehmannResult PseudomedianPaired<T>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<T> y,
        HodgesLehmannOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        return PseudomedianOf(Differences(x, y, options, cancellationToken), nameof(x), options, cancellationToken).For<T>();
    }

    private static FrequencyTable Differences<T>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<T> y,
        HodgesLehmannOptions options,
        CancellationToken token) =>
        FrequencyTable.Tally(Quantities.PairedNumbers(x, y, options.NaNPolicy, token), token);

    private static FrequencyTable Tally<T>(
        ReadOnlySpan<T> values,
        string parameter,
        HodgesLehmannOptions options,
        CancellationToken token)
    {
        MissingValues.Check(options.NaNPolicy, values, parameter);
        return FrequencyTable.Tally(Quantities.Numbers(values, origin: 0, parameter, token), token);
    }

    // Turns the shift of one centred table from another into that of their samples.
    private static HodgesLehmannResult Restore(HodgesLehmannResult shift, CentredSample first, CentredSample second)
    {
        double gap = first.GapTo(second);
        double? Moved(double? value) => value is double known && gap != 0 ? DecimalArithmetic.Subtract(known, gap, 0) : value;
        HodgesLehmannResult restored = shift with
        {
            Estimate = Moved(shift.Estimate)!.Value,
            Interval = shift.Interval with { Lower = Moved(shift.Interval.Lower), Upper = Moved(shift.Interval.Upper) },
        };
        return first.IsTime ? restored.For<TimeSpan>() : restored;
    }

    private static HodgesLehmannResult PseudomedianOf(
        FrequencyTable table,
        string parameter,
        HodgesLehmannOptions options,
        CancellationToken token)
    {
        Tables.Check(table, options.NaNPolicy, parameter);
        return WilcoxonEstimate.Of(table, null, parameter, options, options.Tail, token);
    }
}

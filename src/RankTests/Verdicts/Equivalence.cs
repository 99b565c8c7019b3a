namespace RankTests;

/// <summary>Decides whether one sample is within a margin of another, beyond it, or whether the data cannot tell.</summary>
/// <remarks>
/// It makes a one-sided test at each margin, of the Hodges-Lehmann shift or ratio, or of a quantile. Every verdict but
/// <see cref="Verdict.Undecided"/> has to be shown, so too little data is never equivalent. Where ties would hold the typical difference at
/// 0 whatever the other values do, as on flags, ratings and mostly-zero data, it compares the means instead and says so.
/// </remarks>
public static partial class Equivalence
{
    /// <summary>Compares two independent samples against a margin.</summary>
    /// <param name="x">The first sample, such as the new release, of any type of number or of time spans.</param>
    /// <param name="y">The second sample.</param>
    /// <param name="margin">The smallest difference that matters. For time spans it is relative, or a time span.</param>
    /// <param name="options">The settings; null to compare typical values on both sides, at a level of 0.05.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The verdict, with the estimate and its interval.</returns>
    /// <exception cref="ArgumentException">
    /// A sample is empty or has a missing value, the margin does not suit the type or is relative and a value is negative, a setting is
    /// invalid, or the quantile to compare is infinite or is 0 in a ratio.
    /// </exception>
    [SequenceOverloads]
    public static EquivalenceResult Test<T>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<T> y,
        Margin margin,
        EquivalenceOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        CheckUnit<T>(margin);
        return Run(
            Tables.OfNumbers(x, options.NaNPolicy, nameof(x), cancellationToken),
            Tables.OfNumbers(y, options.NaNPolicy, nameof(y), cancellationToken),
            margin,
            options,
            cancellationToken);
    }

    /// <summary>Compares two frequency tables. They have no unit, so the margin cannot be a time span.</summary>
    /// <inheritdoc cref="Test{T}(ReadOnlySpan{T}, ReadOnlySpan{T}, Margin, EquivalenceOptions, CancellationToken)"/>
    public static EquivalenceResult Test(
        FrequencyTable x,
        FrequencyTable y,
        Margin margin,
        EquivalenceOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        CheckUnit<double>(margin);
        return Run(x, y, margin, options, cancellationToken);
    }

    /// <summary>Compares pairs against a margin, such as each request replayed against both releases.</summary>
    /// <param name="x">The first value of each pair, of any type of number or a time span.</param>
    /// <param name="y">The second value of each pair.</param>
    /// <param name="margin">The smallest difference that matters. For time spans it is relative, or a time span.</param>
    /// <param name="options">The settings; null for both sides, at a level of 0.05.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The verdict, with the estimate and its interval.</returns>
    /// <exception cref="ArgumentException">
    /// The samples are empty, differ in length or have a missing value; a difference or ratio is undefined; the margin does not suit the
    /// type, or is relative and a value is negative; or a setting is invalid.
    /// </exception>
    [SequenceOverloads]
    public static EquivalenceResult TestPaired<T>(
        ReadOnlySpan<T> x,
        ReadOnlySpan<T> y,
        Margin margin,
        EquivalenceOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        CheckUnit<T>(margin);
        if (options.Quantile is not null)
        {
            throw new ArgumentException(
                "Quantile is for independent samples. For a quantile of the differences, use SampleQuantile.",
                nameof(options));
        }

        FrequencyTable changes = margin.IsRelative
            ? Ratios.OfPairs(x, y, options.NaNPolicy, cancellationToken)
            : FrequencyTable.Tally(Quantities.PairedNumbers(x, y, options.NaNPolicy, cancellationToken), cancellationToken);
        Tables.Check(changes, options.NaNPolicy, nameof(x));
        Comparison comparison = PairedComparison.Of(changes, margin, options.Alpha, cancellationToken);
        return comparison.Judge(margin, options) with { Size = changes.Total, Omitted = changes.Missing };
    }

    private static EquivalenceResult Run(
        FrequencyTable x,
        FrequencyTable y,
        Margin margin,
        EquivalenceOptions options,
        CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        Tables.Check(x, options.NaNPolicy, nameof(x));
        Tables.Check(y, options.NaNPolicy, nameof(y));
        if (margin.IsRelative)
        {
            Ratios.CheckNotNegative(x, nameof(x));
            Ratios.CheckNotNegative(y, nameof(y));
        }

        Comparison comparison = options.Quantile is double probability
            ? new PercentileComparison(x, y, probability, margin, options.Alpha)
            : TypicalComparison.Of(x, y, margin, options.Alpha, token);
        return comparison.Judge(margin, options) with { Size = x.Total + y.Total, Omitted = x.Missing + y.Missing };
    }

    private static void CheckUnit<T>(Margin margin)
    {
        ArgumentNullException.ThrowIfNull(margin);
        bool isTime = OrderCodes.Is<T, TimeSpan>();
        if (margin.Checked(nameof(margin)).Kind == (isTime ? MarginKind.Absolute : MarginKind.Time))
        {
            throw new ArgumentException(
                isTime
                    ? "The samples are time spans, so the margin needs a unit. Use Margin.Absolute(TimeSpan) or Margin.Relative."
                    : "The margin is a time span, but the samples are plain numbers. Give it in their unit, as Margin.Absolute(double).",
                nameof(margin));
        }
    }
}

namespace RankTests;

/// <summary>The result of <see cref="Equivalence"/>. A small p-value is evidence that the samples are equivalent.</summary>
public sealed record EquivalenceResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public EquivalenceResult()
    {
    }

    internal EquivalenceResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>What was shown.</summary>
    public Verdict Verdict { get; init; }

    /// <summary>
    /// Whether it is undecided for want of data: the interval is open, or too wide to fit within the margins wherever it lay.
    /// </summary>
    public bool IsTooSmall { get; init; }

    /// <summary>
    /// Whether the means were compared, because the values are too coarse for this margin: flags, ratings, small counts or mostly zeros.
    /// </summary>
    public bool IsOfMeans { get; init; }

    /// <summary>
    /// The z or t of the one-sided test that gave the p-value, positive if x is above that margin. Null if it has no variance.
    /// </summary>
    public double? Statistic { get; init; }

    /// <summary>
    /// The difference x − y, or the ratio for a relative margin. Null if so many values are 0 or infinite that there is none.
    /// </summary>
    public double? Estimate { get; init; }

    /// <summary>Its interval, which leaves the significance level beyond each end, and so is a 90% interval by default.</summary>
    public ConfidenceInterval Interval { get; init => field = value ?? new(); } = new();

    /// <summary>The difference and its interval as time spans; null unless the margin is one.</summary>
    public DurationEstimate? Duration { get; init; }

    /// <summary>The margin.</summary>
    public Margin Margin { get; init => field = value ?? new(); } = new();

    /// <inheritdoc cref="EquivalenceOptions.Quantile"/>
    public double? Quantile { get; init; }

    /// <inheritdoc cref="WilcoxonRankSumResult.Alternative"/>
    public Alternative Alternative { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString()
    {
        string verdict = (Verdict, Alternative) switch
        {
            (Verdict.Equivalent, Alternative.Less) => "Equivalent or smaller",
            (Verdict.Equivalent, Alternative.Greater) => "Equivalent or larger",
            _ => IsTooSmall ? "Undecided, too few values" : Verdict.ToString(),
        };
        string of = Quantile is double quantile ? $"{Text.Percentile(quantile)} " : IsOfMeans ? "mean " : "";
        string name = of + (Margin.IsRelative ? "ratio" : "difference");
        string estimate = Estimate is double known ? DurationEstimate.Show(known, Interval, Duration) : "undefined";
        FormattableString omitted = $", {Omitted} omitted";
        return FormattableString.Invariant($"{verdict} (margin {Margin}): {name} = {estimate}, n = {Size}{(Omitted > 0 ? omitted : null)}");
    }
}

namespace RankTests;

/// <summary>One measure of how far x is from y, which can be tested at either margin.</summary>
internal abstract class Comparison
{
    /// <summary>The difference or ratio; null if there is none.</summary>
    public double? Estimate { get; protected init; }

    public ConfidenceInterval Interval { get; protected init; } = new();

    public bool IsOfMeans { get; protected init; }

    /// <summary>Whether infinite values leave nothing to test, however many values there are.</summary>
    protected bool HasInfinities { get; init; }

    /// <summary>The one-sided test of the upper margin, for a side of 1, or of the lower, for −1.</summary>
    public abstract Evidence Test(int side, Alternative alternative);

    /// <summary>
    /// Two one-sided tests (Schuirmann, 1987). Each verdict needs its own rejections, so none comes of failing to reject.
    /// </summary>
    public EquivalenceResult Judge(Margin margin, EquivalenceOptions options)
    {
        int[] sides = options.Alternative switch
        {
            Alternative.Less => [1],
            Alternative.Greater => [-1],
            _ => [1, -1],
        };
        static Alternative Inwards(int side) => side > 0 ? Alternative.Less : Alternative.Greater;
        bool Rejects(Chance p) => p.Value <= options.Alpha * (1 + 1e-12);
        Evidence[] within = Array.ConvertAll(sides, side => Test(side, Inwards(side)));
        Evidence weakest = within.MaxBy(evidence => evidence.Significance.P.Log);
        bool IsBeyond(int side, int i) => within[i].Significance.P.Value > 0.5 && Rejects(Test(side, Inwards(-side)).Significance.P);
        int beyond = sides.Where(IsBeyond).Sum();
        Verdict verdict = Rejects(weakest.Significance.P) ? Verdict.Equivalent
            : beyond > 0 ? Verdict.Larger
            : beyond < 0 ? Verdict.Smaller
            : Verdict.Undecided;
        return new(weakest.Significance)
        {
            Verdict = verdict,
            IsTooSmall = verdict == Verdict.Undecided && !HasInfinities && IsWiderThan(margin),
            IsOfMeans = IsOfMeans,
            Statistic = weakest.Z,
            Estimate = Estimate,
            Interval = Interval with { Level = 1 - (2 * options.Alpha) },
            Duration = margin.Kind == MarginKind.Time && Estimate is double ticks ? DurationEstimate.OfTicks(ticks, Interval) : null,
            Margin = margin,
            Quantile = options.Quantile,
            Alternative = options.Alternative,
        };
    }

    /// <summary>A table times a ratio, or plus a difference, in decimal.</summary>
    protected static FrequencyTable Raised(FrequencyTable table, double by, bool isRatio, CancellationToken token) =>
        table.Mapped(value => isRatio ? DecimalArithmetic.Multiply(value, by) : DecimalArithmetic.Subtract(value, -by, 0), token);

    private bool IsWiderThan(Margin margin) =>
        !((margin.IsRelative ? Interval.Upper / Interval.Lower : Interval.Upper - Interval.Lower)
            < (margin.IsRelative ? margin.Upper / margin.Lower : margin.Upper - margin.Lower));

    /// <summary>The outcome of a one-sided test.</summary>
    internal readonly record struct Evidence(Significance Significance, double? Z)
    {
        public static Evidence Of(TestResult result, double? z) => new(new(new(result.PValue, result.LogPValue), result.Method), z);
    }
}

namespace RankTests;

/// <summary>One measure of how far x is from y, which can be tested at either margin.</summary>
internal abstract class Comparison
{
    /// <summary>The difference or ratio; null if there is none.</summary>
    public double? Estimate { get; protected init; }

    public ConfidenceInterval Interval { get; protected init; } = new();

    /// <summary>A second measure that must agree before any verdict is given; null if this one can be trusted alone.</summary>
    public Func<int, Alternative, Chance>? Check { get; protected init; }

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
        Verdict found = Rejects(weakest.Significance.P) ? Verdict.Equivalent
            : beyond > 0 ? Verdict.Larger
            : beyond < 0 ? Verdict.Smaller
            : Verdict.Undecided;

        Chance ofCheck = Check is null ? Chance.Impossible : sides.Select(side => Check(side, Inwards(side))).MaxBy(p => p.Log);
        bool isConfirmed = Check is null || Rejects(beyond == 0 ? ofCheck : Check(beyond, Inwards(-beyond)));
        Verdict verdict = isConfirmed ? found : Verdict.Undecided;
        bool isTooTied = verdict == Verdict.Undecided && (found != verdict || Estimate is null || (Check is not null && margin.IsRelative));
        return new(ofCheck.Log > weakest.Significance.P.Log ? new(ofCheck, PValueMethod.Asymptotic) : weakest.Significance)
        {
            Verdict = verdict,
            IsTooSmall = verdict == Verdict.Undecided && !isTooTied && IsWiderThan(margin),
            IsTooTied = isTooTied,
            Statistic = weakest.Z,
            Estimate = Estimate,
            Interval = Interval with { Level = 1 - (2 * options.Alpha) },
            Duration = margin.Kind == MarginKind.Time && Estimate is double ticks ? DurationEstimate.OfTicks(ticks, Interval) : null,
            Margin = margin,
            Quantile = options.Quantile,
            Alternative = options.Alternative,
        };
    }

    /// <summary>The two samples as they would be if x lay exactly on a margin, so that they can be tested for equality.</summary>
    protected static (FrequencyTable X, FrequencyTable Y) AtMargin(
        FrequencyTable x,
        FrequencyTable y,
        Margin margin,
        int side,
        CancellationToken token) =>
        side > 0 ? (x, Raised(y, margin.Upper, margin.IsRelative, token)) : (Raised(x, margin.Upper, margin.IsRelative, token), y);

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

namespace RankTests;

/// <summary>Pairs by the pseudomedian of their differences or ratios, and the signed-rank test.</summary>
internal sealed class PairedComparison : Comparison
{
    private readonly FrequencyTable changes;
    private readonly Margin margin;
    private readonly CancellationToken token;

    private PairedComparison(FrequencyTable changes, Margin margin, double alpha, CancellationToken token)
    {
        this.changes = changes;
        this.margin = margin;
        this.token = token;
        HodgesLehmannResult? result = margin.IsRelative
            ? RatioEstimate.OrNull(changes, null, new(), alpha, token)
            : WilcoxonEstimate.OrNull(changes, null, "x", new(), alpha, token);
        Estimate = result?.Estimate;
        Interval = result?.Interval ?? new();
    }

    /// <summary>
    /// This, or the mean if the changes are too coarse. They are ratios for a relative margin, and otherwise differences.
    /// </summary>
    public static Comparison Of(FrequencyTable changes, Margin margin, double alpha, CancellationToken token)
    {
        // Ratios have no one step, and a timeout hardly moves the mean of their logarithms.
        bool isRounded = !margin.IsRelative && MeanComparison.IsNeeded(changes, changes, margin, token) && RoundedValues.Are(changes);
        FrequencyTable ranked = isRounded ? RoundedValues.Spread(changes, isRatio: false, token) : changes;
        return MeanComparison.IsNeeded(ranked, ranked, margin, token)
            ? new MeanComparison(margin.IsRelative ? changes.Mapped(Math.Log, token) : changes, null, margin, alpha)
            : new PairedComparison(ranked, margin, alpha, token);
    }

    public override Evidence Test(int side, Alternative alternative)
    {
        double bound = side > 0 ? margin.Upper : margin.Lower;
        FrequencyTable beyond = margin.IsRelative
            ? changes.Mapped(ratio => Math.Log(DecimalArithmetic.Shortened(ratio / bound)), token)
            : Raised(changes, -bound, isRatio: false, token);
        WilcoxonSignedRankResult result = WilcoxonSignedRank.Test(beyond, new() { Alternative = alternative }, token);
        return Evidence.Of(result, result.Z);
    }
}

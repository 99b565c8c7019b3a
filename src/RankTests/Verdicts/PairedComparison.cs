namespace RankTests;

/// <summary>Pairs by the pseudomedian of their differences or ratios, and the signed-rank test.</summary>
internal sealed class PairedComparison : Comparison
{
    private readonly FrequencyTable changes;
    private readonly Margin margin;
    private readonly CancellationToken token;

    /// <summary>The changes are ratios for a relative margin, and otherwise differences.</summary>
    public PairedComparison(FrequencyTable changes, Margin margin, double alpha, CancellationToken token)
    {
        this.changes = changes;
        this.margin = margin;
        this.token = token;
        HodgesLehmannResult? result = margin.IsRelative
            ? RatioEstimate.OrNull(changes, null, new(), alpha, token)
            : WilcoxonEstimate.OrNull(changes, null, "x", new(), alpha, token);
        Estimate = result?.Estimate;
        Interval = result?.Interval ?? new();

        // The average of two changes is none if both are.
        int none = Array.IndexOf(changes.Distinct, margin.IsRelative ? 1 : 0);
        bool isTied = none >= 0 && Math.Pow((double)changes.Frequencies[none] / changes.Total, 2) > MeanCheck.MostTies;
        Check = isTied ? (side, alternative) => MeanCheck.OfDifferences(Beyond(side), alternative) : null;
    }

    public override Evidence Test(int side, Alternative alternative)
    {
        WilcoxonSignedRankResult result = WilcoxonSignedRank.Test(Beyond(side), new() { Alternative = alternative }, token);
        return Evidence.Of(result, result.Z);
    }

    // How far each change lies above a margin.
    private FrequencyTable Beyond(int side)
    {
        double bound = side > 0 ? margin.Upper : margin.Lower;
        return margin.IsRelative
            ? changes.Mapped(ratio => Math.Log(DecimalArithmetic.Shortened(ratio / bound)), token)
            : Raised(changes, -bound, isRatio: false, token);
    }
}

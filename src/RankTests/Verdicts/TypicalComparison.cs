namespace RankTests;

/// <summary>Two independent samples by their Hodges-Lehmann shift or ratio, and the rank-sum test.</summary>
internal sealed class TypicalComparison : Comparison
{
    // Fewer values than this in all tell too little of their own spread.
    private const int FewestForSpread = 10;

    private readonly FrequencyTable x;
    private readonly FrequencyTable y;
    private readonly Margin margin;
    private readonly CancellationToken token;

    // How many times the rank sum varies more than its test assumes, as it does when the smaller sample is the more spread.
    private readonly double widening = 1;

    private TypicalComparison(FrequencyTable x, FrequencyTable y, Margin margin, double alpha, CancellationToken token)
    {
        this.x = x;
        this.y = y;
        this.margin = margin;
        this.token = token;
        Estimate = Invert(PValueMethod.Asymptotic, alpha)?.Estimate;
        if (Estimate is double estimate && Math.Min(x.Total, y.Total) > 1 && x.Total + y.Total >= FewestForSpread)
        {
            var aligned = new PooledTable([x, Raised(y, estimate, margin.IsRelative, token)], nameof(y), token);
            var placements = Placements.Of(aligned);
            double assumed = aligned.RankVariance * placements.Pairs / aligned.Size;
            widening = placements.Variance > assumed ? Math.Sqrt(placements.Variance / assumed) : 1;
        }

        double tail = widening > 1 ? Tails.Normal(Quantiles.Normal(alpha) * widening).Value : alpha;
        Interval = Invert(PValueMethod.Auto, Math.Max(tail, 1e-300))?.Interval ?? new();
    }

    /// <summary>This, or the means if the values are too coarse and not merely rounded.</summary>
    public static Comparison Of(FrequencyTable x, FrequencyTable y, Margin margin, double alpha, CancellationToken token)
    {
        (FrequencyTable X, FrequencyTable Y) ranked = MeanComparison.IsNeeded(x, y, margin, token) && RoundedValues.Are(x, y)
            ? (RoundedValues.Spread(x, margin.IsRelative, token), RoundedValues.Spread(y, margin.IsRelative, token))
            : (x, y);
        return MeanComparison.IsNeeded(ranked.X, ranked.Y, margin, token)
            ? new MeanComparison(x, y, margin, alpha)
            : new TypicalComparison(ranked.X, ranked.Y, margin, alpha, token);
    }

    public override Evidence Test(int side, Alternative alternative)
    {
        // The sample that would be the smaller at this margin is raised by it, and the two are then tested for equality.
        FrequencyTable first = side < 0 ? Raised(x, margin.Upper, margin.IsRelative, token) : x;
        FrequencyTable second = side > 0 ? Raised(y, margin.Upper, margin.IsRelative, token) : y;
        WilcoxonRankSumResult result = WilcoxonRankSum.Test(first, second, new() { Alternative = alternative }, token);
        var evidence = Evidence.Of(result, result.Z / widening);
        if (widening == 1 || result.PValue >= 0.5)
        {
            return evidence;
        }

        Chance p = result.PValue > 1e-300
            ? Tails.Normal(Quantiles.Normal(result.PValue) / widening)
            : Chance.FromLog(result.LogPValue / (widening * widening));
        return evidence with { Significance = new(p, PValueMethod.Asymptotic) };
    }

    private HodgesLehmannResult? Invert(PValueMethod method, double tail) => margin.IsRelative
        ? RatioEstimate.OrNull(x, y, new() { Method = method }, tail, token)
        : WilcoxonEstimate.OrNull(x, y, nameof(x), new() { Method = method }, tail, token);
}

namespace RankTests;

/// <summary>Two independent samples by their Hodges-Lehmann shift or ratio, and the rank-sum test.</summary>
internal sealed class TypicalComparison : Comparison
{
    // Fewer values than this tell too little of their own spread.
    private const int FewestForSpread = 10;

    private readonly FrequencyTable x;
    private readonly FrequencyTable y;
    private readonly Margin margin;
    private readonly CancellationToken token;

    // How many times the rank sum varies more than its test assumes, as it does when the smaller sample is the more spread.
    private readonly double widening = 1;

    public TypicalComparison(FrequencyTable x, FrequencyTable y, Margin margin, double alpha, CancellationToken token)
    {
        this.x = x;
        this.y = y;
        this.margin = margin;
        this.token = token;
        Estimate = Invert(PValueMethod.Asymptotic, alpha)?.Estimate;
        if (Estimate is double estimate && Math.Min(x.Total, y.Total) >= FewestForSpread)
        {
            var aligned = new PooledTable([x, Raised(y, estimate, margin.IsRelative, token)], nameof(y), token);
            var placements = Placements.Of(aligned);
            double assumed = aligned.RankVariance * placements.Pairs / aligned.Size;
            widening = placements.Variance > assumed ? Math.Sqrt(placements.Variance / assumed) : 1;
        }

        double tail = widening > 1 ? Tails.Normal(Quantiles.Normal(alpha) * widening).Value : alpha;
        Interval = Invert(PValueMethod.Auto, Math.Max(tail, 1e-300))?.Interval ?? new();

        var pooled = new PooledTable([x, y], nameof(y), token);
        double tied = pooled.InFirst.Zip(pooled.Counts, (ofX, all) => (double)ofX * (all - ofX)).Sum() / x.Total / y.Total;
        Check = tied > MeanCheck.MostTies ? OfMeans : null;
    }

    public override Evidence Test(int side, Alternative alternative)
    {
        (FrequencyTable first, FrequencyTable second) = AtMargin(x, y, margin, side, token);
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

    private Chance OfMeans(int side, Alternative alternative)
    {
        (FrequencyTable first, FrequencyTable second) = AtMargin(x, y, margin, side, token);
        return MeanCheck.OfSamples(first, second, alternative);
    }

    private HodgesLehmannResult? Invert(PValueMethod method, double tail) => margin.IsRelative
        ? RatioEstimate.OrNull(x, y, new() { Method = method }, tail, token)
        : WilcoxonEstimate.OrNull(x, y, nameof(x), new() { Method = method }, tail, token);
}

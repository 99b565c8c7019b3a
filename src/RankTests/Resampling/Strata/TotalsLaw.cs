namespace RankTests;

/// <summary>Q = T′V⁻T for three or more groups in strata.</summary>
/// <remarks>
/// Its variance, its count and its simulation are those of the strata. The approximations need the shape of the smaller groups' totals,
/// and take it from one urn that holds the scores as those groups meet them.
/// </remarks>
internal sealed class TotalsLaw : QuadraticLaw
{
    private const int MostWalked = 200;

    private readonly GroupTotals totals;

    private TotalsLaw(GroupTotals totals, long[] sizes, Urn pooled, double variance)
        : base(sizes, pooled)
    {
        this.totals = totals;
        Variance = variance;

        // The pooled urn's figure, in the ratio of the totals' own squared skewnesses to those that the urn gives them.
        double own = totals.Informative.Sum(g => totals.Thirds[g] * totals.Thirds[g] / Math.Pow(totals.Variances[g], 3));
        double ofUrn = sizes.Select(size => (double)size / pooled.Total).Sum(p => (1 - (2 * p)) * (1 - (2 * p)) / (p * (1 - p)));
        Skew = own * SkewOfDesign(sizes, pooled.Total) / ofUrn;
    }

    public override ExactWay Counting => TotalsListing.Way(totals);

    public override bool CanSimulate => totals.Varied <= MostWalked && TotalsChain.NanosecondsOf(totals) <= DeepSimulation.LongestWalk;

    protected override double Skew { get; }

    protected override double Variance { get; }

    public static NullLaw Of(GroupTotals totals, CancellationToken token)
    {
        if (totals.Varied == 1)
        {
            return GroupsLaw.Of(totals.Deals[0].Sizes, totals.Deals[0].Scores);
        }

        double scale = Math.Min(1, 1e18 / totals.Sizes.Sum());
        long[] sizes =
            [.. totals.Informative.Select(g => (long)Math.Ceiling(scale * totals.Sizes[g])).Order().Take(totals.DegreesOfFreedom + 1)];
        var shape = new TotalsShape(totals, token);
        return new TotalsLaw(totals, sizes, shape.Pooled(sizes.Sum()), shape.Variance);
    }

    public override Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint) =>
        new DeepSimulation(() => new TotalsChain(totals), extremes, settings, checkpoint).Run();
}

namespace RankTests;

/// <summary>Brunner and Munzel's statistic, when any m of the pooled values are equally likely to be the first sample.</summary>
/// <param name="m">The size of the first sample.</param>
/// <param name="counts">How often each distinct value occurs in both.</param>
internal sealed class StudentisedLaw(long m, long[] counts) : NullLaw
{
    private readonly Pairing ranks = Pairing.OfSample(m, Urn.OfRanks(counts));

    public override ExactWay Counting => TableListing.Way(Sizes, counts, () => Of, ranks.Scores.Tolerance(1e-10));

    // Past that size the running sums would lose the digits that tell equal statistics.
    public override bool CanSimulate => DeepSimulation.Suits(Movers, 25 + (4 * Math.Log2(counts.Length))) && ranks.Scores.Total < 1e8;

    private long[] Sizes => [m, ranks.Scores.Total - m];

    private long Movers => ranks.Sides.Moving.Others;

    public override TailEstimate Estimate(Extremes extremes, double tolerance, CancellationToken token) =>
        TailEstimate.Of(extremes, (sign, bound) => Tail(sign, bound, token));

    public override Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
    {
        bool membersMove = ranks.Weights.Others <= ranks.Scores.Others;
        Movers movers = membersMove ? new(Sizes, counts) : new(counts, Sizes);
        Chain Create() => new TableChain<MovingPlacements>(movers, new(movers, membersMove, Sizes, counts));
        return new DeepSimulation(Create, extremes with { Tolerance = 1e-8 }, settings, checkpoint).Run();
    }

    // Once the deviations squared are many beside the smaller sample, other tables than the likeliest count too.
    private TailEstimate Tail(int sign, double bound, CancellationToken token)
    {
        var tangent = new StudentisedTangent(m, ranks.Scores, sign * bound);
        TailEstimate linear = tangent.Tail(sign, token);
        double inPlay = m * (1 - ((double)m / ranks.Scores.Total));
        double squared = Math.Max(1, -2 * linear.P.Log - 2);
        double bend = bound > 0 && tangent.IsFound ? tangent.Bend : 0;

        // A bend also carries some lumps across the bound.
        double ofBend = (bend / 2) + (Math.Sqrt(squared * bend) * ranks.Jump);
        double error = linear.Error + ofBend + (0.2 * squared / inPlay) + (0.1 * Math.Pow(squared, 3) / (inPlay * inPlay));
        return new(Chance.FromLog(Math.Min(0, linear.P.Log + bend)), tangent.IsFound || bound <= 0 ? error : double.PositiveInfinity);
    }

    private double Of(ReadOnlySpan<long> table) => Placements.Of(table[..counts.Length], counts, m, ranks.Scores.Total - m).Statistic;
}

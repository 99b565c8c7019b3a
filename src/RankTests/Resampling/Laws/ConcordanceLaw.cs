namespace RankTests;

/// <summary>Kendall's S when both variables have three levels or more. With two, it is a rank sum.</summary>
internal sealed class ConcordanceLaw : NullLaw
{
    private readonly Pairing ranks;
    private readonly double deviation;

    private ConcordanceLaw(Pairing ranks, double deviation)
    {
        this.ranks = ranks;
        this.deviation = deviation;
    }

    public override bool IsPromisedAtAnyDepth => ranks.Weights.Levels == ranks.Weights.Total && ranks.Scores.Levels == ranks.Scores.Total;

    public override ExactWay Counting => ExactWay.Cheapest(
        TableListing.Way(ranks.Weights.Counts, ranks.Scores.Counts, () => OfTables(ranks.Scores.Levels), tolerance: 0),
        Inversions(ranks.Weights, ranks.Scores),
        Inversions(ranks.Scores, ranks.Weights));

    public override bool CanSimulate => ranks.Sides.Moving.Others is long movers && DeepSimulation.Suits(movers, 30 + (0.2 * movers));

    /// <summary>Takes the sizes of the ties in each variable, and the deviation of S.</summary>
    public static NullLaw Of(long[] tiesX, long[] tiesY, double deviation)
    {
        var ranks = new Pairing(Urn.OfRanks(tiesX), Urn.OfRanks(tiesY));
        return Math.Min(tiesX.Length, tiesY.Length) == 2 ? new LinearLaw([ranks], 0, deviation) : new ConcordanceLaw(ranks, deviation);
    }

    /// <summary>S is the unequal pairs less twice the inversions.</summary>
    public static ITails FromInversions(ILaw inversions, double pairs) => new Reflected(inversions, pairs);

    private SmoothCorrelation Smooth => ManyLevels.Smooth(ranks).AsKendalls(
        ranks.Scores.Total,
        DistinctTriples(ranks.Weights) * DistinctTriples(ranks.Scores),
        deviation,
        isDoublyTied: Math.Max(ranks.Weights.Levels, ranks.Scores.Levels) < ranks.Scores.Total);

    public override TailEstimate Estimate(Extremes extremes, double tolerance, CancellationToken token) =>
        TailEstimate.Of(extremes, (sign, bound) => ManyLevels.Tail(ranks, Smooth, sign, bound / deviation, token));

    public override TailEstimate Refine(TailEstimate estimate, Extremes extremes, CancellationToken token)
    {
        if (ranks.Scores.Total > TiltedInversions.Longest || estimate.Error <= Promise.Usual)
        {
            return estimate;
        }

        var tilted = new TiltedInversions([(ranks.Weights.Counts.ToArray(), ranks.Scores.Counts.ToArray())], Smooth);
        return estimate.OrBetter(TailEstimate.Of(extremes, tilted.Tail));
    }

    public override Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
    {
        (Urn moving, Urn other) = ranks.Sides;
        var movers = new Movers(moving.Counts, other.Counts);
        return new DeepSimulation(() => new TableChain<MovingConcordance>(movers, new(movers)), extremes, settings, checkpoint).Run();
    }

    // The chance that three values all differ.
    private static double DistinctTriples(Urn urn)
    {
        double chance = 1;
        foreach (double count in urn.Counts)
        {
            double share = count / urn.Total;
            chance -= share * share * (3 - (2 * share));
        }

        return chance;
    }

    private static ExactWay Inversions(Urn groups, Urn values)
    {
        if (values.Levels < values.Total)
        {
            return ExactWay.None;
        }

        long[] sizes = groups.Counts.ToArray();
        double pairs = sizes.Sum(size => size * (double)(groups.Total - size)) / 2;
        return new(UntiedInversions.Estimate(sizes), _ => FromInversions(new UntiedInversions(sizes), pairs));
    }

    /// <summary>S of a table. Each row meets the rows above it, through their totals on either side of each column.</summary>
    public static TableListing.Statistic OfTables(int columns)
    {
        var above = new long[columns];
        return table =>
        {
            Array.Clear(above);
            long s = 0;
            for (long seen = 0; !table.IsEmpty; table = table[above.Length..])
            {
                long lead = -seen;
                for (int column = 0; column < above.Length; column++)
                {
                    s += table[column] * (lead + above[column]);
                    lead += 2 * above[column];
                    above[column] += table[column];
                    seen += table[column];
                }
            }

            return s;
        };
    }

    private sealed class Reflected(ILaw inversions, double pairs) : ITails
    {
        public Chance AtMost(double x, Checkpoint checkpoint) => inversions.AtLeast((pairs - x) / 2, checkpoint);

        public Chance AtLeast(double x, Checkpoint checkpoint) => inversions.AtMost((pairs - x) / 2, checkpoint);
    }
}

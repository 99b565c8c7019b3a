namespace RankTests;

/// <summary>The square of a standardised sum, as a statistic of several groups is when there are two.</summary>
internal sealed class SquaredLaw(Pairing stratum) : NullLaw
{
    private readonly LinearLaw root = new([stratum], 0, 1, stratum.Scores.Tolerance(1e-11));

    public override bool HasSaddlepoint => true;

    public override bool IsPromisedAtAnyDepth => true;

    public override ExactWay Counting
    {
        get
        {
            ExactWay way = root.Counting;
            return way with { Law = checkpoint => new Squares(way.Law(checkpoint)) };
        }
    }

    public override TailEstimate Estimate(Extremes extremes, double tolerance, CancellationToken token) =>
        root.Estimate(Roots(extremes.High), tolerance, token);

    private static Extremes Roots(double square) => new(-Math.Sqrt(square), Math.Sqrt(square));

    // Only large values are ever extreme.
    private sealed class Squares(ITails root) : ITails
    {
        public Chance AtMost(double x, Checkpoint checkpoint) => Chance.Impossible;

        public Chance AtLeast(double x, Checkpoint checkpoint) => Significance.Exact(root, Roots(x), checkpoint).P;
    }
}

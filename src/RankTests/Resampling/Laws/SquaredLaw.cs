namespace RankTests;

/// <summary>The square of a standardised sum, as a statistic of several groups is when there are two.</summary>
/// <param name="root">The law of that sum.</param>
internal sealed class SquaredLaw(NullLaw root) : NullLaw
{
    public SquaredLaw(Pairing stratum)
        : this(new LinearLaw([stratum], 0, 1, stratum.Scores.Tolerance(1e-11)))
    {
    }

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

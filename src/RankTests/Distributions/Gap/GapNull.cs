namespace RankTests;

/// <summary>The largest gap between two distribution functions, when every way to deal the pooled values is equally likely.</summary>
/// <remarks>The corridor is that of the observed gap in whole numbers, so the extremes that are passed in add nothing to it.</remarks>
internal sealed class GapNull(Corridor corridor, long seenAt, PValueMethod method, CancellationToken cancellation)
    : NullLaw, INullModel, ITails
{
    /// <summary>The extremes to ask for: the statistic is 1 for an arrangement that leaves the corridor, and otherwise 0.</summary>
    public static Extremes Leaving => Extremes.AtLeast(1);

    public bool HasInformation => corridor.Reach > 0;

    public double LogArrangements => Logarithms.OfBinomial(corridor.Total, corridor.M);

    public NullLaw Law => this;

    // The estimate is close at any depth, so the limit law need never stand in for it where ties make that law too cautious.
    public override bool IsPromisedAtAnyDepth => true;

    public Cost ExactCost => CorridorWalk.Estimate(corridor, method == PValueMethod.Exact ? Cost.Feasible : Cost.Small, cancellation);

    public string ExactLimit =>
        "The exact distribution reaches about a million values in the smaller sample, and further with few distinct ones.";

    public ITails Exact(Checkpoint checkpoint) => this;

    public Chance AtMost(double x, Checkpoint checkpoint) => Chance.Impossible;

    public Chance AtLeast(double x, Checkpoint checkpoint) => CorridorWalk.Leaves(corridor, checkpoint);

    // Kolmogorov's law of √(mn/N) D, and on one side Smirnov's.
    public Chance Asymptotic(Extremes extremes)
    {
        double scaled = (double)corridor.Reach / Math.Sqrt((double)corridor.M * corridor.N * corridor.Total);
        return corridor.HasCeiling && corridor.HasFloor ? BridgeLimit.UpperTail(scaled, 1) : Chance.FromLog(-2 * scaled * scaled);
    }

    public override TailEstimate Estimate(Extremes extremes, double tolerance, CancellationToken token) =>
        CorridorDiffusion.Leaves(corridor, seenAt, token);

    public override Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
    {
        Corridor.Gate[] gates = [.. corridor.Gates()];
        return Simulation.Run(() => new GateResampler(corridor, gates), extremes, settings, checkpoint);
    }

    private sealed class GateResampler(Corridor corridor, Corridor.Gate[] gates) : Resampler([])
    {
        public override int Work => (int)Math.Min((4L * gates.Length) + 1, int.MaxValue);

        public override double Draw(ref RandomStream random, CancellationToken token)
        {
            long place = 0;
            long count = 0;
            foreach (Corridor.Gate gate in gates)
            {
                token.ThrowIfCancellationRequested();
                count += LogConcaveDraws.Marked(new(corridor.Total - place, corridor.M - count, gate.Place - place), ref random);
                place = gate.Place;
                if (count < gate.Least || count > gate.Most)
                {
                    return 1;
                }
            }

            return 0;
        }
    }
}

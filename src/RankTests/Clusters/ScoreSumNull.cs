namespace RankTests;

/// <summary>A standardised sum of scores that is counted where that is cheap, and otherwise left to the engine.</summary>
internal sealed class ScoreSumNull(Pairing pairing, double logArrangements, Func<Extremes, Chance> limitLaw, Func<Resampler> resamplers)
    : INullModel
{
    private ExactWay? way;

    public bool HasInformation => true;

    public double LogArrangements => logArrangements;

    public NullLaw Law { get; } = new LinearLaw([pairing], 0, 1, PermutationNull.Tolerance);

    public Cost ExactCost => Way.Cost;

    public string ExactLimit => "The exact distribution reaches about 25 clusters, and more of them when they are small or heavily tied.";

    private ExactWay Way => way ??= Law.Counting;

    // The ways to count report no progress of their own.
    public ITails Exact(Checkpoint checkpoint)
    {
        checkpoint.Reach(0.01);
        return Way.Law(checkpoint);
    }

    public Chance Asymptotic(Extremes extremes) => limitLaw(extremes);

    public Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint) =>
        Simulation.Run(resamplers, extremes with { Tolerance = PermutationNull.Tolerance }, settings, checkpoint);
}

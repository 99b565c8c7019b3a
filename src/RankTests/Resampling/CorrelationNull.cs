namespace RankTests;

/// <summary>The null model of a rank correlation, which writes its values out only for a method that needs them.</summary>
/// <param name="smooth">The statistic's law as far as its moments tell.</param>
/// <param name="create">Makes the model with the values written out.</param>
internal sealed class CorrelationNull(SmoothCorrelation smooth, Func<PermutationNull> create) : INullModel
{
    private PermutationNull Written => field ??= create();

    public required bool HasInformation { get; init; }

    public required Func<Extremes, Chance> LimitLaw { get; init; }

    /// <summary>The cost of the exact law, where that is known without the values.</summary>
    public required Cost? KnownCost { get; init; }

    public required bool IsPromisedAtAnyDepth { get; init; }

    public double LogArrangements => Written.LogArrangements;

    public NullLaw Law => new MomentsFirst(smooth, () => Written.Law, IsPromisedAtAnyDepth);

    public Cost ExactCost => KnownCost ?? Written.ExactCost;

    public string ExactLimit => Written.ExactLimit;

    public Significance Test(Extremes extremes, TestOptions options, CancellationToken token) =>
        Significance.Of(this, extremes with { Tolerance = PermutationNull.Tolerance }, options, token);

    public ITails Exact(Checkpoint checkpoint) => Written.Exact(checkpoint);

    public Chance Asymptotic(Extremes extremes) => LimitLaw(extremes);

    public Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint) =>
        Written.Simulate(extremes, settings, checkpoint);

    private sealed class MomentsFirst(SmoothCorrelation smooth, Func<NullLaw> create, bool isPromisedAtAnyDepth) : NullLaw
    {
        private NullLaw Full => field ??= create();

        public override bool IsPromisedAtAnyDepth => isPromisedAtAnyDepth;

        public override bool HasSaddlepoint => Full.HasSaddlepoint;

        public override ExactWay Counting => Full.Counting;

        public override bool CanSimulate => Full.CanSimulate;

        public override TailEstimate Estimate(Extremes extremes, double tolerance, CancellationToken token) =>
            smooth.Estimate(extremes) is var estimate && estimate.Error <= tolerance / 10
                ? estimate
                : Full.Estimate(extremes, tolerance, token);

        public override TailEstimate Refine(TailEstimate estimate, Extremes extremes, CancellationToken token) =>
            Full.Refine(estimate, extremes, token);

        public override Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint) =>
            Full.Simulate(extremes, settings, checkpoint);
    }
}

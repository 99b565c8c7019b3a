namespace RankTests;

/// <summary>What is known of a kind of statistic beyond its limit law. <see cref="DefaultMethod"/> keeps the promise with it.</summary>
internal abstract class NullLaw
{
    /// <summary>Whether the p-value is promised to a factor of 1.25 however small it is.</summary>
    public virtual bool IsPromisedAtAnyDepth => false;

    /// <summary>Whether the statistic is a sum of scores, for which <see cref="Estimate"/> is quick and as close as is asked.</summary>
    public virtual bool HasSaddlepoint => false;

    /// <summary>The cheapest way to count the law, besides the test's own.</summary>
    public virtual ExactWay Counting => ExactWay.None;

    /// <summary>Whether <see cref="Simulate"/> can keep the promise in the time allowed.</summary>
    public virtual bool CanSimulate => false;

    /// <summary>For a statistic outside the promise: the method to use, whatever its value.</summary>
    public PValueMethod? FixedMethod { get; private init; }

    public static NullLaw Unknown(PValueMethod method) => new UnknownLaw { FixedMethod = method };

    /// <summary>The p-value without counting or simulation. Where more work gives less error, it goes on to the tolerance.</summary>
    public abstract TailEstimate Estimate(Extremes extremes, double tolerance, CancellationToken token);

    /// <summary>A better estimate than that, if there is one that is too costly to judge the limit law by.</summary>
    public virtual TailEstimate Refine(TailEstimate estimate, Extremes extremes, CancellationToken token) => estimate;

    /// <summary>Simulates until the p-value is known well enough, however small it is.</summary>
    public virtual Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint) =>
        throw new InvalidOperationException("This law cannot be simulated.");

    private sealed class UnknownLaw : NullLaw
    {
        public override TailEstimate Estimate(Extremes extremes, double tolerance, CancellationToken token) => TailEstimate.Unknown;
    }
}

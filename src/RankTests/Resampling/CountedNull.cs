using System.Diagnostics;

namespace RankTests;

/// <summary>The null model of a frequency table that is past the tests' own exact laws. It is simulated a whole tie at a time.</summary>
internal sealed record CountedNull : INullModel
{
    public required bool HasInformation { get; init; }

    public required double LogArrangements { get; init; }

    public required Func<Extremes, Chance> LimitLaw { get; init; }

    public required Func<Resampler> Resamplers { get; init; }

    public required Func<NullLaw> CreateLaw { get; init; }

    public NullLaw Law => CreateLaw();

    public required string ExactLimit { get; init; }

    public Cost ExactCost => Cost.Unbounded;

    /// <summary>
    /// Every way to deal the pooled values into the groups is equally likely. The statistic is a <see cref="TiedRankSumResampler"/>'s.
    /// </summary>
    public static CountedNull OfDeals(
        PooledTable pooled,
        Func<Extremes, Chance> limitLaw,
        Func<double[], long[], double> statistic,
        Func<NullLaw> law,
        string exactLimit) => new()
        {
            HasInformation = pooled.Counts.Length > 1,
            LogArrangements = pooled.LogDeals,
            LimitLaw = limitLaw,
            Resamplers = () => new TiedRankSumResampler(pooled.Sizes, pooled.Counts, statistic),
            CreateLaw = law,
            ExactLimit = exactLimit,
        };

    public ITails Exact(Checkpoint checkpoint) => throw new UnreachableException("The cost is never feasible.");

    public Chance Asymptotic(Extremes extremes) => LimitLaw(extremes);

    // One rank among 10¹⁴ must still tell, so only the last bits of a statistic are put down to rounding.
    public Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint) =>
        Simulation.Run(Resamplers, extremes with { Tolerance = 1e-15 }, settings, checkpoint);
}

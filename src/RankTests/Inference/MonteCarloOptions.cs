namespace RankTests;

/// <summary>The settings of a Monte Carlo p-value.</summary>
public sealed record MonteCarloOptions
{
    /// <summary>
    /// The number of resamples, at least 1. Null means 9,999 under <see cref="PValueMethod.MonteCarlo"/>, with which the smallest
    /// one-sided p-value is 0.0001, and as many as it takes under <see cref="PValueMethod.Auto"/>.
    /// </summary>
    public int? Resamples { get; init; }

    /// <summary>The seed; 0 by default. The same data and seed give the same p-value.</summary>
    public long Seed { get; init; }

    /// <summary>The most threads to use, at least 1. Null means the calling thread alone. The result does not depend on it.</summary>
    public int? MaxDegreeOfParallelism { get; init; }

    internal static MonteCarloOptions Default { get; } = new();

    internal int ResampleCount => Resamples ?? 9_999;

    internal void Check(string parameter)
    {
        Arguments.CheckPositive(Resamples, "MonteCarlo.Resamples", parameter);
        Arguments.CheckPositive(MaxDegreeOfParallelism, "MonteCarlo.MaxDegreeOfParallelism", parameter);
    }
}

using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>How a Monte Carlo p-value was obtained, and how precise it is.</summary>
public sealed record MonteCarloSummary
{
    /// <summary>The number of resamples.</summary>
    [JsonRequired]
    public int Resamples { get; init; }

    /// <summary>The seed that reproduces the p-value.</summary>
    public long Seed { get; init; }

    /// <summary>The standard error of the p-value as an estimate of the exact one.</summary>
    public double StandardError { get; init; }
}

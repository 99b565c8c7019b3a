using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The settings of <see cref="SimulatedPower"/>.</summary>
public sealed record SimulatedPowerOptions : PlanningOptions
{
    /// <summary>The number of simulated studies, at least 1. Null means 10,000, for a standard error of at most 0.005.</summary>
    public int? Runs { get; init; }

    /// <summary>The seed; 0 by default. The same study and seed give the same power.</summary>
    public long Seed { get; init; }

    /// <inheritdoc cref="MonteCarloOptions.MaxDegreeOfParallelism"/>
    public int? MaxDegreeOfParallelism { get; init; }

    /// <inheritdoc cref="TestOptions.Progress"/>
    [JsonIgnore]
    public IProgress<double>? Progress { get; init; }

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckPositive(Runs, nameof(Runs), parameter);
        Arguments.CheckPositive(MaxDegreeOfParallelism, nameof(MaxDegreeOfParallelism), parameter);
    }
}

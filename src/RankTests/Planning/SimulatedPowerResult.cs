using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The result of <see cref="SimulatedPower"/>.</summary>
public sealed record SimulatedPowerResult
{
    /// <summary>The share of the runs in which the test rejected.</summary>
    public double Power { get; init; }

    /// <summary>The standard error of that share.</summary>
    public double StandardError { get; init; }

    /// <summary>The number of runs.</summary>
    [JsonRequired]
    public int Runs { get; init; }

    /// <summary>The seed that reproduces the result.</summary>
    public long Seed { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"Simulated power = {Power:0.###}, standard error = {StandardError:0.####}, runs = {Runs}");
}

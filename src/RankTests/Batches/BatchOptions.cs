using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The settings of <see cref="Batch"/>.</summary>
public sealed record BatchOptions : IOptions
{
    /// <inheritdoc cref="MonteCarloOptions.MaxDegreeOfParallelism"/>
    public int? MaxDegreeOfParallelism { get; init; }

    /// <inheritdoc cref="TestOptions.Progress"/>
    [JsonIgnore]
    public IProgress<double>? Progress { get; init; }

    void IOptions.Check(string parameter) => Arguments.CheckPositive(MaxDegreeOfParallelism, nameof(MaxDegreeOfParallelism), parameter);
}

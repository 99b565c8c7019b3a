using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The settings of <see cref="Batch.MaxT"/>.</summary>
public sealed record MaxTOptions : IOptions
{
    /// <inheritdoc cref="DirectionalTestOptions.Alternative"/>
    public Alternative Alternative { get; init; }

    /// <inheritdoc cref="TestOptions.NaNPolicy"/>
    public NaNPolicy NaNPolicy { get; init; }

    /// <summary>
    /// The number of permutations, at least 1. Null means 9,999. If there are no more than that in all, and at most a million,
    /// each is used once and the p-values are exact.
    /// </summary>
    public int? Resamples { get; init; }

    /// <inheritdoc cref="MonteCarloOptions.Seed"/>
    public long Seed { get; init; }

    /// <inheritdoc cref="MonteCarloOptions.MaxDegreeOfParallelism"/>
    public int? MaxDegreeOfParallelism { get; init; }

    /// <inheritdoc cref="TestOptions.Progress"/>
    [JsonIgnore]
    public IProgress<double>? Progress { get; init; }

    void IOptions.Check(string parameter)
    {
        Arguments.CheckDefined(Alternative, parameter);
        Arguments.CheckDefined(NaNPolicy, parameter);
        Arguments.CheckPositive(Resamples, nameof(Resamples), parameter);
        Arguments.CheckPositive(MaxDegreeOfParallelism, nameof(MaxDegreeOfParallelism), parameter);
    }
}

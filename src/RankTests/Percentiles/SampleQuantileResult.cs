using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>A quantile of one sample, in the unit of the data.</summary>
public sealed record SampleQuantileResult
{
    /// <summary>The share of the population that lies below the quantile, such as 0.99.</summary>
    [JsonRequired]
    public double Probability { get; init; }

    /// <summary>The sample's quantile, interpolated between two values as R and NumPy do by default.</summary>
    public double Estimate { get; init; }

    /// <summary>Its interval, with the level that it achieves on continuous data. Ties only raise that.</summary>
    public ConfidenceInterval Interval { get; init => field = value ?? new(); } = new();

    /// <summary>The estimate and its interval as time spans; null unless the data were.</summary>
    public DurationEstimate? Duration { get; init; }

    /// <summary>The fewest values with which no end that was asked for is open.</summary>
    public long SizeNeeded { get; init; }

    /// <inheritdoc cref="HodgesLehmannResult.Size"/>
    public long Size { get; init; }

    /// <inheritdoc cref="TestResult.Omitted"/>
    public long Omitted { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString()
    {
        string estimate = DurationEstimate.Show(Estimate, Interval, Duration);
        return FormattableString.Invariant($"{Text.Percentile(Probability)} = {estimate}, n = {Size}{Text.Needed(Size, SizeNeeded)}");
    }
}

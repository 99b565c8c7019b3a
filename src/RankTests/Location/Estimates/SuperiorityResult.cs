using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The result of <see cref="Superiority"/>. A one-sided interval runs to the end of the range.</summary>
public sealed record SuperiorityResult
{
    /// <inheritdoc cref="WilcoxonRankSumResult.ProbabilityOfSuperiority"/>
    public double ProbabilityOfSuperiority { get; init; }

    /// <summary>Its interval, within 0 to 1.</summary>
    [JsonRequired]
    public ConfidenceInterval Interval { get; init => field = value ?? new(); } = new();

    /// <inheritdoc cref="WilcoxonRankSumResult.RankBiserialCorrelation"/>
    public double RankBiserialCorrelation { get; init; }

    /// <summary>Its interval, within −1 to 1.</summary>
    public ConfidenceInterval RankBiserialInterval { get; init => field = value ?? new(); } = new();

    /// <inheritdoc cref="HodgesLehmannResult.Size"/>
    public long Size { get; init; }

    /// <inheritdoc cref="TestResult.Omitted"/>
    public long Omitted { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"Superiority = {Interval.Show(ProbabilityOfSuperiority)}, {Interval}, n = {Size}");
}

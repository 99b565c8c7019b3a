using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>One group in the result of a test of several.</summary>
public sealed record GroupSummary
{
    /// <summary>The caller's label as culture-invariant text, dates in ISO 8601; null when the groups came as a list.</summary>
    public string? Label { get; init; }

    /// <summary>The number of values in the group, not counting those omitted.</summary>
    [JsonRequired]
    public long Size { get; init; }

    /// <summary>The mean of its values' mid-ranks.</summary>
    public double MeanRank { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => FormattableString.Invariant($"{Label ?? "Group"}: n = {Size}, mean rank = {MeanRank:0.##}");

    internal static GroupSummary Of(string? label, long size, double doubledRankSum) =>
        new() { Label = label, Size = size, MeanRank = doubledRankSum / 2 / size };
}

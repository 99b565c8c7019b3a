using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>One group in the result of <see cref="LogRank"/>.</summary>
public sealed record LogRankGroup
{
    /// <summary>The caller's label as culture-invariant text, dates in ISO 8601.</summary>
    public string? Label { get; init; }

    /// <summary>The number of units in the group, not counting those omitted.</summary>
    [JsonRequired]
    public long Size { get; init; }

    /// <summary>How many of them had the event.</summary>
    public long Events { get; init; }

    /// <summary>The events it would expect if all groups were alike, given how many it had at risk at each time. Not weighted.</summary>
    public double ExpectedEvents { get; init; }

    /// <summary>
    /// Its weighted events less those expected, in standard deviations. Above 0, its events come sooner, so its times are shorter.
    /// Null if that cannot vary.
    /// </summary>
    public double? Z { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{Label ?? "Group"}: n = {Size}, events = {Events}, expected = {ExpectedEvents:0.##}");
}

using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>A part of a series between changes.</summary>
public sealed record SeriesSegment
{
    /// <summary>The index, in the data as given, of its earliest value.</summary>
    public int Index { get; init; }

    /// <summary>The number of its values, not counting those omitted.</summary>
    [JsonRequired]
    public long Size { get; init; }

    /// <summary>Their median; null if it is infinite, or if they are not numbers.</summary>
    public double? Median { get; init; }

    /// <summary>Their mean, which says more when most are equal; null likewise.</summary>
    public double? Mean { get; init; }

    /// <summary>The median as a time span; null unless the values are times. The median and the mean are then in ticks.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TimeSpan? Duration { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"From {Index}: n = {Size}, median = {Show(Median)}, mean = {Show(Mean)}");

    internal string Show(double? value) =>
        value is not double known ? "undefined" : Duration is null ? Text.Number(known) : Text.Duration(new((long)Math.Round(known)));
}

using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>A part of a series between changes. Time spans are in ticks.</summary>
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

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"From {Index}: n = {Size}, median = {Show(Median)}, mean = {Show(Mean)}");

    internal static string Show(double? value) => value is double known ? Text.Number(known) : "undefined";
}

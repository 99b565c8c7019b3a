using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The result of <see cref="SampleSize"/>.</summary>
public sealed record SampleSizeResult
{
    /// <summary>The number of values or pairs in all.</summary>
    [JsonRequired]
    public long Size { get; init; }

    /// <summary>The size of the first sample, or of the only one.</summary>
    public long SizeX { get; init; }

    /// <summary>The size of the second sample; 0 for a test of one sample.</summary>
    public long SizeY { get; init; }

    /// <summary>The power at that size, which is at least the one asked for.</summary>
    public double Power { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => SizeY == 0
        ? FormattableString.Invariant($"Sample size: n = {Size}, power = {Power:0.###}")
        : FormattableString.Invariant($"Sample size: n = {SizeX} v {SizeY}, power = {Power:0.###}");
}

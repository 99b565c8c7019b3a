using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The confidence region of a <see cref="HomogeneityFit"/>: the slopes whose statistic is at most a critical value.</summary>
/// <remarks>Unless the fit is proven, this is what a search found. <see cref="HomogeneityFit.Contains"/> is exact either way.</remarks>
public sealed record SlopeRegion
{
    /// <summary>The confidence level, such as 0.95.</summary>
    [JsonRequired]
    public double Level { get; init; }

    /// <summary>That quantile of the permutation distribution; null if there are too few permutations to reject anything.</summary>
    public double? CriticalValue { get; init; }

    /// <summary>Whether no slopes fit, so that the model is rejected.</summary>
    public bool IsEmpty { get; init; }

    /// <summary>Whether the region reaches to infinity.</summary>
    public bool IsUnbounded { get; init; }

    /// <summary>Whether the region has gaps; null when only a sweep could tell. Small gaps near its ends are usual.</summary>
    public bool? IsSplit { get; init; }

    /// <summary>The least and the greatest slope in the region. Null when it is empty, or when there are several slopes.</summary>
    public ConfidenceInterval? Bounds { get; init; }

    /// <summary>
    /// The least and the greatest value of each slope in the region, which hold for all slopes at once. None when the region is empty.
    /// With several slopes they are searched for, and a ragged region may reach a little further.
    /// </summary>
    public IReadOnlyList<ConfidenceInterval> SlopeBounds { get; init => field = ValueList.Of(value); } =
        ValueList.Of<ConfidenceInterval>(null);

    /// <summary>The stretches that make up the region, in ascending order. Only a proven fit lists them.</summary>
    public IReadOnlyList<ConfidenceInterval> Pieces { get; init => field = ValueList.Of(value); } = ValueList.Of<ConfidenceInterval>(null);

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() =>
        IsEmpty ? $"{Text.Percent(Level)} region: empty"
        : Bounds is null ? $"{Text.Percent(Level)} region: {(IsUnbounded ? "unbounded" : "bounded")}"
        : Pieces.Count > 1 ? FormattableString.Invariant($"{Bounds}, in {Pieces.Count} pieces")
        : Bounds.ToString();
}

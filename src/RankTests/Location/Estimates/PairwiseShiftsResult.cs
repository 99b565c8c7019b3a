using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The shifts between all pairs of groups. Each comes from its two groups alone, so they need not add up.</summary>
/// <typeparam name="TLabel">The type of the labels.</typeparam>
public sealed record PairwiseShiftsResult<TLabel>
{
    /// <summary>The pairs 12, 13, …, 23, … of the groups in order of first appearance.</summary>
    [JsonRequired]
    public IReadOnlyList<PairwiseShift<TLabel>> Comparisons { get; init => field = ValueList.Of(value); } =
        ValueList.Of<PairwiseShift<TLabel>>(null);

    /// <inheritdoc cref="HodgesLehmannResult.Size"/>
    public long Size { get; init; }

    /// <inheritdoc cref="TestResult.Omitted"/>
    public long Omitted { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => FormattableString.Invariant($"Pairwise shifts: {Comparisons.Count} pairs, n = {Size}");
}

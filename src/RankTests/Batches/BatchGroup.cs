using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>One group's tests in a <see cref="BatchGroupsResult{TLabel}"/>.</summary>
/// <typeparam name="TLabel">The type of the labels.</typeparam>
public sealed record BatchGroup<TLabel>
{
    /// <summary>The group's label.</summary>
    public TLabel Label { get; init; } = default!;

    /// <summary>An item for each column. The group is the first sample.</summary>
    [JsonRequired]
    public BatchResult<WilcoxonRankSumResult> Metrics { get; init; } = new();

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => $"{Text.Label(Label)}: {Metrics}";
}

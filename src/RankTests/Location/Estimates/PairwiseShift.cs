using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The shift of one group from another.</summary>
/// <typeparam name="TLabel">The type of the labels.</typeparam>
public sealed record PairwiseShift<TLabel>
{
    /// <summary>The first group's label.</summary>
    public TLabel First { get; init; } = default!;

    /// <summary>The second group's label.</summary>
    public TLabel Second { get; init; } = default!;

    /// <summary>How far the first lies above the second.</summary>
    [JsonRequired]
    public HodgesLehmannResult Shift { get; init => field = value ?? new(); } = new();

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => $"{Text.Label(First)} v {Text.Label(Second)}: {Shift}";
}

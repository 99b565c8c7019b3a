using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The result of <see cref="SteelDwass"/>.</summary>
/// <typeparam name="TLabel">The type of the labels.</typeparam>
public sealed record SteelDwassResult<TLabel>
{
    /// <inheritdoc cref="DunnResult{TLabel}.Comparisons"/>
    [JsonRequired]
    public IReadOnlyList<DunnComparison<TLabel>> Comparisons { get; init => field = ValueList.Of(value); } =
        ValueList.Of<DunnComparison<TLabel>>(null);

    /// <inheritdoc cref="TestResult.Size"/>
    public long Size { get; init; }

    /// <inheritdoc cref="TestResult.Omitted"/>
    public long Omitted { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => FormattableString.Invariant($"Steel-Dwass: {Comparisons.Count} comparisons, n = {Size}");
}

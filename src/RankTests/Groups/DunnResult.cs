using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The result of <see cref="Dunn"/>, and of the comparisons of treatments in <see cref="Friedman"/>.</summary>
/// <typeparam name="TLabel">The type of the labels.</typeparam>
public sealed record DunnResult<TLabel>
{
    /// <summary>
    /// The pairs 12, 13, …, 23, … of the groups in order of first appearance; or each other group, first, against the control.
    /// </summary>
    [JsonRequired]
    public IReadOnlyList<DunnComparison<TLabel>> Comparisons { get; init => field = ValueList.Of(value); } =
        ValueList.Of<DunnComparison<TLabel>>(null);

    /// <summary>How the p-values were adjusted.</summary>
    public PValueAdjustment Adjustment { get; init; }

    /// <inheritdoc cref="TestResult.Size"/>
    public long Size { get; init; }

    /// <inheritdoc cref="TestResult.Omitted"/>
    public long Omitted { get; init; }

    /// <summary>The groups' labels by position, which names the pairs of a GroupBy; none if the groups came as a list.</summary>
    /// <remarks>They are culture-invariant text, and results that differ only in them are equal.</remarks>
    public IReadOnlyList<string?> Labels { get; init => field = ValueList.OfLabels(value); } = ValueList.OfLabels(null);

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"Dunn: {Comparisons.Count} comparisons, adjustment = {Adjustment}, n = {Size}");
}

namespace RankTests;

/// <summary>The result of <see cref="Dunn"/>.</summary>
/// <typeparam name="TLabel">The type of the labels.</typeparam>
public sealed record DunnResult<TLabel>
{
    /// <summary>
    /// The pairs 12, 13, …, 23, … of the groups in order of first appearance; or each other group, first, against the control.
    /// </summary>
    public IReadOnlyList<DunnComparison<TLabel>> Comparisons { get; init => field = ValueList.Of(value); } =
        ValueList.Of<DunnComparison<TLabel>>(null);

    /// <summary>How the p-values were adjusted.</summary>
    public PValueAdjustment Adjustment { get; init; }

    /// <inheritdoc cref="TestResult.Size"/>
    public long Size { get; init; }

    /// <inheritdoc cref="TestResult.Omitted"/>
    public long Omitted { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"Dunn: {Comparisons.Count} comparisons, adjustment = {Adjustment}, n = {Size}");
}

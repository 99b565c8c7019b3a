using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The result of testing each group of rows in each column of a matrix.</summary>
/// <typeparam name="TLabel">The type of the labels.</typeparam>
public sealed record BatchGroupsResult<TLabel>
{
    /// <summary>The groups in order of first appearance, without the control if there is one.</summary>
    [JsonRequired]
    public IReadOnlyList<BatchGroup<TLabel>> Groups { get; init => field = ValueList.Of(value); } = ValueList.Of<BatchGroup<TLabel>>(null);

    /// <summary>Adjusts for multiple testing, with the tests of all groups and columns as one family.</summary>
    /// <param name="adjustment">The method; Holm's by default.</param>
    /// <param name="familySize">The number of tests in all, if there are more than these. The others count as p = 1.</param>
    /// <returns>For each group, the adjusted p-value of each column, and null for one that has none.</returns>
    /// <exception cref="ArgumentException">There is no such method, or the family is too small.</exception>
    public double?[][] AdjustPValues(PValueAdjustment adjustment = PValueAdjustment.Holm, long? familySize = null) =>
        ByGroup(Pooled().AdjustPValues(adjustment, familySize));

    /// <summary>The same as natural logarithms, which keep their order where p-values underflow to 0.</summary>
    /// <inheritdoc cref="AdjustPValues"/>
    public double?[][] AdjustLogPValues(PValueAdjustment adjustment = PValueAdjustment.Holm, long? familySize = null) =>
        ByGroup(Pooled().AdjustLogPValues(adjustment, familySize));

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => FormattableString.Invariant($"{Pooled()}, in {Groups.Count} groups");

    private BatchResult<WilcoxonRankSumResult> Pooled() => new() { Items = [.. Groups.SelectMany(group => group.Metrics.Items)] };

    private double?[][] ByGroup(double?[] pooled)
    {
        int taken = 0;
        return [.. Groups.Select(group => pooled[taken..(taken += group.Metrics.Items.Count)])];
    }
}

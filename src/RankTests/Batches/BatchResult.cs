using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace RankTests;

#pragma warning disable RS0027 // The overload without a family size is released, and can gain no parameter.

/// <summary>The result of <see cref="Batch"/>.</summary>
/// <typeparam name="TResult">The result of the test.</typeparam>
public sealed record BatchResult<TResult>
    where TResult : class
{
    /// <summary>An item for each metric, in the order given.</summary>
    [JsonRequired]
    public IReadOnlyList<BatchItem<TResult>> Items { get; init => field = ValueList.Of(value); } = ValueList.Of<BatchItem<TResult>>(null);

    /// <summary>Adjusts for multiple testing, as <see cref="PValues"/> does, among the metrics that have a p-value.</summary>
    /// <param name="adjustment">The method; Holm's by default.</param>
    /// <returns>The adjusted p-value of each metric, and null for one that has none.</returns>
    /// <exception cref="ArgumentOutOfRangeException">There is no such method.</exception>
    public double?[] AdjustPValues(PValueAdjustment adjustment = PValueAdjustment.Holm) =>
        PValues.Adjust(Items.Select(item => (item.Result as TestResult)?.PValue), adjustment);

    /// <summary>The same within a larger family.</summary>
    /// <param name="adjustment">The method; Holm's by default.</param>
    /// <param name="familySize">The number of tests in all, if there are more than this batch has. The others count as p = 1.</param>
    /// <returns>The adjusted p-value of each metric, and null for one that has none.</returns>
    /// <exception cref="ArgumentException">There is no such method, or the family is too small.</exception>
    [OverloadResolutionPriority(-1)]
    public double?[] AdjustPValues(PValueAdjustment adjustment = PValueAdjustment.Holm, long? familySize = null) =>
        PValues.Adjust(Items.Select(item => (item.Result as TestResult)?.PValue), adjustment, familySize);

    /// <summary>The same as natural logarithms, which keep their order where p-values underflow to 0.</summary>
    /// <param name="adjustment">The method; Holm's by default.</param>
    /// <param name="familySize">The number of tests in all, if there are more than this batch has. The others count as p = 1.</param>
    /// <returns>The logarithm of the adjusted p-value of each metric, and null for one that has none.</returns>
    /// <exception cref="ArgumentException">There is no such method, or the family is too small.</exception>
    public double?[] AdjustLogPValues(PValueAdjustment adjustment = PValueAdjustment.Holm, long? familySize = null) =>
        PValues.AdjustLog(Items.Select(item => (item.Result as TestResult)?.LogPValue), adjustment, familySize);

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString()
    {
        int Count(BatchStatus status) => Items.Count(item => item.Status == status);
        return FormattableString.Invariant(
            $"Batch: {Count(BatchStatus.Tested)} tested, {Count(BatchStatus.Constant)} constant, {Count(BatchStatus.Refused)} refused");
    }
}

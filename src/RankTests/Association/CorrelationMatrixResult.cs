using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The result of testing every pair of columns for correlation.</summary>
/// <typeparam name="TResult">The result of one pair.</typeparam>
public sealed record CorrelationMatrixResult<TResult>
    where TResult : TestResult
{
    /// <summary>The names of the columns; empty if they have none.</summary>
    public IReadOnlyList<string> Names { get; init => field = ValueList.Of(value); } = ValueList.Of<string>(null);

    /// <summary>
    /// At [i][j], the result with column i as x and column j as y. Only <see cref="KendallResult.SomersD"/> differs at [j][i]. The
    /// diagonal has each column against itself. A pair with no complete row has a size of 0, no statistic and p = 1.
    /// </summary>
    [JsonRequired]
    public IReadOnlyList<IReadOnlyList<TResult>> Pairs
    {
        get;
        init => field = ValueList.Of(value?.Select(ValueList.Of));
    } = ValueList.Of<IReadOnlyList<TResult>>(null);

    /// <summary>Adjusts for multiple testing, with each pair of different columns counted once.</summary>
    /// <param name="adjustment">The method; Holm's by default.</param>
    /// <param name="familySize">The number of tests in all, if there are more than these. The others count as p = 1.</param>
    /// <returns>The adjusted p-values, laid out as <see cref="Pairs"/> is, with null on the diagonal.</returns>
    /// <exception cref="ArgumentException">There is no such method, or the family is too small.</exception>
    public double?[][] AdjustPValues(PValueAdjustment adjustment = PValueAdjustment.Holm, long? familySize = null) =>
        Square(PValues.Adjust(Distinct().Select(pair => pair.PValue), adjustment, familySize));

    /// <summary>The same as natural logarithms, which keep their order where p-values underflow to 0.</summary>
    /// <inheritdoc cref="AdjustPValues"/>
    public double?[][] AdjustLogPValues(PValueAdjustment adjustment = PValueAdjustment.Holm, long? familySize = null) =>
        Square(PValues.AdjustLog(Distinct().Select(pair => pair.LogPValue), adjustment, familySize));

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"Correlation matrix: {Pairs.Count} columns, {Pairs.Count * (Pairs.Count - 1L) / 2} pairs");

    private IEnumerable<TResult> Distinct() => Pairs.SelectMany((row, i) => row.Take(i));

    private double?[][] Square(double[] distinct)
    {
        double?[][] square = [.. Pairs.Select(_ => new double?[Pairs.Count])];
        for (int i = 0, next = 0; i < square.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                square[i][j] = square[j][i] = distinct[next++];
            }
        }

        return square;
    }
}

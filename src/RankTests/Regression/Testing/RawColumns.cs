namespace RankTests;

/// <summary>
/// Tested columns that are mostly one value, such as dummies, less only their means. A simulation permutes these if it can.
/// </summary>
/// <remarks>
/// Rank scores are orthogonal to the nuisance columns, so their sum over a rare group is as lumpy as if there were none. Permuted scores
/// are not, and taking the nuisance out of the dummy would blur each lump, so that half of it went uncounted.
/// </remarks>
internal sealed class RawColumns
{
    // If the nuisance explains more than the rest of the columns, their law is no longer near that of the sums.
    private const double LeastNew = 0.8;

    // The sums with the raw columns, as combinations of those with the influences.
    private readonly double[][] overlaps;

    private RawColumns(double[][] columns, double[][] overlaps)
    {
        Columns = columns;
        this.overlaps = overlaps;
    }

    /// <summary>Orthonormal over the observations.</summary>
    public double[][] Columns { get; }

    /// <summary>Null if the columns are not of that kind, or the nuisance explains much of them.</summary>
    public static RawColumns? Of(LinearModel model, TestedColumns tested, CancellationToken token)
    {
        if (model.Width == 1 || !tested.IsPlain || !Array.TrueForAll(tested.Given.Values, column => IsMostlyOne(column, model)))
        {
            return null;
        }

        var constant = ColumnBasis.OfConstant(model.Intercept, model.WeightsIfAny);
        ColumnBasis basis = model.Extend(constant, tested.Given, token);
        double[][] columns = [.. Enumerable.Range(1, tested.Count)
            .Select(k => basis.Combination(new(basis.Count) { [k] = 1 / Math.Sqrt(model.TotalWeight) }, token))];
        double[][] overlaps = Array.ConvertAll(columns, tested.Sums);
        return overlaps.Average(row => SmallVector.Dot(row, row)) >= LeastNew ? new(columns, overlaps) : null;
    }

    /// <summary>The length of the sums with these columns, from those with the influences.</summary>
    public double Length(double[] sums) => SmallVector.Length([.. overlaps.Select(row => SmallVector.Dot(row, sums))]);

    // Whether half the observations or more have the least value, or the greatest, or 0.
    private static bool IsMostlyOne(double[] given, LinearModel model)
    {
        double[] column = model.InModelOrder(given);
        double CountOf(double common) => column.Zip(model.Counts, (value, count) => value == common ? count : 0).Sum();
        return Array.Exists([0, column.Min(), column.Max()], common => 2 * CountOf(common) >= model.Size);
    }
}

namespace RankTests;

/// <summary>
/// A linear model as the path algorithm wants it: equal rows merged into one with a weight, the regressors orthonormal,
/// and the response near 1 in size. Quantile regression is equivariant, so none of this changes its solution.
/// </summary>
internal sealed class QuantileProblem
{
    /// <summary>A residual this small beside the fitted values is a rounding error, and its row lies on the plane.</summary>
    public const double RelativeTolerance = 2e-13;

    private readonly double[] rows;
    private readonly double centre;
    private readonly double unit;
    private double[]? sensitivities;

    public QuantileProblem(LinearModel model, CancellationToken token)
    {
        Model = model;
        Width = model.Basis.Count;
        int[] firsts = [.. Enumerable.Range(0, model.Rows).Where(row => !model.Repeats(row))];
        rows = model.Basis.OrthonormalRows(firsts, token);
        Weights = [.. firsts.Select((first, i) => (i + 1 < firsts.Length ? firsts[i + 1] : model.Rows) - first)];
        Norms = [.. Enumerable.Range(0, firsts.Length).Select(i => Math.Sqrt(SmallVector.Dot(Row(i), Row(i))))];

        // The median and the typical distance from it, which outliers cannot move. Halves cannot overflow.
        centre = model.Y[model.Rows / 2];
        double[] distances = [.. model.Y.Where(y => y != centre).Select(y => Math.Abs((y / 2) - (centre / 2)))];
        double farthest = distances.DefaultIfEmpty().Max();
        double typical = distances.Length > 0 ? Selection.Median(distances) : Math.Abs(centre);
        unit = Math.ScaleB(1, Math.Max(Math.ILogB(Math.Max(typical, Math.ScaleB(farthest, -800))), -1022));
        Y = [.. firsts.Select(row => (model.Y[row] / unit) - (centre / unit))];
        Tolerance = (RelativeTolerance * typical / unit) + (2e-15 * Math.Max(Math.Abs(centre), model.SourceMagnitude) / unit);
    }

    public LinearModel Model { get; }

    /// <summary>The number of distinct rows.</summary>
    public int Count => Y.Length;

    /// <summary>The number of coefficients, p.</summary>
    public int Width { get; }

    public double[] Y { get; }

    public int[] Weights { get; }

    /// <summary>The length of each row, at least 1.</summary>
    public double[] Norms { get; }

    /// <summary>The part of the tolerance that does not shrink with the coefficients.</summary>
    public double Tolerance { get; }

    public ReadOnlySpan<double> Row(int i) => rows.AsSpan(i * Width, Width);

    /// <summary>The right-hand side of the dual constraints, (1 − τ) X′1. Every column but the first has mean 0.</summary>
    public double[] Constraints(double tau) => [(1 - tau) * Model.Rows, .. new double[Width - 1]];

    /// <summary>The intercept and slopes in the caller's units, one for each column of the basis.</summary>
    public double[] Coefficients(ReadOnlySpan<double> beta, string parameter = "y")
    {
        double[] coefficients = Model.Basis.Coefficients([beta[0] + (centre / unit), .. beta[1..]], unit);
        if (!Array.TrueForAll(coefficients, double.IsFinite))
        {
            throw new ArgumentException("A coefficient overflows. Rescale y or the regressors.", parameter);
        }

        // On counts a slope is often exactly 0, or 1, and so are both ends of its interval. Rounding must not move them off it.
        sensitivities ??= Model.Basis.Sensitivities(unit);
        double noise = ((RelativeTolerance * SmallVector.Size(beta)) + Tolerance) / 4;
        return [.. coefficients.Select((value, j) => DecimalArithmetic.Tidy(value, noise * sensitivities[j]))];
    }

    /// <summary>One item for each row of the model, from one for each distinct row.</summary>
    public T[] Expand<T>(Func<int, T> item)
    {
        var items = new T[Model.Rows];
        for (int i = 0, row = 0; i < Count; row += Weights[i++])
        {
            items.AsSpan(row, Weights[i]).Fill(item(i));
        }

        return items;
    }
}

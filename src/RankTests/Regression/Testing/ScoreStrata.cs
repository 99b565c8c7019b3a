namespace RankTests;

/// <summary>Groups of rows whose tied scores vary about alike, where the nuisance columns show that not all do.</summary>
/// <remarks>
/// Untied scores have one law in every row. Those of flags and zeros do not: they vary most where the events are. So they may be
/// permuted only among rows that the nuisance gives about the same variance. For one factor, that is the test of Mantel and Haenszel.
/// </remarks>
internal sealed class ScoreStrata
{
    // The fitted variances within a stratum differ by up to √2. Those below this share of the mean are all in one.
    private const double StrataPerDoubling = 2;
    private const double LeastVariance = 1.0 / 16;

    private readonly LinearModel model;

    private ScoreStrata(LinearModel model, int[][] rows)
    {
        this.model = model;
        Rows = rows;
    }

    /// <summary>The model's rows in each stratum.</summary>
    public int[][] Rows { get; }

    /// <summary>What a sum of products within the strata is divided by, for the room that the other nuisance columns take.</summary>
    public double Crowding => Math.Sqrt(Math.Max((model.Size - Rows.Length) / (double)(model.Size - model.Width), 1));

    /// <summary>Null unless the squares of the rows' centred scores follow the nuisance columns by more than chance.</summary>
    public static ScoreStrata? Of(LinearModel model, double[] squares, CancellationToken token)
    {
        if (model.Width == 1)
        {
            return null;
        }

        ColumnBasis basis = model.Kind == WeightKind.Counts ? model.Basis(token) : model.BasisUnder(null, token);
        (double total, double explained) = basis.SumsOfSquares(squares, 1);
        double mean = Vectors.Dot(squares, model.Counts) / model.Size;
        if (!(total > 1e-12 * model.Size * mean * mean) || Tails.ChiSquared(model.Size * explained / total, model.Width - 1).Value > 0.05)
        {
            return null;
        }

        // The offset keeps simple ratios off the borders.
        double[] left = basis.Residuals(squares, token);
        double Stratum(int row) =>
            Math.Floor((StrataPerDoubling * Math.Log2(Math.Max((squares[row] - left[row]) / mean, LeastVariance))) + 0.4321);
        int[][] rows = [.. Enumerable.Range(0, model.Rows).GroupBy(Stratum).OrderBy(own => own.Key).Select(own => own.ToArray())];
        return rows.Length > 1 ? new(model, rows) : null;
    }

    /// <summary>The clouds of two sets of columns in each stratum in which both vary.</summary>
    public (StoredCloud First, StoredCloud Second)[] Clouds(double[][] first, double[][] second)
    {
        StoredCloud Cloud(double[][] columns, int[] rows) =>
            new(Array.ConvertAll(columns, column => Indexing.Gather(column, rows)), Indexing.Gather(model.Counts, rows));
        (StoredCloud First, StoredCloud Second)[] all = Array.ConvertAll(Rows, rows => (Cloud(first, rows), Cloud(second, rows)));
        double Whole(double[][] columns) => columns.Sum(column => column.Zip(model.Counts, (value, count) => count * value * value).Sum());
        (double ofFirst, double ofSecond) = (Whole(first), Whole(second));
        return Array.FindAll(all, own => own.First.SumOfSquares > 1e-14 * ofFirst && own.Second.SumOfSquares > 1e-14 * ofSecond);
    }

    /// <summary>The matrix Σ x y′ of those clouds as the data pair them, by rows.</summary>
    public double[] Observed((StoredCloud First, StoredCloud Second)[] clouds)
    {
        double[][] matrices = Array.ConvertAll(clouds, own => own.First.Products(own.Second));
        return [.. matrices[0].Select((_, cell) => matrices.Sum(matrix => matrix[cell]) / Crowding)];
    }
}

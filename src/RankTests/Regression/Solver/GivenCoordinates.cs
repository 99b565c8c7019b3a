namespace RankTests;

/// <summary>The model's own columns, with the sparse ones first. They keep their zeros and need no rounding.</summary>
internal sealed class GivenCoordinates : Coordinates
{
    // The sum of the variance inflation factors, which is about the condition number of X′X.
    private const double MostInflation = 1e9;

    // The model's column at each place, with 0 for the intercept.
    private readonly int[] order;
    private readonly double[] inverse;

    private GivenCoordinates(Programme programme, int[] order, double[] inverse)
    {
        Programme = programme;
        this.order = order;
        this.inverse = inverse;
    }

    public override Programme Programme { get; }

    /// <summary>Null if the columns may be collinear, or nearly so.</summary>
    public static new GivenCoordinates? Of(QuantileProblem problem, CancellationToken token)
    {
        int p = problem.Width;
        RescaledColumn[] columns = [problem.Model.Intercept, .. problem.Model.Regressors];
        int[] order = [.. Enumerable.Range(0, p).OrderBy(c => columns[c].Rows is null)];
        var x = new DesignMatrix(
            SparseRows.Of(Array.FindAll(columns, column => column.Rows is not null), token),
            [.. columns.Where(column => column.Rows is null).Select(column => column.Values)],
            []);
        x = problem.Count < x.Rows ? x.Select(problem.Firsts, token) : x;

        var gram = new Cholesky(p);
        x.Gram(problem.Weights, gram.Matrix, token);
        double[] squares = gram.Diagonal(gram.Matrix);
        if (!gram.Factorise(token))
        {
            return null;
        }

        // What the other columns leave of one has the sum of squares 1 / (X′X)⁻¹ⱼⱼ.
        double[] inverse = gram.Inverse(token);
        double[] diagonal = gram.Diagonal(inverse);
        double total = problem.Model.TotalWeight;
        bool clear = Vectors.Dot(squares, diagonal) <= MostInflation
            && Enumerable.Range(0, p).All(k => 1 / diagonal[k] > 4 * columns[order[k]].RoundingSquares(squares[k], total));
        return clear ? new(new(x, problem.Y, problem.Weights, problem.Counts, problem.Scale), order, inverse) : null;
    }

    public override double[] Leverages(CancellationToken token) => Programme.X.QuadraticForms(inverse, token);

    public override double Leverage(double[] modelRow)
    {
        double[] row = Indexing.Gather(modelRow, order);
        return Enumerable.Range(0, row.Length).Sum(k => row[k] * Vectors.Dot(row, inverse.AsSpan(k * row.Length)));
    }

    public override PreciseVector Row(double[] modelRow) => PreciseVector.Of(Indexing.Gather(modelRow, order));

    public override DoubleDouble[] ModelCoefficients(PreciseVector beta) => Array.ConvertAll(Indexing.Inverse(order), k => beta[k]);
}

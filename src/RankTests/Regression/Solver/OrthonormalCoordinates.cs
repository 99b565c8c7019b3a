namespace RankTests;

/// <summary>Orthogonal columns with a mean square of 1, held in double-double precision. The first is the intercept.</summary>
internal sealed class OrthonormalCoordinates : Coordinates
{
    private readonly ColumnBasis basis;

    public OrthonormalCoordinates(QuantileProblem problem, CancellationToken token)
    {
        basis = problem.Model.Basis(token);
        PreciseVector[] columns = basis.Orthonormal(problem.Firsts, token);
        Columns = Array.ConvertAll(columns, column => column.Rounded());
        Remainders = Array.ConvertAll(columns, column => column.Remainders());
        Programme = new(new(SparseRows.None, Columns, Remainders), problem.Y, problem.Weights, problem.Counts, problem.Scale);
    }

    /// <summary>The nearest doubles.</summary>
    public double[][] Columns { get; }

    /// <summary>What those leave out.</summary>
    public double[][] Remainders { get; }

    public override Programme Programme { get; }

    public override double[] Leverages(CancellationToken token)
    {
        var leverages = new double[Programme.Count];
        foreach (double[] column in Columns)
        {
            token.ThrowIfCancellationRequested();
            Vectors.AddProducts(column, column, leverages);
        }

        return Array.ConvertAll(leverages, squares => squares / basis.TotalWeight);
    }

    public override double Leverage(double[] modelRow)
    {
        PreciseVector row = Row(modelRow);
        return row.Dot(row).Value / basis.TotalWeight;
    }

    public override PreciseVector Row(double[] modelRow) => basis.OrthonormalRow(modelRow);

    public override DoubleDouble[] ModelCoefficients(PreciseVector beta) => basis.RescaledCoefficients(beta);
}

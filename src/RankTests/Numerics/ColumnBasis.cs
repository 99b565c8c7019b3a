namespace RankTests;

/// <summary>
/// An orthogonal basis for a constant and further columns, added one at a time: X = Q L′, with L unit lower triangular.
/// It is immutable, so one basis can be extended in many ways at once.
/// </summary>
/// <remarks>
/// L comes from the cross-products in double-double precision. MathNet's QR does not pivot and can miss a collinear column,
/// and its Q would give equal rows values that differ in their last digits.
/// </remarks>
internal sealed class ColumnBasis
{
    // A column is collinear when what is new in it is this small a part of its variation, or is just the rounding of its values.
    private const double NewVariation = 1e-10;
    private const double NewMagnitude = 4e-15;

    private readonly Column[] columns;

    private ColumnBasis(Column[] columns) => this.columns = columns;

    public int Count => columns.Length;

    public int Rows => columns[0].Values.Length;

    public static ColumnBasis OfConstant(int rows)
    {
        var ones = new double[rows];
        Array.Fill(ones, 1);
        return new([new(ones, 0, 1, [], ((DoubleDouble)rows).Reciprocal())]);
    }

    /// <summary>The basis with one more column, or null if that column adds nothing new.</summary>
    public ColumnBasis? With(ReadOnlySpan<double> column)
    {
        (double[] values, double offset, double unit) = Rescale(column);
        DoubleDouble[] loadings = Loadings(values);
        DoubleDouble squares = DoubleDouble.Dot(values, values);
        double variation = (squares - Explained(loadings, 0, 1)).Value;
        DoubleDouble left = squares - Explained(loadings, 0, Count);
        double magnitude = Math.Max(squares.Value, Rows * Math.Pow(offset / unit, 2));
        return left.Value > Math.Max(NewVariation * NewVariation * variation, NewMagnitude * NewMagnitude * magnitude)
            ? new([.. columns, new(values, offset, unit, loadings, left.Reciprocal())])
            : null;
    }

    /// <summary>The sums of squares of a vector: left over by the first columns, and the part of that which the others explain.</summary>
    public (double Residual, double Explained) SumsOfSquares(ReadOnlySpan<double> vector, int first)
    {
        DoubleDouble[] loadings = Loadings(vector);
        return ((DoubleDouble.Dot(vector, vector) - Explained(loadings, 0, first)).Value, Explained(loadings, first, Count).Value);
    }

    /// <summary>The least-squares residuals of a vector.</summary>
    public double[] Residuals(ReadOnlySpan<double> vector, CancellationToken token)
    {
        DoubleDouble[] coefficients = Loadings(vector);
        BackSubstitute(coefficients);
        var residuals = new double[Rows];
        for (int i = 0; i < residuals.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            DoubleDouble residual = vector[i];
            for (int k = 0; k < Count; k++)
            {
                residual -= coefficients[k] * columns[k].Values[i];
            }

            residuals[i] = residual.Value;
        }

        return residuals;
    }

    /// <summary>Chosen rows of Q, one after another, with Q's columns scaled to a mean square of 1. Each begins with 1.</summary>
    public double[] OrthonormalRows(ReadOnlySpan<int> rows, CancellationToken token)
    {
        var result = new double[checked(rows.Length * Count)];
        double[] scales = [.. Enumerable.Range(0, Count).Select(Scale)];
        var row = new DoubleDouble[Count];
        for (int i = 0; i < rows.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            for (int k = 0; k < Count; k++)
            {
                row[k] = Reduce(columns[k].Values[rows[i]], k, row);
                result[(i * Count) + k] = row[k].Value * scales[k];
            }
        }

        return result;
    }

    /// <summary>All of that Q, by columns.</summary>
    public double[][] OrthonormalColumns(CancellationToken token)
    {
        double[] rows = OrthonormalRows([.. Enumerable.Range(0, Rows)], token);
        return [.. Enumerable.Range(0, Count).Select(k => Enumerable.Range(0, Rows).Select(i => rows[(i * Count) + k]).ToArray())];
    }

    /// <summary>Turns coefficients of the orthonormal rows, in some unit, into those of the constant and the columns as given.</summary>
    public double[] Coefficients(ReadOnlySpan<double> orthonormal, double unit)
    {
        var scaled = new DoubleDouble[Count];
        for (int k = 0; k < Count; k++)
        {
            scaled[k] = DoubleDouble.Product(orthonormal[k], Scale(k));
        }

        BackSubstitute(scaled);
        for (int k = 1; k < Count; k++)
        {
            scaled[0] -= scaled[k] * (columns[k].Offset / columns[k].Unit);
        }

        return [.. scaled.Select((value, k) => Math.ScaleB(value.Value, Math.ILogB(unit) - Math.ILogB(columns[k].Unit)))];
    }

    /// <summary>The unit vector, in orthonormal coefficients, along which one coefficient of the given columns rises fastest.</summary>
    public double[] Gradient(int column)
    {
        double[] gradient = [.. Enumerable.Range(0, Count).Select(k => Coefficients(Axis(k), columns[column].Unit)[column])];
        double length = Math.Sqrt(SmallVector.Dot(gradient, gradient));
        return [.. gradient.Select(value => value / length)];
    }

    /// <summary>For each coefficient of the given columns, the most that a change of 1 in an orthonormal coefficient moves it.</summary>
    public double[] Sensitivities(double unit) => Enumerable.Range(0, Count)
        .Select(k => Coefficients(Axis(k), unit))
        .Aggregate(new double[Count], (most, moves) => [.. most.Zip(moves, (a, b) => Math.Max(a, Math.Abs(b)))]);

    private double[] Axis(int k) => [.. Enumerable.Range(0, Count).Select(j => j == k ? 1.0 : 0)];

    // Brings a column near 1 without rounding: values within a factor of two subtract exactly, and the unit is a power of two.
    private static (double[] Values, double Offset, double Unit) Rescale(ReadOnlySpan<double> column)
    {
        double[] values = column.ToArray();
        (double min, double max) = (values.Min(), values.Max());
        double offset = min > 0 && max / 2 <= min ? min : max < 0 && min / 2 >= max ? max : 0;
        double unit = Math.ScaleB(1, Math.Max(Math.ILogB(Math.Max(max - offset, offset - min)), -1022));
        foreach (ref double value in values.AsSpan())
        {
            value = (value - offset) / unit;
        }

        return (values, offset, unit);
    }

    private double Scale(int k) => k == 0 ? 1 : Math.Sqrt(Rows * columns[k].InverseSquares.Value);

    // The coefficients of a vector on the orthogonal columns.
    private DoubleDouble[] Loadings(ReadOnlySpan<double> vector)
    {
        var products = new DoubleDouble[Count];
        for (int k = 0; k < Count; k++)
        {
            products[k] = Reduce(DoubleDouble.Dot(vector, columns[k].Values), k, products);
        }

        return [.. products.Select((product, k) => product * columns[k].InverseSquares)];
    }

    // One step of forward substitution with L.
    private DoubleDouble Reduce(DoubleDouble value, int k, DoubleDouble[] earlier)
    {
        for (int j = 0; j < k; j++)
        {
            value -= columns[k].Loadings[j] * earlier[j];
        }

        return value;
    }

    private void BackSubstitute(DoubleDouble[] coefficients)
    {
        for (int k = Count - 1; k > 0; k--)
        {
            for (int j = 0; j < k; j++)
            {
                coefficients[j] -= columns[k].Loadings[j] * coefficients[k];
            }
        }
    }

    private DoubleDouble Explained(DoubleDouble[] loadings, int from, int to)
    {
        DoubleDouble sum = 0;
        for (int k = from; k < to; k++)
        {
            sum += loadings[k] * loadings[k] * columns[k].InverseSquares.Reciprocal();
        }

        return sum;
    }

    // Values = (given − Offset) / Unit. Loadings is this column's row of L, and InverseSquares is 1 / |its column of Q|².
    private sealed record Column(double[] Values, double Offset, double Unit, DoubleDouble[] Loadings, DoubleDouble InverseSquares);
}

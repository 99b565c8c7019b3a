namespace RankTests;

/// <summary>
/// An orthogonal basis for a constant and further columns, added one at a time: X = Q L′, with L unit lower triangular.
/// The rows may have weights. It is immutable, so one basis can be extended in many ways at once.
/// </summary>
/// <remarks>
/// L comes from the cross-products in double-double precision. MathNet's QR does not pivot and can miss a collinear column,
/// and its Q would give equal rows values that differ in their last digits.
/// </remarks>
internal sealed class ColumnBasis
{
    // A column is collinear when what is new in it is this small a part of its variation, or is just the rounding of its values.
    private const double NewVariation = 1e-10;

    private readonly Column[] columns;
    private readonly double[]? weights;

    private ColumnBasis(Column[] columns, double[]? weights)
    {
        this.columns = columns;
        this.weights = weights;
    }

    public int Count => columns.Length;

    public int Rows => columns[0].Source.Length;

    /// <summary>The sum of the weights, or else the number of rows.</summary>
    public double TotalWeight => columns[0].Squares;

    /// <summary>Σ (X′X)ⱼⱼ (X′X)⁻¹ⱼⱼ, the sum of the variance inflation factors. It is about the condition number of X′X.</summary>
    public double Inflation => Enumerable.Range(0, Count).Sum(k =>
    {
        var axis = new PreciseVector(Count) { [k] = 1 };
        return RescaledCoefficients(axis).Zip(columns, (slope, column) => slope.Value * slope.Value * column.Squares).Sum() / TotalWeight;
    });

    public static ColumnBasis OfConstant(RescaledColumn ones, double[]? weights = null)
    {
        DoubleDouble total = weights is null ? ones.Length : ones.Dot(weights);
        return new([new(ones, total.Value, [], total.Reciprocal())], weights);
    }

    /// <summary>The basis with one more column, or null if that column adds nothing new.</summary>
    public ColumnBasis? With(ReadOnlySpan<double> column) => With(RescaledColumn.Of(column));

    /// <inheritdoc cref="With(ReadOnlySpan{double})"/>
    public ColumnBasis? With(RescaledColumn column)
    {
        double[] values = column.Dense();
        DoubleDouble[] loadings = Loadings(values);
        DoubleDouble squares = weights is null ? column.Dot(values) : Squares(values);
        double variation = (squares - Explained(loadings, 0, 1)).Value;
        DoubleDouble left = squares - Explained(loadings, 0, Count);
        return left.Value > Math.Max(NewVariation * NewVariation * variation, column.RoundingSquares(squares.Value, TotalWeight))
            ? new([.. columns, new(column, squares.Value, loadings, left.Reciprocal())], weights)
            : null;
    }

    /// <summary>The sums of squares of a vector: left over by the first columns, and the part of that which the others explain.</summary>
    public (double Residual, double Explained) SumsOfSquares(ReadOnlySpan<double> vector, int first)
    {
        DoubleDouble[] loadings = Loadings(vector);
        return ((Squares(vector) - Explained(loadings, 0, first)).Value, Explained(loadings, first, Count).Value);
    }

    /// <summary>The least-squares residuals of a vector.</summary>
    public double[] Residuals(ReadOnlySpan<double> vector, CancellationToken token)
    {
        DoubleDouble[] coefficients = Loadings(vector);
        BackSubstitute(coefficients);
        return Add(PreciseVector.Of(vector), -1, coefficients, token);
    }

    /// <summary>The sum of the orthonormal columns with these coefficients.</summary>
    public double[] Combination(PreciseVector orthonormal, CancellationToken token) =>
        Add(new(Rows), 1, RescaledCoefficients(orthonormal), token);

    /// <summary>Whether a vector rises (1) or falls (−1) with what is new in the last column.</summary>
    public int Direction(ReadOnlySpan<double> vector) => Math.Sign(Loadings(vector)[^1].Value);

    /// <summary>The columns of Q, scaled to a mean square of 1, in chosen rows. The first is all ones.</summary>
    public PreciseVector[] Orthonormal(ReadOnlySpan<int> rows, CancellationToken token)
    {
        var orthogonal = new PreciseVector[Count];
        for (int k = 0; k < Count; k++)
        {
            orthogonal[k] = PreciseVector.Of(columns[k].Source.At(rows));
            for (int j = 0; j < k; j++)
            {
                token.ThrowIfCancellationRequested();
                orthogonal[k].Add(-columns[k].Loadings[j], orthogonal[j]);
            }
        }

        for (int k = 1; k < Count; k++)
        {
            orthogonal[k].Scale(Scale(k));
        }

        return orthogonal;
    }

    /// <summary>All of that Q, rounded to doubles.</summary>
    public double[][] OrthonormalColumns(CancellationToken token) =>
        Array.ConvertAll(Orthonormal([.. Enumerable.Range(0, Rows)], token), column => column.Rounded());

    /// <summary>Turns coefficients of the orthonormal columns into those of the constant and the rescaled columns.</summary>
    public DoubleDouble[] RescaledCoefficients(PreciseVector orthonormal)
    {
        DoubleDouble[] coefficients = [.. Enumerable.Range(0, Count).Select(k => orthonormal[k] * Scale(k))];
        BackSubstitute(coefficients);
        return coefficients;
    }

    /// <summary>Turns coefficients of the orthonormal columns into the slopes of the columns as given.</summary>
    public double[] Slopes(ReadOnlySpan<double> orthonormal) =>
        [.. RescaledCoefficients(PreciseVector.Of(orthonormal)).Select((value, k) => value.Value / columns[k].Source.Unit).Skip(1)];

    /// <summary>Turns a row of the constant and the rescaled columns, or any sum of rows, into that of the orthonormal columns.</summary>
    public PreciseVector OrthonormalRow(ReadOnlySpan<double> row)
    {
        var orthogonal = new DoubleDouble[Count];
        var orthonormal = new PreciseVector(Count);
        for (int k = 0; k < Count; k++)
        {
            orthogonal[k] = Reduce(row[k], k, orthogonal);
            orthonormal[k] = orthogonal[k] * Scale(k);
        }

        return orthonormal;
    }

    private double Scale(int k) => k == 0 ? 1 : Math.Sqrt(TotalWeight * columns[k].InverseSquares.Value);

    // The coefficients of a vector on the orthogonal columns.
    private DoubleDouble[] Loadings(ReadOnlySpan<double> vector)
    {
        var products = new DoubleDouble[Count];
        (double[] high, double[] low) = weights is null ? ([], []) : Weighted(vector);
        for (int k = 0; k < Count; k++)
        {
            RescaledColumn column = columns[k].Source;
            products[k] = Reduce(weights is null ? column.Dot(vector) : column.Dot(high) + column.Dot(low), k, products);
        }

        return [.. products.Select((product, k) => product * columns[k].InverseSquares)];
    }

    private DoubleDouble Squares(ReadOnlySpan<double> vector)
    {
        if (weights is null)
        {
            return PreciseVector.Dot(vector, vector);
        }

        (double[] high, double[] low) = Weighted(vector);
        return PreciseVector.Dot(vector, high) + Vectors.Dot(vector, low);
    }

    // Each value times its weight, and what rounding that product leaves out.
    private (double[] High, double[] Low) Weighted(ReadOnlySpan<double> vector)
    {
        var high = new double[vector.Length];
        var low = new double[vector.Length];
        for (int row = 0; row < high.Length; row++)
        {
            high[row] = weights![row] * vector[row];
            low[row] = Math.FusedMultiplyAdd(weights[row], vector[row], -high[row]);
        }

        return (high, low);
    }

    private double[] Add(PreciseVector sum, int sign, DoubleDouble[] coefficients, CancellationToken token)
    {
        for (int k = 0; k < Count; k++)
        {
            token.ThrowIfCancellationRequested();
            if (coefficients[k].Value != 0)
            {
                sum.Add(sign * coefficients[k], columns[k].Source.Dense());
            }
        }

        return sum.Rounded();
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

    // Squares is the column's sum of squares, Loadings its row of L, and InverseSquares 1 / |its column of Q|².
    private sealed record Column(RescaledColumn Source, double Squares, DoubleDouble[] Loadings, DoubleDouble InverseSquares);
}

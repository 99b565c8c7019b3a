namespace RankTests;

/// <summary>Solves systems in a matrix of cross-products, A = U′DU, at a cost that follows its non-zeros.</summary>
/// <remarks>
/// MathNet's factorisation throws on a matrix that rounding has made singular, as the last of an interior-point method are.
/// Here such a pivot is dropped, and its unknown is 0.
/// </remarks>
internal sealed class Cholesky(int size)
{
    // A pivot that has shrunk by so much is rounding.
    private const double Lost = 1e-15;

    private readonly double[] inversePivots = new double[size];

    /// <summary>By rows. Put the upper triangle of A here; factorising turns it into that of DU.</summary>
    public double[] Matrix { get; } = new double[checked(size * size)];

    /// <summary>Returns false if a pivot was dropped.</summary>
    public bool Factorise(CancellationToken token)
    {
        double[] diagonal = Diagonal(Matrix);
        for (int k = 0; k < size; k++)
        {
            token.ThrowIfCancellationRequested();
            ReadOnlySpan<double> row = Row(k);
            inversePivots[k] = row[k] > Lost * diagonal[k] ? 1 / row[k] : 0;
            for (int i = k + 1; i < size; i++)
            {
                if (row[i] != 0)
                {
                    Vectors.AddScaled(row[i..], -row[i] * inversePivots[k], Row(i)[i..]);
                }
            }
        }

        return !inversePivots.Contains(0);
    }

    /// <summary>Replaces b by A⁻¹b.</summary>
    public void Solve(Span<double> b)
    {
        for (int k = 0; k < size; k++)
        {
            if (b[k] != 0)
            {
                Vectors.AddScaled(Row(k)[(k + 1)..], -b[k] * inversePivots[k], b[(k + 1)..]);
            }
        }

        for (int k = size - 1; k >= 0; k--)
        {
            b[k] = (b[k] - Vectors.Dot(Row(k)[(k + 1)..], b[(k + 1)..])) * inversePivots[k];
        }
    }

    /// <summary>A⁻¹, by rows.</summary>
    public double[] Inverse(CancellationToken token)
    {
        var inverse = new double[Matrix.Length];
        for (int k = 0; k < size; k++)
        {
            token.ThrowIfCancellationRequested();
            inverse[(k * size) + k] = 1;
            Solve(inverse.AsSpan(k * size, size));
        }

        return inverse;
    }

    /// <summary>The diagonal of a matrix of this size.</summary>
    public double[] Diagonal(double[] matrix) => [.. Enumerable.Range(0, size).Select(k => matrix[(k * size) + k])];

    private Span<double> Row(int k) => Matrix.AsSpan(k * size, size);
}

namespace RankTests;

// The products in double-double precision.
internal sealed partial class DesignMatrix
{
    /// <summary>result += factor × Xβ.</summary>
    public void AddTimes(double factor, PreciseVector beta, PreciseVector result, CancellationToken token)
    {
        for (int c = 0; c < dense.Length; c++)
        {
            token.ThrowIfCancellationRequested();
            DoubleDouble coefficient = beta[Intercept + c] * factor;
            result.Add(coefficient, dense[c]);
            if (remainders.Length > 0)
            {
                result.Add(coefficient, remainders[c]);
            }
        }

        foreach (SparseRows.Entry entry in sparse.Entries)
        {
            result[entry.Row] += beta[entry.Column] * (factor * entry.Value);
        }
    }

    /// <summary>X′u.</summary>
    public PreciseVector PreciseTransposeTimes(ReadOnlySpan<double> u, CancellationToken token)
    {
        var result = new PreciseVector(Width);
        for (int c = 0; c < dense.Length; c++)
        {
            token.ThrowIfCancellationRequested();
            result[Intercept + c] = PreciseVector.Dot(dense[c], u) + (remainders.Length > 0 ? Vectors.Dot(remainders[c], u) : 0);
        }

        foreach (SparseRows.Entry entry in sparse.Entries)
        {
            result[entry.Column] += DoubleDouble.Product(entry.Value, u[entry.Row]);
        }

        return result;
    }

    /// <summary>Writes one row.</summary>
    public void CopyRow(int row, PreciseVector destination)
    {
        destination.Clear();
        foreach (SparseRows.Entry entry in sparse.Row(row))
        {
            destination[entry.Column] = entry.Value;
        }

        for (int c = 0; c < dense.Length; c++)
        {
            destination[Intercept + c] = new(dense[c][row], remainders.Length > 0 ? remainders[c][row] : 0);
        }
    }
}

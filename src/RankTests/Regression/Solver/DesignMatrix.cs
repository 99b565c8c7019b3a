namespace RankTests;

/// <summary>The matrix X, with products that cost what its non-zeros cost.</summary>
/// <remarks>The sparse columns come first, which keeps the factors of X′X sparse too. The first dense column is the intercept.</remarks>
/// <param name="sparse">The columns that are mostly zeros.</param>
/// <param name="dense">The others.</param>
/// <param name="remainders">What rounding to doubles left out of each dense column; none if they are exact.</param>
internal sealed partial class DesignMatrix(SparseRows sparse, double[][] dense, double[][] remainders)
{
    // So many rows of a result stay in the first-level cache while the columns pass by.
    private const int RowsAtOnce = 1024;

    public int Rows => dense[0].Length;

    public int Width => sparse.Width + dense.Length;

    /// <summary>The index of the intercept.</summary>
    public int Intercept => sparse.Width;

    public DesignMatrix Select(int[] rows, CancellationToken token)
    {
        double[] Selected(double[] column)
        {
            token.ThrowIfCancellationRequested();
            return Indexing.Gather(column, rows);
        }

        return new(sparse.Select(rows), Array.ConvertAll(dense, Selected), Array.ConvertAll(remainders, Selected));
    }

    /// <summary>result += factor × Xβ.</summary>
    public void AddTimes(double factor, ReadOnlySpan<double> beta, Span<double> result, CancellationToken token)
    {
        double[] factors = [.. beta[Intercept..].ToArray().Select(coefficient => factor * coefficient)];
        for (int first = 0; first < Rows; first += RowsAtOnce)
        {
            token.ThrowIfCancellationRequested();
            DenseColumns.AddCombination(dense, factors, first, result.Slice(first, Math.Min(RowsAtOnce, Rows - first)));
        }

        foreach (SparseRows.Entry entry in sparse.Entries)
        {
            result[entry.Row] += factor * beta[entry.Column] * entry.Value;
        }
    }

    /// <summary>X′u.</summary>
    public double[] TransposeTimes(ReadOnlySpan<double> u, CancellationToken token)
    {
        var result = new double[Width];
        DenseColumns.Dots(dense, u[..Rows], result.AsSpan(Intercept), token);
        foreach (SparseRows.Entry entry in sparse.Entries)
        {
            result[entry.Column] += entry.Value * u[entry.Row];
        }

        return result;
    }

    /// <summary>Writes the upper triangle of X′WX, by rows.</summary>
    public void Gram(ReadOnlySpan<double> weights, Span<double> gram, CancellationToken token)
    {
        gram.Clear();
        CrossProducts.Add(dense, weights[..Rows], gram[((Intercept * Width) + Intercept)..], Width, token);
        ReadOnlySpan<SparseRows.Entry> entries = sparse.Entries;
        for (int k = 0; k < entries.Length; k++)
        {
            token.ThrowIfCancellationRequested();
            (int row, int column, double value) = entries[k];
            Span<double> sums = gram.Slice(column * Width, Width);
            double weighted = weights[row] * value;
            for (int other = k; other < entries.Length && entries[other].Row == row; other++)
            {
                sums[entries[other].Column] += weighted * entries[other].Value;
            }

            for (int c = 0; c < dense.Length; c++)
            {
                sums[Intercept + c] += weighted * dense[c][row];
            }
        }
    }

    /// <summary>x′Mx for each row x, with M symmetric and given by rows.</summary>
    public double[] QuadraticForms(double[] matrix, CancellationToken token)
    {
        var forms = new double[Rows];
        var room = new double[Math.Min(RowsAtOnce, Rows)];
        for (int first = 0; first < Rows; first += RowsAtOnce)
        {
            token.ThrowIfCancellationRequested();
            Span<double> partners = room.AsSpan(0, Math.Min(RowsAtOnce, Rows - first));
            for (int c = 0; c < dense.Length; c++)
            {
                // Half of x′Mx: half of each term on the diagonal, and all of those above it.
                ReadOnlySpan<double> column = dense[c].AsSpan(first, partners.Length);
                ReadOnlySpan<double> weights = matrix.AsSpan(((Intercept + c) * Width) + Intercept + c, dense.Length - c);
                partners.Clear();
                Vectors.AddScaled(column, weights[0] / 2, partners);
                DenseColumns.AddCombination(dense.AsSpan(c + 1), weights[1..], first, partners);
                Vectors.AddProducts(column, partners, forms.AsSpan(first));
            }
        }

        foreach (ref double half in forms.AsSpan())
        {
            half *= 2;
        }

        foreach ((int row, int column, double value) in sparse.Entries)
        {
            token.ThrowIfCancellationRequested();
            ReadOnlySpan<double> weights = matrix.AsSpan(column * Width, Width);
            foreach (SparseRows.Entry other in sparse.Row(row))
            {
                forms[row] += value * weights[other.Column] * other.Value;
            }

            for (int c = 0; c < dense.Length; c++)
            {
                forms[row] += 2 * value * weights[Intercept + c] * dense[c][row];
            }
        }

        return forms;
    }

    /// <summary>sum += factor × one row.</summary>
    public void AddRow(int row, double factor, Span<double> sum)
    {
        foreach (SparseRows.Entry entry in sparse.Row(row))
        {
            sum[entry.Column] += factor * entry.Value;
        }

        for (int c = 0; c < dense.Length; c++)
        {
            sum[Intercept + c] += factor * dense[c][row];
        }
    }

    /// <summary>Σ |xⱼβⱼ| for one row: the size of the terms of its fitted value.</summary>
    public double SizeOfTerms(int row, ReadOnlySpan<double> beta)
    {
        double size = 0;
        foreach (SparseRows.Entry entry in sparse.Row(row))
        {
            size += Math.Abs(entry.Value * beta[entry.Column]);
        }

        for (int c = 0; c < dense.Length; c++)
        {
            size += Math.Abs(dense[c][row] * beta[Intercept + c]);
        }

        return size;
    }
}

namespace RankTests;

/// <summary>
/// What a score of 1 in each row adds to the first cosine coefficients, once a model has been projected out of the scores.
/// </summary>
internal sealed class ProjectedCosines : Cloud
{
    // Rows are taken together in cells of this share, which are still narrow beside the waves.
    private const int Cells = 1000;

    private readonly double[][] columns;
    private readonly long[] sizes;
    private readonly int[] cellOf;

    // The cosines of each cell, and of each of the model's columns over n.
    private readonly double[][] ofCells;
    private readonly double[][] ofColumns;

    /// <param name="columns">The model's orthogonal columns, with a mean square of 1 and their rows in the order of the design.</param>
    /// <param name="design">The ties along it.</param>
    /// <param name="terms">The number of coefficients.</param>
    /// <param name="token">Cancels the work.</param>
    public ProjectedCosines(double[][] columns, TiePattern design, int terms, CancellationToken token)
        : base([.. Enumerable.Repeat(1.0, columns[0].Length)], terms)
    {
        this.columns = columns;
        sizes = TieCounts.Joined(design, design.Size / Cells);
        cellOf = [.. sizes.SelectMany((size, cell) => Enumerable.Repeat(cell, (int)size))];
        var loadings = new Loadings(sizes, terms);
        ofCells = [.. sizes.Select((_, cell) => loadings.Of(cell).ToArray())];
        ofColumns = Array.ConvertAll(columns, column => Array.ConvertAll(Coefficients(column, token), sum => sum / Total));

        double squares = 0;
        double fourthPowers = 0;
        for (int cell = 0, row = 0; cell < sizes.Length; row += (int)sizes[cell++])
        {
            ReadOnlySpan<double> point = Point(row, new double[terms]);
            squares += sizes[cell] * Vectors.Dot(point, point);
            fourthPowers += sizes[cell] * Math.Pow(Vectors.Dot(point, point), 2);
        }

        Kurtosis = squares > 0 ? Total * fourthPowers / (squares * squares) : 1;
    }

    public override double Kurtosis { get; }

    /// <summary>The coefficients of some values as they are.</summary>
    public double[] Coefficients(double[] values, CancellationToken token)
    {
        var coefficients = new double[Dimension];
        for (int cell = 0, row = 0; cell < sizes.Length; row += (int)sizes[cell++])
        {
            token.ThrowIfCancellationRequested();
            Vectors.AddScaled(ofCells[cell], Vectors.Sum(values.AsSpan(row, (int)sizes[cell])), coefficients);
        }

        return coefficients;
    }

    public override ReadOnlySpan<double> Point(int index, Span<double> room)
    {
        ofCells[cellOf[index]].CopyTo(room);
        for (int k = 1; k < columns.Length; k++)
        {
            Vectors.AddScaled(ofColumns[k], -columns[k][index], room);
        }

        return room;
    }

    public override double[] Squares(CancellationToken token)
    {
        var squares = new double[Dimension * Dimension];
        IEnumerable<double> weights = sizes.Select(size => (double)size).Concat(ofColumns.Select(_ => -Total));
        foreach ((double[] vector, double weight) in ofCells.Concat(ofColumns).Zip(weights))
        {
            token.ThrowIfCancellationRequested();
            for (int j = 0; j < Dimension; j++)
            {
                Vectors.AddScaled(vector.AsSpan(j), weight * vector[j], squares.AsSpan((j * Dimension) + j));
            }
        }

        return squares;
    }
}

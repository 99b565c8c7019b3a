namespace RankTests;

/// <summary>A response, an intercept and regressors of full rank, with the complete rows in an order of their own.</summary>
internal sealed class LinearModel
{
    private readonly double[][] regressors;

    // Where each row stands among the complete rows, and among all that the caller gave.
    private readonly int[] places;
    private readonly int[] sources;

    public LinearModel(ReadOnlySpan<double> y, Columns x, int[] complete, string parameter, CancellationToken token)
    {
        Given = y.Length;
        GivenColumns = x.Values.Length;
        double[] Kept(double[] column) => complete.Length == Given ? column : RowOrder.Gather(column, complete);
        double[][] kept = [RowOrder.Gather(y, complete), .. x.Values.Select(Kept)];
        places = RowOrder.Of(kept, token);
        sources = [.. places.Select(place => complete[place])];
        Y = RowOrder.Gather(kept[0], places);

        // One constant column is the caller's own intercept. A second, or one of zeros, is collinear.
        OwnIntercept = Array.FindIndex(kept[1..], column => column[0] != 0 && !column.AsSpan().ContainsAnyExcept(column[0]));
        int[] used = [.. Enumerable.Range(0, GivenColumns).Where(c => c != OwnIntercept)];
        regressors = [.. used.Select(c => RowOrder.Gather(kept[c + 1], places))];
        RequireRows(regressors.Length + 1, regressors.Length + 1);

        Basis = ColumnBasis.OfConstant(Rows);
        foreach ((int c, double[] column) in used.Zip(regressors))
        {
            token.ThrowIfCancellationRequested();
            Basis = Basis.With(column) ?? throw Collinear(c, parameter, "the intercept and the columns before it");
        }
    }

    /// <summary>The responses, in ascending order.</summary>
    public double[] Y { get; }

    public ColumnBasis Basis { get; }

    public int Rows => Y.Length;

    /// <summary>The number of rows before any were omitted.</summary>
    public int Given { get; }

    public int GivenColumns { get; }

    /// <summary>The index of the caller's constant column, which the basis leaves out; −1 if there is none.</summary>
    public int OwnIntercept { get; }

    /// <summary>A size of response whose rounding errors have got into these responses, if they were derived from others.</summary>
    public double SourceMagnitude { get; init; }

    public static LinearModel Of(ReadOnlySpan<double> y, Columns x, NaNPolicy policy, string parameter, CancellationToken token) =>
        new(y, x, CompleteRows.Of(y, policy, (x, parameter)), parameter, token);

    /// <summary>Whether a row is equal to the one before it.</summary>
    public bool Repeats(int row)
    {
        bool equal = row > 0 && Y[row] == Y[row - 1];
        for (int c = 0; equal && c < regressors.Length; c++)
        {
            equal = regressors[c][row] == regressors[c][row - 1];
        }

        return equal;
    }

    /// <summary>The least-squares residuals, in some unit. Those that differ only by the rounding of y are made equal.</summary>
    public double[] Residuals(CancellationToken token)
    {
        double unit = Standardisation.Of(Y).Unit;
        double[] scaled = [.. Y.Select(y => y / unit)];
        double[] residuals = Basis.Residuals(scaled, token);
        double tolerance = 4e-15 * scaled.Average(Math.Abs);
        NearTies.Join(residuals, (_, _) => tolerance, token);
        return residuals;
    }

    /// <summary>Takes a column with a value for every row that the caller gave.</summary>
    public double[] InModelOrder(ReadOnlySpan<double> column) => RowOrder.Gather(column, sources);

    /// <summary>Puts one item per row back into the caller's order.</summary>
    public T[] InGivenOrder<T>(ReadOnlySpan<T> items)
    {
        var ordered = new T[Rows];
        for (int row = 0; row < ordered.Length; row++)
        {
            ordered[places[row]] = items[row];
        }

        return ordered;
    }

    /// <summary>Puts a stand-in at the place of the caller's own intercept in a list with one item per basis column.</summary>
    public T[] InGivenColumns<T>(T[] items, T standIn) =>
        OwnIntercept < 0 ? items : [.. items[..(OwnIntercept + 1)], standIn, .. items[(OwnIntercept + 1)..]];

    /// <summary>The basis extended by the columns to be tested.</summary>
    public ColumnBasis With(Columns tested, CancellationToken token)
    {
        CompleteRows.CheckShape(tested, Given, nameof(tested));
        Arguments.CheckNotEmpty(tested.Values.Length, nameof(tested));
        RequireRows(Basis.Count + tested.Values.Length + 1, Basis.Count + tested.Values.Length);
        ColumnBasis extended = Basis;
        foreach ((int c, double[] column) in tested.Values.Index())
        {
            token.ThrowIfCancellationRequested();
            double[] values = InModelOrder(column);
            if (!Array.TrueForAll(values, double.IsFinite))
            {
                string cell = CompleteRows.Cell(sources.Where(row => !double.IsFinite(column[row])).Min(), c, nameof(tested));
                throw new ArgumentException($"{cell} is not finite, and the scores were fitted with that row.", nameof(tested));
            }

            extended = extended.With(values) ?? throw Collinear(c, nameof(tested), "the intercept, the nuisance and the columns before it");
        }

        return extended;
    }

    private static ArgumentException Collinear(int column, string parameter, string others) =>
        new($"Column {column} of {parameter} is collinear with {others}. Leave it out.", parameter);

    private void RequireRows(int needed, int coefficients, string parameter = "y")
    {
        if (Rows < needed)
        {
            throw new ArgumentException(
                $"Too few rows: there are {Rows}, but {coefficients} coefficients with the intercept need at least {needed}.",
                parameter);
        }
    }
}

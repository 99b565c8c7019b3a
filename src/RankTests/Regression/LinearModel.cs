namespace RankTests;

/// <summary>A response, an intercept and regressors, with the complete rows in an order of their own.</summary>
internal sealed class LinearModel
{
    private readonly string parameter;

    // Where each row stands among the complete rows, and among all that the caller gave.
    private readonly int[] places;
    private readonly int[] sources;

    private ColumnBasis? basis;

    public LinearModel(ReadOnlySpan<double> y, Columns x, int[] complete, string parameter, CancellationToken token)
        : this(y, 0, x, complete, parameter, token)
    {
    }

    /// <summary>For responses that were derived from others of some size, and have their rounding errors.</summary>
    public LinearModel(ReadOnlySpan<double> y, double sourceMagnitude, Columns x, int[] complete, string parameter, CancellationToken token)
    {
        this.parameter = parameter;
        Given = y.Length;
        GivenColumns = x.Values.Length;
        bool allComplete = complete.Length == Given;
        double[][] kept = allComplete ? x.Values : x.Rows(complete);
        y = allComplete ? y : Indexing.Gather(y, complete);
        (places, Repeats) = RowOrder.WithRepeats(y, kept, token);
        sources = allComplete ? places : Array.ConvertAll(places, place => complete[place]);
        Y = Indexing.Gather(y, places);
        Scale = ResponseScale.Of(Y, sourceMagnitude);

        // One constant column is the caller's own intercept. A second, or one of zeros, is collinear.
        OwnIntercept = Array.FindIndex(kept, column => column[0] != 0 && !column.AsSpan().ContainsAnyExcept(column[0]));
        Intercept = RescaledColumn.Ones(Rows);
        Regressors = RescaledColumn.InOrder([.. kept.Where((_, c) => c != OwnIntercept)], places, token);
        RequireRows(Width, Width);
    }

    /// <summary>The responses, in ascending order.</summary>
    public double[] Y { get; }

    /// <summary>A column of ones.</summary>
    public RescaledColumn Intercept { get; }

    /// <summary>The columns but for the intercept.</summary>
    public RescaledColumn[] Regressors { get; }

    /// <summary>The stretches of equal rows.</summary>
    public List<Range> Repeats { get; }

    /// <summary>The number of coefficients, p.</summary>
    public int Width => Regressors.Length + 1;

    public int Rows => Y.Length;

    /// <summary>The number of rows before any were omitted.</summary>
    public int Given { get; }

    public int GivenColumns { get; }

    /// <summary>The index of the caller's constant column, which the basis leaves out; −1 if there is none.</summary>
    public int OwnIntercept { get; }

    public ResponseScale Scale { get; }

    public static LinearModel Of(ReadOnlySpan<double> y, Columns x, NaNPolicy policy, string parameter, CancellationToken token) =>
        new(y, x, CompleteRows.Of(y, policy, (x, parameter)), parameter, token);

    /// <summary>An orthogonal basis of the columns, or an exception if one is collinear. A single quantile can often do without.</summary>
    public ColumnBasis Basis(CancellationToken token)
    {
        if (basis is null)
        {
            var growing = ColumnBasis.OfConstant(Intercept);
            foreach ((int c, RescaledColumn column) in Regressors.Index())
            {
                token.ThrowIfCancellationRequested();
                int given = OwnIntercept >= 0 && c >= OwnIntercept ? c + 1 : c;
                growing = growing.With(column) ?? throw Collinear(given, parameter, "the intercept and the columns before it");
            }

            basis = growing;
        }

        return basis;
    }

    /// <summary>The least-squares residuals, in some unit. Those that differ only by the rounding of y are made equal.</summary>
    public double[] Residuals(CancellationToken token)
    {
        double unit = Standardisation.Of(Y).Unit;
        double[] scaled = [.. Y.Select(y => y / unit)];
        double[] residuals = Basis(token).Residuals(scaled, token);
        double tolerance = 4e-15 * scaled.Average(Math.Abs);
        NearTies.Join(residuals, (_, _) => tolerance, token);
        return residuals;
    }

    /// <summary>Takes a column with a value for every row that the caller gave.</summary>
    public double[] InModelOrder(ReadOnlySpan<double> column) => Indexing.Gather(column, sources);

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
        ColumnBasis extended = Basis(token);
        CompleteRows.CheckShape(tested, Given, nameof(tested));
        Arguments.CheckNotEmpty(tested.Values.Length, nameof(tested));
        RequireRows(Width + tested.Values.Length + 1, Width + tested.Values.Length);
        foreach ((int c, double[] column) in tested.Values.Index())
        {
            token.ThrowIfCancellationRequested();
            double[] values = InModelOrder(column);
            if (!Array.TrueForAll(values, double.IsFinite))
            {
                string cell = CompleteRows.Cell(sources.Where(row => !double.IsFinite(column[row])).Min(), c, nameof(tested));
                throw DataFault.Of($"{cell} is not finite, and the scores were fitted with that row.", nameof(tested));
            }

            extended = extended.With(values) ?? throw Collinear(c, nameof(tested), "the intercept, the nuisance and the columns before it");
        }

        return extended;
    }

    private static ArgumentException Collinear(int column, string parameter, string others) =>
        DataFault.Of($"Column {column} of {parameter} is collinear with {others}. Leave it out.", parameter);

    private void RequireRows(int needed, int coefficients, string parameter = "y")
    {
        if (Rows < needed)
        {
            throw DataFault.Of(
                $"Too few rows: there are {Rows}, but {coefficients} coefficients with the intercept need at least {needed}.",
                parameter);
        }
    }
}

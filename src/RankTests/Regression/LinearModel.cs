namespace RankTests;

/// <summary>A response, an intercept and regressors, with the complete rows in an order of their own.</summary>
/// <remarks>
/// A model without an intercept has one all the same, and one more row: the origin, with so much weight that every plane goes through it.
/// </remarks>
internal sealed class LinearModel
{
    private readonly Columns x;
    private readonly ModelRows rows;
    private readonly string parameter;
    private readonly double sourceMagnitude;

    // Where each row stands among the complete rows, and among all that the caller gave.
    private readonly int[] places;
    private readonly int[] sources;

    private ColumnBasis? basis;

    /// <param name="y">The responses of all the caller's rows.</param>
    /// <param name="x">Their regressors.</param>
    /// <param name="rows">The rows to take.</param>
    /// <param name="parameter">The argument that the regressors came in.</param>
    /// <param name="token">Cancels the work.</param>
    /// <param name="sourceMagnitude">For responses that were derived from others and have their rounding errors, the size of those.</param>
    /// <param name="throughOrigin">Whether the intercept must be 0.</param>
    public LinearModel(
        ReadOnlySpan<double> y,
        Columns x,
        ModelRows rows,
        string parameter,
        CancellationToken token,
        double sourceMagnitude = 0,
        bool throughOrigin = false)
    {
        this.x = x;
        this.rows = rows;
        this.parameter = parameter;
        this.sourceMagnitude = sourceMagnitude;
        Given = y.Length;
        bool allComplete = rows.Kept.Length == Given;
        double[][] kept = allComplete ? x.Values : x.Rows(rows.Kept);
        y = allComplete ? y : Indexing.Gather(y, rows.Kept);
        double[]? weights = rows.Weights;
        double total = weights?.Sum() ?? y.Length;
        Size = Kind == WeightKind.Counts ? (long)total : y.Length;
        if (throughOrigin)
        {
            // Its score can then make up for any sum of the others, from a start at ½.
            OriginWeight = Math.Ceiling(2 * total) + 2;
            weights = [.. weights ?? Enumerable.Repeat(1.0, y.Length), OriginWeight];
            kept = Array.ConvertAll(kept, column => (double[])[.. column, 0]);
            y = (double[])[.. y, 0];
        }

        (places, Repeats) = RowOrder.WithRepeats(y, kept, token);
        Origin = throughOrigin ? Array.IndexOf(places, rows.Kept.Length) : -1;
        sources = allComplete || throughOrigin ? places : Array.ConvertAll(places, place => rows.Kept[place]);
        Y = Indexing.Gather(y, places);
        Scale = ResponseScale.Of(Y, sourceMagnitude);
        Intercept = RescaledColumn.Ones(Rows);
        IsWeighted = weights is not null;
        Weights = weights is null ? Intercept.Values : Indexing.Gather(weights, places);
        TotalWeight = total + OriginWeight;

        // One constant column is the caller's own intercept. A second, or one of zeros, is collinear.
        OwnIntercept = Array.FindIndex(kept, column => column[0] != 0 && !column.AsSpan().ContainsAnyExcept(column[0]));
        Regressors = RescaledColumn.InOrder([.. kept.Where((_, c) => c != OwnIntercept)], places, token);
        RequireRows(throughOrigin ? Width - 1 : Width, spare: 0);
    }

    /// <summary>The responses, in ascending order.</summary>
    public double[] Y { get; }

    /// <summary>A column of ones.</summary>
    public RescaledColumn Intercept { get; }

    /// <summary>The columns but for the intercept.</summary>
    public RescaledColumn[] Regressors { get; }

    /// <summary>Each row's weight in the loss, which is at least 1.</summary>
    public double[] Weights { get; }

    public double TotalWeight { get; }

    public bool IsWeighted { get; }

    /// <summary>The weights, or null if the rows are not weighted.</summary>
    public double[]? WeightsIfAny => IsWeighted ? Weights : null;

    /// <summary>Rows without weights are counts of 1.</summary>
    public WeightKind Kind => rows.Kind;

    /// <summary>How many observations each row stands for.</summary>
    public double[] Counts => Kind == WeightKind.Counts ? Weights : Intercept.Values;

    /// <summary>The row that stands for the origin; −1 if the intercept is free.</summary>
    public int Origin { get; }

    public double OriginWeight { get; }

    /// <summary>The stretches of equal rows.</summary>
    public List<Range> Repeats { get; }

    /// <summary>The number of coefficients, p.</summary>
    public int Width => Regressors.Length + 1;

    public int Rows => Y.Length;

    /// <summary>The number of observations.</summary>
    public long Size { get; }

    public long Omitted => rows.Omitted;

    /// <summary>The number of rows before any were omitted.</summary>
    public int Given { get; }

    /// <summary>The regressors as the caller gave them.</summary>
    public Columns GivenTable => x;

    public int GivenColumns => x.Values.Length;

    /// <summary>The index of the caller's constant column, which the basis leaves out; −1 if there is none.</summary>
    public int OwnIntercept { get; }

    public ResponseScale Scale { get; }

    /// <summary>The name of each coefficient that the caller gets; none if no column has a name.</summary>
    public IReadOnlyList<string?> Names =>
        x.Names.All(name => name is null) ? [] : Origin >= 0 ? x.Names : [Text.Intercept, .. x.Names];

    public static LinearModel Of(ReadOnlySpan<double> y, Columns x, NaNPolicy policy, string parameter, CancellationToken token) =>
        new(y, x, ModelRows.Of(y, policy, (x, parameter)), parameter, token);

    /// <summary>An orthogonal basis of the columns, or an exception if one is collinear. A single quantile can often do without.</summary>
    public ColumnBasis Basis(CancellationToken token) => basis ??= BasisUnder(WeightsIfAny, token);

    /// <summary>A basis that is orthogonal under other weights.</summary>
    public ColumnBasis BasisUnder(double[]? weights, CancellationToken token)
    {
        var growing = ColumnBasis.OfConstant(Intercept, weights);
        foreach ((int c, RescaledColumn column) in Regressors.Index())
        {
            token.ThrowIfCancellationRequested();
            int given = OwnIntercept >= 0 && c >= OwnIntercept ? c + 1 : c;
            growing = growing.With(column) ?? throw Collinear(x, given, parameter, Origin < 0 ? "the intercept and " : "");
        }

        return growing;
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

    /// <summary>The size of the larger responses, outliers aside. Responses derived from them have rounding errors to match.</summary>
    public double Magnitude() => Selection.Quantile([.. Y.Select(Math.Abs)], 0.75);

    /// <summary>The model of other responses, which are derived from the caller's and have a value for each row that it gave.</summary>
    public LinearModel WithResponses(ReadOnlySpan<double> y, double magnitude, CancellationToken token) =>
        new(y, x, rows, parameter, token, magnitude);

    /// <summary>The model with further columns, in which the rows stand in another order.</summary>
    public LinearModel WithColumns(Columns more, CancellationToken token) =>
        new(InGivenRows(Y), [.. x, .. more], rows, parameter, token, sourceMagnitude);

    /// <summary>The same model without those columns of factors, interactions and splines that add nothing. No test can tell.</summary>
    public LinearModel WithoutAliases(CancellationToken token)
    {
        Columns kept = Unaliased(ColumnBasis.OfConstant(Intercept, WeightsIfAny), x, token);
        return kept.Values.Length == GivenColumns ? this : new(InGivenRows(Y), kept, rows, parameter, token, sourceMagnitude);
    }

    /// <summary>The model in which every quantile is a plane, as scores over all τ need.</summary>
    /// <remarks>Errors that grow as 1 over their weight have quantiles that do, so that joins the columns unless they hold it.</remarks>
    public LinearModel ForEveryTau(CancellationToken token)
    {
        double[]? spreads = Kind == WeightKind.Precision ? Array.ConvertAll(Weights, weight => 1 / weight) : null;
        return spreads is null || Basis(token).With(spreads) is null ? this : WithColumns(InGivenRows(spreads), token);
    }

    /// <summary>Takes a column with a value for every row that the caller gave.</summary>
    public double[] InModelOrder(ReadOnlySpan<double> column) => Indexing.Gather(column, sources);

    /// <summary>The reverse of that, with 0 in the rows that were left out.</summary>
    public double[] InGivenRows(ReadOnlySpan<double> values)
    {
        var column = new double[Given];
        for (int row = 0; row < values.Length; row++)
        {
            column[sources[row]] = values[row];
        }

        return column;
    }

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

    /// <summary>Turns a list with one item per basis column into the caller's, with a stand-in for its own intercept.</summary>
    public T[] InGivenColumns<T>(T[] items, T standIn) =>
        Origin >= 0 ? items[1..]
        : OwnIntercept < 0 ? items
        : [.. items[..(OwnIntercept + 1)], standIn, .. items[(OwnIntercept + 1)..]];

    /// <summary>Refuses weights that were meant as counts but are none. They are good only for a plain fit.</summary>
    public void RequireKnownWeights(string optionsParameter)
    {
        if (rows.WhyNoCounts is string cause)
        {
            throw DataFault.Of($"{cause}, so they are no counts. Set WeightKind to Precision or Sampling.", optionsParameter);
        }
    }

    /// <summary>The columns to be tested, checked, and without the levels and splines that add nothing in these rows.</summary>
    public Columns Testable(Columns tested, CancellationToken token)
    {
        CompleteRows.CheckShape(tested, Given, nameof(tested));
        foreach ((int c, double[] column) in tested.Values.Index())
        {
            if (Array.FindIndex(rows.Kept, row => !double.IsFinite(column[row])) is >= 0 and int place)
            {
                string cell = CompleteRows.Cell(rows.Kept[place], tested, c, nameof(tested));
                throw DataFault.Of($"{cell} is not finite, and the scores were fitted with that row.", nameof(tested));
            }
        }

        Arguments.CheckNotEmpty(tested.Values.Length, nameof(tested));
        tested = Unaliased(Basis(token), tested, token) is { Values.Length: > 0 } left ? left : tested;
        RequireRows(Width + tested.Values.Length, spare: 1);
        return tested;
    }

    /// <summary>One of the model's bases, extended by such columns.</summary>
    public ColumnBasis Extend(ColumnBasis extended, Columns tested, CancellationToken token)
    {
        string spread = Kind == WeightKind.Precision ? " (which holds 1 over the weights, unless one quantile is tested)" : "";
        foreach ((int c, double[] column) in tested.Values.Index())
        {
            token.ThrowIfCancellationRequested();
            extended = extended.With(InModelOrder(column))
                ?? throw Collinear(tested, c, nameof(tested), $"the intercept, the nuisance{spread} and ");
        }

        return extended;
    }

    private static ArgumentException Collinear(Columns table, int column, string parameter, string others)
    {
        string remedy = table.Terms[column] is { IsOfLevel: true, Factor: null }
            ? "A cell of the interaction may be empty. If it is at a reference level, choose another reference."
            : "Leave it out.";
        string title = $"Column {table.Title(column)} of {parameter}";
        return DataFault.Of($"{title} is collinear with {others}the columns before it. {remedy}", parameter);
    }

    private Columns Unaliased(ColumnBasis growing, Columns table, CancellationToken token)
    {
        HashSet<int> aliased = [];
        for (int c = 0; c <= Array.FindLastIndex(table.Terms, term => term?.IsDerived == true); c++)
        {
            token.ThrowIfCancellationRequested();
            ColumnBasis? wider = growing.With(InModelOrder(table.Values[c]));
            growing = wider ?? growing;
            if (wider is null && table.Terms[c]?.IsDerived == true)
            {
                aliased.Add(c);
            }
        }

        return table.Without(aliased.Contains);
    }

    private void RequireRows(int coefficients, int spare)
    {
        if (Size < coefficients + spare)
        {
            string intercept = Origin < 0 ? " with the intercept" : "";
            throw DataFault.Of(
                $"Too few rows: there are {Size}, but {coefficients} coefficients{intercept} need at least {coefficients + spare}.",
                "y");
        }
    }
}

namespace RankTests;

/// <summary>Responses and regressors in blocks, checked, with the rows in an order of their own. It is immutable.</summary>
internal sealed record BlockModel
{
    // Within these magnitudes the slope between two rows neither overflows nor loses digits.
    private const double Largest = 1e150;
    private const double Smallest = 1e-130;

    // Residuals are computed from the columns less their medians. They tie within this share of those terms, for the rounding
    // of a fitted plane, and within that share of the terms as given, for the rounding of data that were themselves computed.
    private const double FitTolerance = 1e-13;
    private const double DataTolerance = 3e-16;

    private readonly double[][] centredY;
    private readonly double[][] centredX;
    private readonly double[][] errorsY;
    private readonly double[][] errorsX;

    public BlockModel(double[][] y, double[][] x, Partition blocks, BlockTestOptions options, CancellationToken token)
    {
        int[] order = RowOrder.Of([.. y, .. x], token);
        Y = [.. y.Select((column, c) => InRange(Indexing.Gather(column, order), c, nameof(y)))];
        X = [.. x.Select((column, c) => InRange(Indexing.Gather(column, order), c, nameof(x)))];
        centredY = Array.ConvertAll(Y, Centred);
        centredX = Array.ConvertAll(X, Centred);
        errorsY = [.. Y.Zip(centredY, Errors)];
        errorsX = [.. X.Zip(centredX, Errors)];

        Basis = ColumnBasis.OfConstant(RescaledColumn.Ones(Rows));
        foreach ((int c, double[] column) in X.Index())
        {
            token.ThrowIfCancellationRequested();
            Basis = Basis.With(column) ?? throw DataFault.Of(
                $"Column {c} of x is collinear with the intercept and the columns before it. Leave it out.",
                nameof(x));
        }

        Statistic = BlockStatistic.Of(new(Array.ConvertAll(order, row => blocks.BlockOf[row]), nameof(x)), y.Length, options, nameof(y));
        Order = Slopes == 1 ? new(X[0], Y[0]) : null;
    }

    public double[][] Y { get; }

    public double[][] X { get; }

    public ColumnBasis Basis { get; }

    public BlockStatistic Statistic { get; }

    /// <summary>The exact order of one slope's residuals. Without it, residuals are computed and tie within a tolerance.</summary>
    public SlopeOrder? Order { get; init; }

    public int Rows => Y[0].Length;

    public int Slopes => Y.Length * X.Length;

    /// <summary>Infinite where the residuals overflow.</summary>
    public double StatisticAt(double[] slopes, CancellationToken token) =>
        OrderAt(slopes, token) is double[][] columns ? Statistic.Of(columns, token) : double.PositiveInfinity;

    /// <summary>Numbers with the order and the ties of each response's residuals; null if those overflow.</summary>
    public double[][]? OrderAt(double[] slopes, CancellationToken token)
    {
        if (Order is not null)
        {
            return double.IsFinite(slopes[0]) ? [Order.RanksAt(slopes[0], token)] : null;
        }

        var columns = new double[Y.Length][];
        for (int response = 0; response < Y.Length; response++)
        {
            columns[response] = [.. centredY[response]];
            double[] errors = [.. errorsY[response]];
            for (int c = 0; c < X.Length; c++)
            {
                double slope = slopes[(response * X.Length) + c];
                Vectors.AddScaled(centredX[c], -slope, columns[response]);
                Vectors.AddScaled(errorsX[c], Math.Abs(slope), errors);
            }

            if (!double.IsFinite(Vectors.Sum(errors) / FitTolerance))
            {
                return null;
            }

            NearTies.Join(columns[response], (a, b) => errors[a] + errors[b], token);
        }

        return columns;
    }

    /// <summary>
    /// Whether the exact order parts residuals that differ by rounding alone, as it does on a line computed in binary.
    /// </summary>
    public bool RanksRounding(double[] slopes, CancellationToken token)
    {
        // The estimate may be the double next to a true tie.
        double[] nearby = [Math.BitDecrement(slopes[0]), slopes[0], Math.BitIncrement(slopes[0])];
        return Order is not null && nearby.Min(slope => Levels([slope], token)) > (this with { Order = null }).Levels(slopes, token);
    }

    /// <summary>The number of distinct residuals, added over the responses.</summary>
    public int Levels(double[] slopes, CancellationToken token) =>
        OrderAt(slopes, token)?.Sum(keys => FrequencyTable.Tally(keys, token).Distinct.Length) ?? Rows * Y.Length;

    /// <summary>y − x′β for one response.</summary>
    public double[] Residuals(double[] slopes, int response)
    {
        double[] residuals = [.. Y[response]];
        for (int c = 0; c < X.Length; c++)
        {
            Vectors.AddScaled(X[c], -slopes[(response * X.Length) + c], residuals);
        }

        return residuals;
    }

    private static double[] Centred(double[] column)
    {
        double median = Selection.UpperMedian([.. column]);
        return Array.ConvertAll(column, value => DecimalArithmetic.Subtract(value, median, 0));
    }

    private static double[] Errors(double[] given, double[] centred) =>
        [.. given.Zip(centred, (value, offset) => (DataTolerance * Math.Abs(value)) + (FitTolerance * Math.Abs(offset)))];

    private static double[] InRange(double[] column, int index, string parameter) =>
        column.Max(Math.Abs) is 0 or (>= 1e-100 and <= Largest)
            ? Array.ConvertAll(column, value => Math.Abs(value) < Smallest ? 0 : value)
            : throw DataFault.Of(
                $"The largest magnitude in column {index} of {parameter} must be from 1e-100 to 1e150. Rescale it.",
                parameter);
}

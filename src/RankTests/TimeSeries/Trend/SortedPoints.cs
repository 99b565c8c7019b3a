namespace RankTests;

/// <summary>Points in the order of x and then y, and their order as seen along any slope.</summary>
/// <remarks>
/// Two points with different x change places in the order of y − tx just as t passes their slope. The heights y − tx are taken in twice
/// the precision, so that points on one line are ordered as they truly are, and not by rounding.
/// </remarks>
internal sealed class SortedPoints
{
    private readonly double[] x;
    private readonly double[] y;
    private readonly double unit;
    private readonly int[] cellSizes;

    // Each point's x, as its number among the distinct ones, counted from 1.
    private readonly int[] levels;
    private readonly CancellationToken token;

    /// <param name="givenX">Finite numbers.</param>
    /// <param name="givenY">As many more.</param>
    /// <param name="unit">The distance in x that a reported slope is for.</param>
    /// <param name="nameX">The argument to name if x is at fault.</param>
    /// <param name="token">Cancels the work.</param>
    public SortedPoints(ReadOnlySpan<double> givenX, ReadOnlySpan<double> givenY, double unit, string nameX, CancellationToken token)
    {
        this.unit = unit;
        this.token = token;
        int[] order = RowOrder.WithRepeats(givenX, [givenY.ToArray()], token).Order;
        x = Indexing.Gather(givenX, order);
        y = Indexing.Gather(givenY, order);
        levels = new int[Size];
        List<int> sizes = [];
        double nearest = double.PositiveInfinity;
        for (int i = 0; i < Size; i++)
        {
            if (i == 0 || x[i] > x[i - 1])
            {
                sizes.Add(0);
                nearest = i > 0 ? Math.Min(nearest, x[i] - x[i - 1]) : nearest;
            }

            sizes[^1]++;
            levels[i] = sizes.Count;
        }

        cellSizes = [.. sizes];
        Pairs = (long)Cells.UnequalPairs();
        if (Pairs == 0)
        {
            throw DataFault.Of($"A slope needs points at two different x or more, but {nameX} gives only one.", nameX);
        }

        double steepest = (y.Max() - y.Min()) / nearest;
        if (!double.IsFinite(8 * ((steepest * (unit + Math.Abs(x[0]) + Math.Abs(x[^1]))) + y.Max(Math.Abs))))
        {
            throw Overflow("y");
        }
    }

    public int Size => x.Length;

    /// <summary>The number of pairs with different x.</summary>
    public long Pairs { get; }

    public TiePattern Cells => new(Size, cellSizes);

    public static ArgumentException Overflow(string parameter) =>
        DataFault.Of("The slopes between the points, or the heights of their lines, overflow. Rescale the data.", parameter);

    /// <summary>The slope between two points; not finite if they share their x.</summary>
    public double Slope(int i, int j) => (y[j] - y[i]) / (x[j] - x[i]);

    /// <summary>The same per unit, with the differences taken as the decimals that were typed.</summary>
    public double ReportedSlope(int i, int j) =>
        DecimalArithmetic.Subtract(y[j], y[i], 0) / (DecimalArithmetic.Subtract(x[j], x[i], 0) / unit);

    /// <summary>y − slope × x, for a slope per unit.</summary>
    public double[] Residuals(double slope) => [.. x.Zip(y, (at, height) => height - (slope * (at / unit)))];

    public RankMoments RanksOfY()
    {
        using var ranked = RankedSample.ByPosition(y, token);
        return new(ranked.Ties);
    }

    /// <summary>The points in the order of y − tx, for t just below a slope or just above it.</summary>
    public int[] OrderAlong(double slope, bool isAbove)
    {
        // The sort is stable, so points of one height stay in the order that they have on that side.
        int[] start = isAbove ? LastCellFirst() : [.. Enumerable.Range(0, Size)];
        if (double.IsInfinity(slope))
        {
            return start;
        }

        var heights = new double[Size];
        var rests = new double[Size];
        for (int place = 0; place < Size; place++)
        {
            DoubleDouble height = y[start[place]] - DoubleDouble.Product(slope, x[start[place]]);
            heights[place] = height.Value;
            rests[place] = height.Low;
        }

        int[] order = RowOrder.WithRepeats(heights, [rests], token).Order;
        foreach (ref int place in order.AsSpan())
        {
            place = start[place];
        }

        return order;
    }

    /// <summary>The number of pairs in which such an order has the larger x first.</summary>
    public long Reversed(int[] order)
    {
        int[] arranged = Cells.HasTies ? Array.ConvertAll(order, point => levels[point]) : order;
        return (Pairs - new PairCounter(cellSizes.Length, Cells.HasTies, token).S<int>(arranged, new(Size, []))) / 2;
    }

    private int[] LastCellFirst()
    {
        var order = new int[Size];
        for (int cell = 0, start = 0; cell < cellSizes.Length; start += cellSizes[cell++])
        {
            for (int i = 0; i < cellSizes[cell]; i++)
            {
                order[Size - start - cellSizes[cell] + i] = start + i;
            }
        }

        return order;
    }
}

namespace RankTests;

/// <summary>A cloud whose points are all in memory, so that its outliers can be told from the rest.</summary>
internal sealed class StoredCloud : Cloud
{
    private readonly double[][] columns;

    // Each point's squared length, and that times its count.
    private readonly double[] lengths;
    private readonly double[] counted;

    /// <summary>Takes the coordinates for its own, and centres them.</summary>
    public StoredCloud(double[][] columns, double[] counts)
        : base(counts, columns.Length)
    {
        this.columns = columns;
        lengths = new double[counts.Length];
        foreach (double[] column in columns)
        {
            Centre(column, counts, Total);
            Vectors.AddProducts(column, column, lengths);
        }

        counted = new double[counts.Length];
        Vectors.AddProducts(lengths, counts, counted);
        SumOfSquares = Vectors.Sum(counted);
        Kurtosis = Total * Vectors.Dot(counted, lengths) / (SumOfSquares * SumOfSquares);
    }

    public double SumOfSquares { get; }

    /// <summary>−1 if the cloud was reflected, and otherwise 1.</summary>
    public int Sign { get; private init; } = 1;

    public override double Kurtosis { get; }

    /// <summary>The greatest share that one observation has in the sum of squares.</summary>
    public double LargestShare => lengths.Max() / SumOfSquares;

    /// <summary>The greatest sum of squares of one coordinate.</summary>
    public double LargestSquares => columns.Max(column => column.Zip(Counts, (value, count) => count * value * value).Sum());

    // From the farthest point inwards. Single precision keeps rounding from choosing among equals.
    private int[] Inwards => field ??= RowOrder.Of([Array.ConvertAll(lengths, length => (double)(float)(-length / SumOfSquares))], default);

    /// <summary>
    /// The points in ascending order, and in one dimension reflected if they are skewed to the left. Draws from it then depend neither on
    /// the order of the rows nor on their sign.
    /// </summary>
    public StoredCloud Canonical(CancellationToken token) => Sorted(Dimension == 1 && Skewness()[0] < -1e-9 ? -1 : 1, token);

    /// <summary>The points, times a sign, in ascending order.</summary>
    public StoredCloud Sorted(int sign, CancellationToken token)
    {
        double[][] turned = Array.ConvertAll(columns, column => Array.ConvertAll(column, value => sign * value));
        int[] order = RowOrder.Of([.. turned, Counts], token);
        return new(Array.ConvertAll(turned, column => Indexing.Gather(column, order)), Indexing.Gather(Counts, order)) { Sign = sign };
    }

    public override ReadOnlySpan<double> Point(int index, Span<double> room)
    {
        for (int k = 0; k < columns.Length; k++)
        {
            room[k] = columns[k][index];
        }

        return room;
    }

    public override double[] Squares(CancellationToken token) => SquaresOf(columns, Counts, token);

    /// <summary>The mean of x |x|², in units in which |x|² has the mean 1. In one dimension it is the skewness.</summary>
    public double[] Skewness() =>
        Array.ConvertAll(columns, column => Vectors.Dot(column, counted) / SumOfSquares / Math.Sqrt(SumOfSquares / Total));

    /// <summary>Σ x y′ by rows, for the points y of a cloud of the same observations.</summary>
    public double[] Products(StoredCloud other) =>
    [
        .. from column in columns
           let weighted = column.Zip(Counts, (value, count) => count * value).ToArray()
           from partner in other.columns
           select Vectors.Dot(weighted, partner),
    ];

    /// <summary>The part of <see cref="Kurtosis"/> that is left without so many of the farthest observations, over their total.</summary>
    public double RoughnessWithout(int outliers) =>
        Left(outliers).Select((count, i) => count * lengths[i] * lengths[i]).Sum() / (SumOfSquares * SumOfSquares);

    /// <summary>So many of the farthest observations, and the squares of the others, all about the mean of those others.</summary>
    public (double[][] Outliers, double[] Squares) Split(int outliers, CancellationToken token)
    {
        double[] left = Left(outliers);
        double[][] shifted = Array.ConvertAll(columns, column => column.ToArray());
        Array.ForEach(shifted, column => Centre(column, left, Math.Max(Total - outliers, 1)));
        IEnumerable<int> taken = Inwards.Take(outliers).SelectMany(i => Enumerable.Repeat(i, (int)(Counts[i] - left[i])));
        return ([.. taken.Select(i => Array.ConvertAll(shifted, column => column[i]))], SquaresOf(shifted, left, token));
    }

    private static void Centre(double[] column, double[] counts, double total)
    {
        double mean = PreciseVector.Dot(column, counts).Value / total;
        foreach (ref double value in column.AsSpan())
        {
            value -= mean;
        }
    }

    private static double[] SquaresOf(double[][] columns, double[] counts, CancellationToken token)
    {
        var squares = new double[columns.Length * columns.Length];
        CrossProducts.Add(columns, counts, squares, columns.Length, token);
        return squares;
    }

    private double[] Left(double outliers)
    {
        double[] left = [.. Counts];
        for (int rank = 0; rank < left.Length && outliers > 0; rank++)
        {
            double taken = Math.Min(outliers, left[Inwards[rank]]);
            left[Inwards[rank]] -= taken;
            outliers -= taken;
        }

        return left;
    }
}

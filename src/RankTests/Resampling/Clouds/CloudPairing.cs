namespace RankTests;

/// <summary>How to draw the matrix Σ x y′ when the observations of two clouds are paired at random, at a cost that hardly grows.</summary>
/// <remarks>
/// The farthest observations of one cloud each draw a partner from the other. All that the rest add is taken as normal, with its true
/// covariance. So a rare group or a rare event keeps its lumpy law, and a small cloud is permuted whole.
/// </remarks>
internal sealed class CloudPairing
{
    // Up to this total, no partner is drawn twice. Beyond it that hardly happens.
    private const int MostDistinct = 1 << 16;

    // What the rest may leave out of the kurtosis of a sum: little while outliers are cheap, and more when they are not.
    private static readonly (int Outliers, double Roughness)[] Allowances =
        [(0, 0.002), (8, 0.002), (32, 0.002), (96, 0.002), (256, 0.15), (1024, 0.15), (4096, 0.15), (16_384, double.PositiveInfinity)];

    private readonly double[] reached;

    /// <summary>Takes the outliers from whichever cloud has fewer.</summary>
    public CloudPairing(StoredCloud first, Cloud second, CancellationToken token)
    {
        (int Count, double Roughness) own = Needed(first, second);
        (int Count, double Roughness) other = second is StoredCloud stored ? Needed(stored, first) : (int.MaxValue, 0);
        OutliersAreFirst = own.CompareTo(other) <= 0;
        StoredCloud split = OutliersAreFirst ? first : (StoredCloud)second;
        Pool = OutliersAreFirst ? second : first;
        (Outliers, double[] squares) = split.Split(Math.Min(own.Count, other.Count), token);
        bool hasRest = Enumerable.Range(0, split.Dimension).Sum(k => squares[(k * split.Dimension) + k]) > 1e-20 * split.SumOfSquares;
        RestRoot = hasRest ? Cloud.Root(squares, split.Dimension) : [];
        PoolRoot = hasRest ? Cloud.Root(Array.ConvertAll(Pool.Squares(token), sum => sum / (Pool.Total - 1)), Pool.Dimension) : [];
        Shape = (first.Dimension, second.Dimension);

        reached = [.. Pool.Counts];
        Vectors.Accumulate(reached);
        PointOf = Pool.Total <= MostDistinct ? [.. Pool.Counts.SelectMany((count, point) => Enumerable.Repeat(point, (int)count))] : null;
    }

    /// <summary>The matrix has a row for each dimension of the first cloud.</summary>
    public (int Rows, int Columns) Shape { get; }

    public bool OutliersAreFirst { get; }

    public double[][] Outliers { get; }

    /// <summary>The cloud that partners are drawn from.</summary>
    public Cloud Pool { get; }

    /// <summary>The rest add Σ z r s′, with a standard normal z for each r of these and each s of <see cref="PoolRoot"/>.</summary>
    public double[][] RestRoot { get; }

    public double[][] PoolRoot { get; }

    /// <summary>
    /// The point of each observation of the pool; null if partners are drawn with replacement, and are points themselves.
    /// </summary>
    public int[]? PointOf { get; }

    public int DrawPartner(ref RandomStream random)
    {
        if (PointOf is not null || Pool.Total == reached.Length)
        {
            return random.NextBelow((int)Pool.Total);
        }

        int found = Array.BinarySearch(reached, Math.Floor(random.NextShare() * Pool.Total) + 0.5);
        return Math.Min(~found, reached.Length - 1);
    }

    private static (int Count, double Roughness) Needed(StoredCloud own, Cloud other) => Allowances
        .Select(allowed => (Count: (int)Math.Min(allowed.Outliers, own.Total), Allowed: allowed.Roughness))
        .Select(choice => (choice.Count, choice.Allowed, Roughness: own.RoughnessWithout(choice.Count) * other.Kurtosis))
        .Where(choice => !(choice.Roughness > choice.Allowed))
        .Select(choice => (choice.Count, choice.Roughness))
        .First();
}

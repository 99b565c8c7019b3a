using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RankTests;

/// <summary>A sequence of balls, inside ever larger ones that each hold a stretch of it, to bound x′z over long stretches.</summary>
/// <remarks>A negative radius is a tolerance: the point may be so far outside a bound, for each unit of |x|.</remarks>
internal sealed class BallTree
{
    private readonly int width;

    // For each level, in blocks of as many balls as a vector has lanes: their coordinates, and then their radii.
    private readonly List<Vector256<double>[]> levels = [];

    /// <param name="count">The number of balls.</param>
    /// <param name="width">Their dimension.</param>
    /// <param name="ball">Writes a ball's centre and returns its radius.</param>
    /// <param name="token">Cancels the work.</param>
    public BallTree(int count, int width, Func<int, double[], double> ball, CancellationToken token)
    {
        this.width = width;
        var centre = new double[width];
        while (true)
        {
            var level = new Vector256<double>[checked((count + Lanes - 1) / Lanes * (width + 1))];
            for (int i = 0; i < count; i++)
            {
                token.ThrowIfCancellationRequested();
                double radius = levels.Count == 0 ? ball(i, centre) : Enclose(i, centre);
                Write(level, i, centre, radius);
            }

            // The last block is filled up with copies of its last ball.
            for (int i = count; i % Lanes != 0; i++)
            {
                Write(level, i, centre, level[^1][(count - 1) % Lanes]);
            }

            levels.Add(level);
            if (count <= Lanes)
            {
                break;
            }

            count = (count + Lanes - 1) / Lanes;
        }
    }

    private static int Lanes => Vector256<double>.Count;

    private static int LaneBits => BitOperations.Log2((uint)Lanes);

    /// <summary>Lists the balls, from one up to but not including another, in which x′z may be outside its bounds.</summary>
    public void FindOutside(ReadOnlySpan<double> x, double norm, int from, int to, double low, double high, List<int> found)
    {
        if (from < to)
        {
            // The search starts at the lowest level that has the whole stretch in one block.
            int level = from == to - 1 ? 0 : BitOperations.Log2((uint)(from ^ (to - 1))) / LaneBits;
            Search(new(x, norm, from, to, low, high, found), level, from >> (LaneBits * (level + 1)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(in Query query, int level, int block)
    {
        ReadOnlySpan<Vector256<double>> cells = levels[level].AsSpan(block * (width + 1), width + 1);
        Vector256<double> value = Vector256<double>.Zero;
        for (int k = 0; k < query.X.Length; k++)
        {
            value += cells[k] * query.X[k];
        }

        Vector256<double> reach = cells[width] * query.Norm;
        Vector256<double> inside = Vector256.GreaterThanOrEqual(value - reach, Vector256.Create(query.Low))
            & Vector256.LessThanOrEqual(value + reach, Vector256.Create(query.High));
        uint outside = (~inside).ExtractMostSignificantBits();
        if (outside == 0)
        {
            return;
        }

        int last = Math.Min((query.To - 1) >> (LaneBits * level), (block * Lanes) + Lanes - 1);
        for (int ball = Math.Max(query.From >> (LaneBits * level), block * Lanes); ball <= last; ball++)
        {
            if ((outside & (1 << (ball % Lanes))) == 0)
            {
                continue;
            }

            if (level == 0)
            {
                query.Found.Add(ball);
            }
            else
            {
                Search(query, level - 1, ball);
            }
        }
    }

    // The ball about one block of the level below, a little wider for the rounding of its own sums.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Enclose(int block, double[] centre)
    {
        ReadOnlySpan<Vector256<double>> cells = levels[^1].AsSpan(block * (width + 1), width + 1);
        double extent = double.Epsilon;
        for (int k = 0; k < width; k++)
        {
            centre[k] = Vector256.Sum(cells[k]) / Lanes;
            extent = Math.Max(extent, Vectors.Largest(Vector256.Abs(cells[k] - Vector256.Create(centre[k]))));
        }

        Vector256<double> squares = Vector256<double>.Zero;
        for (int k = 0; k < width; k++)
        {
            Vector256<double> difference = (cells[k] - Vector256.Create(centre[k])) / extent;
            squares += difference * difference;
        }

        return Vectors.Largest((Vector256.Sqrt(squares) * (extent * (1 + 1e-12))) + cells[width]);
    }

    private void Write(Vector256<double>[] level, int index, double[] centre, double radius)
    {
        Span<double> cells = MemoryMarshal.Cast<Vector256<double>, double>(level.AsSpan(index / Lanes * (width + 1), width + 1));
        for (int k = 0; k <= width; k++)
        {
            cells[(k * Lanes) + (index % Lanes)] = k < width ? centre[k] : radius;
        }
    }

    private readonly ref struct Query(ReadOnlySpan<double> x, double norm, int from, int to, double low, double high, List<int> found)
    {
        public readonly ReadOnlySpan<double> X = x;
        public readonly double Norm = norm;
        public readonly int From = from;
        public readonly int To = to;
        public readonly double Low = low;
        public readonly double High = high;
        public readonly List<int> Found = found;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>The rows that have a wall within some ball, packed a row to a vector lane for quick sifting.</summary>
/// <remarks>
/// A row's walls can only ever stand where x′z = middle ± half. Each row is divided by its length,
/// so that ||x′z − middle| − half| is the distance from z to the nearer of the two.
/// </remarks>
internal sealed class Shell(int width)
{
    private readonly double[] centre = new double[width];

    // For each block of rows: their x, then their middles, then their halves.
    private Vector<double>[] blocks = [];
    private int[] rows = [];
    private double radius;

    public static int Lanes => Vector<double>.Count;

    public int Count { get; private set; }

    public int BlockCount => (Count + Lanes - 1) / Lanes;

    private int Stride => width + 2;

    public int RowAt(int place) => rows[place];

    /// <summary>Empties the shell. An infinite radius is for the shell of all rows, and 0 for one that is not in use.</summary>
    public void Clear(double newRadius, int capacity = 0)
    {
        Count = 0;
        radius = newRadius;
        Reserve(capacity);
    }

    public void Add(int row, ReadOnlySpan<double> x, double norm, double middle, double half)
    {
        Span<double> cells = Append(row);
        double inverse = 1 / norm;
        for (int k = 0; k < width; k++)
        {
            cells[k * Lanes] = x[k] * inverse;
        }

        cells[width * Lanes] = middle * inverse;
        cells[(width + 1) * Lanes] = half * inverse;
    }

    /// <summary>How far a point is inside the ball; not positive, or NaN, if it is outside.</summary>
    public double Room(ReadOnlySpan<double> point) =>
        double.IsPositiveInfinity(radius) ? radius : radius * (1 - SmallVector.Distance(point, centre, radius));

    /// <summary>
    /// Becomes the share of an outer shell's rows that is nearest to a point, unless that ball would be too small to trust.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Refill(Shell outer, ReadOnlySpan<double> point, double share, double smallest)
    {
        double reach = outer.Count == 0 ? 0 : Math.Min(outer.EstimateDistance(point, share), outer.Room(point));
        Clear(reach > smallest ? reach : 0);
        point.CopyTo(centre);
        for (int block = 0; radius > 0 && block < outer.BlockCount; block++)
        {
            uint lanes = outer.Mask(block, Vector.LessThan(outer.Distances(block, point), new(radius)));
            for (; lanes != 0; lanes &= lanes - 1)
            {
                int place = (block * Lanes) + BitOperations.TrailingZeroCount(lanes);
                ReadOnlySpan<double> from = outer.Cells(place);
                Span<double> to = Append(outer.rows[place]);
                for (int at = 0; at < Stride * Lanes; at += Lanes)
                {
                    to[at] = from[at];
                }
            }
        }
    }

    /// <summary>
    /// A bit for each row of a block that may come within the slack of a wall while z moves by up to t times a direction.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Sift(int block, ReadOnlySpan<double> point, ReadOnlySpan<double> direction, double t, double slack)
    {
        ReadOnlySpan<Vector<double>> cells = blocks.AsSpan(block * Stride, Stride);
        Vector<double> offset = -cells[width];
        Vector<double> rate = Vector<double>.Zero;
        for (int k = 0; k < point.Length; k++)
        {
            offset += cells[k] * point[k];
            rate += cells[k] * direction[k];
        }

        // Measured from halfway along. The test is negated so that an overflow keeps the row.
        Vector<double> halfStep = rate * (t / 2);
        Vector<double> distance = Vector.Abs(Vector.Abs(offset + halfStep) - cells[width + 1]);
        return Mask(block, ~Vector.GreaterThan(distance, Vector.Abs(halfStep) + new Vector<double>(slack)));
    }

    // The distance within which about this share of the rows lie, from a sample.
    private double EstimateDistance(ReadOnlySpan<double> point, double share)
    {
        const int Sampled = 32;
        Span<double> sample = stackalloc double[Sampled];
        for (int k = 0; k < Sampled; k++)
        {
            (int block, int lane) = Math.DivRem((int)((k + 0.5) * Count / Sampled), Lanes);
            sample[k] = Distances(block, point)[lane];
        }

        sample.Sort();
        return sample[(int)(share * Sampled)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Distances(int block, ReadOnlySpan<double> point)
    {
        ReadOnlySpan<Vector<double>> cells = blocks.AsSpan(block * Stride, Stride);
        Vector<double> offset = -cells[width];
        for (int k = 0; k < point.Length; k++)
        {
            offset += cells[k] * point[k];
        }

        return Vector.Abs(Vector.Abs(offset) - cells[width + 1]);
    }

    // A bit for each lane that is set and holds a row.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Mask(int block, Vector<long> lanes)
    {
        uint bits = 0;
        for (int lane = lanes == Vector<long>.Zero ? -1 : Math.Min(Lanes, Count - (block * Lanes)) - 1; lane >= 0; lane--)
        {
            bits = (bits << 1) | (uint)(lanes[lane] & 1);
        }

        return bits;
    }

    private Span<double> Append(int row)
    {
        Reserve(Count < rows.Length ? 0 : (2 * Count) + 1);
        rows[Count] = row;
        return Cells(Count++);
    }

    // The row's first cell, and the others at every Lanes-th place after it.
    private Span<double> Cells(int place) =>
        MemoryMarshal.Cast<Vector<double>, double>(blocks.AsSpan(place / Lanes * Stride, Stride))[(place % Lanes)..];

    private void Reserve(int capacity)
    {
        if (capacity > rows.Length)
        {
            Array.Resize(ref rows, Math.Max(capacity, rows.Length + (rows.Length / 2)));
            Array.Resize(ref blocks, checked(((rows.Length / Lanes) + 1) * Stride));
        }
    }
}

using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RankTests.Exact;

/// <summary>
/// Counts the subsets of some tied values by their size k and their U against the values left out. It adds one tie group at a time,
/// with additions only.
/// </summary>
internal readonly struct SubsetTable : IDisposable
{
    // The shared pool would hold on to more than this for too long.
    private const int MostPooled = 1 << 20;

    // Zeros after each row, so that its last vector needs no care.
    private const int Padding = 8;

    private readonly double[] cells;
    private readonly int[] starts;
    private readonly int resolution;

    /// <param name="ties">The values.</param>
    /// <param name="mostTaken">The largest k, at most half of the values.</param>
    /// <param name="mostLeft">The most values that a subset may leave out. The rows of smaller subsets are left unfinished.</param>
    /// <param name="resolution">The cells for each unit of U: 2 if it has halves, or else 1.</param>
    /// <param name="checkpoint">Where the work meets its caller.</param>
    public SubsetTable(TiePattern ties, int mostTaken, int mostLeft, int resolution, Checkpoint checkpoint)
    {
        this.resolution = resolution;
        starts = new int[mostTaken + 2];
        for (int k = 0; k <= mostTaken; k++)
        {
            starts[k + 1] = starts[k] + (k * (int)Math.Min(mostLeft, ties.Size - k) * resolution) + 1 + Padding;
        }

        if (starts[^1] > MostPooled)
        {
            cells = new double[starts[^1]];
        }
        else
        {
            cells = ArrayPool<double>.Shared.Rent(starts[^1]);
            Array.Clear(cells, 0, starts[^1]);
        }

        cells[0] = 1;
        int seen = 0;
        for (int group = 0; group < ties.Groups; group++)
        {
            int tied = ties[group];
            int highest = Math.Min(mostTaken, (seen + tied) / 2);
            for (int k = (seen / 2) + 1; k <= Math.Min(highest, seen); k++)
            {
                Mirror(k, seen);
            }

            AddGroup(highest, Math.Max(1, seen + tied - mostLeft), seen, tied, checkpoint.Token);
            seen += tied;
            checkpoint.Reach(seen, ties.Size);
        }
    }

    /// <summary>The number of subsets of size k with each value of resolution × U.</summary>
    public Span<double> this[int k] => cells.AsSpan(starts[k], starts[k + 1] - starts[k] - Padding);

    public void Dispose()
    {
        if (starts[^1] <= MostPooled)
        {
            ArrayPool<double>.Shared.Return(cells);
        }
    }

    // A subset's U falls as that of its complement rises, so no row past the middle is kept until it is needed.
    private void Mirror(int k, int seen)
    {
        Span<double> row = this[k][..((k * (seen - k) * resolution) + 1)];
        this[seen - k][..row.Length].CopyTo(row);
        row.Reverse();
    }

    // Row k gains the subsets that take j of the tied values. Each of the j beats the values left out below the group,
    // and draws with the tied − j left out inside it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddGroup(int highest, int lowest, int seen, int tied, CancellationToken token)
    {
        for (int k = highest; k >= lowest; k--)
        {
            double ways = 1;
            for (int j = 1; j <= Math.Min(tied, k); j++)
            {
                token.ThrowIfCancellationRequested();
                ways = ways * (tied - j + 1) / j;
                int earlier = k - j;
                int beaten = seen - earlier;
                if (beaten >= 0)
                {
                    int gain = resolution * j * ((2 * beaten) + tied - j) / 2;
                    int length = ((earlier * beaten * resolution) + Padding) & -Padding;
                    AddScaled(cells.AsSpan(starts[earlier], length), ways, cells.AsSpan(starts[k] + gain, length));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddScaled(ReadOnlySpan<double> source, double factor, Span<double> target)
    {
        if (!Vector512.IsHardwareAccelerated)
        {
            Vectors.AddScaled(source, factor, target);
            return;
        }

        ReadOnlySpan<Vector512<double>> from = MemoryMarshal.Cast<double, Vector512<double>>(source);
        Span<Vector512<double>> to = MemoryMarshal.Cast<double, Vector512<double>>(target)[..from.Length];
        for (int i = 0; i < from.Length; i++)
        {
            to[i] += factor * from[i];
        }
    }
}

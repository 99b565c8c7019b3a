using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RankTests;

/// <summary>A dense matrix that lies row after row. A few columns are gathered at once, so that each cache line is read once.</summary>
internal sealed class DenseRows<T> : ColumnStore
    where T : unmanaged, INumberBase<T>
{
    // How many rows ahead a line is asked for.
    private const int Lead = 16;

    private readonly T[,]? matrix;
    private readonly T[][]? lines;
    private readonly int rows;

    public DenseRows(T[,] matrix)
        : base(matrix.GetLength(1))
    {
        this.matrix = matrix;
        rows = matrix.GetLength(0);
    }

    /// <summary>Trusts that the rows are of one length.</summary>
    public DenseRows(T[][] lines)
        : base(lines.FirstOrDefault()?.Length ?? 0)
    {
        this.lines = lines;
        rows = lines.Length;
    }

    public override int Panel => Math.Clamp((1 << 20) / (rows + 1), 1, 16);

    public override int Length(int column) => rows;

    public override Reader Open()
    {
        // Columns a power of two apart would fight for the same places in the cache.
        int stride = rows | 8;
        double[] panel = [];
        int first = -1;
        return column =>
        {
            if (first != column - (column % Panel))
            {
                first = column - (column % Panel);
                int width = Math.Min(Panel, Count - first);
                Gather(first, width, Buffers.Reserve(ref panel, width * stride), stride);
            }

            return new(panel.AsSpan((column - first) * stride, rows));
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<T> Row(int row) => lines is not null
        ? lines[row]
        : MemoryMarshal.CreateReadOnlySpan(
            ref Unsafe.Add(ref Unsafe.As<byte, T>(ref MemoryMarshal.GetArrayDataReference(matrix!)), (nint)row * Count),
            Count);

    [MethodImpl(Kernels.Alone)]
    private void Gather(int first, int width, Span<double> panel, int stride)
    {
        int row = 0;
        for (; row + 4 <= rows; row += 4)
        {
            for (int ahead = row + Lead; ahead < Math.Min(row + Lead + 4, rows); ahead++)
            {
                Prefetch.At(Row(ahead), first);
                Prefetch.At(Row(ahead), first + (width / 2));
                Prefetch.At(Row(ahead), first + width - 1);
            }

            ReadOnlySpan<T> a = Row(row).Slice(first, width);
            ReadOnlySpan<T> b = Row(row + 1).Slice(first, a.Length);
            ReadOnlySpan<T> c = Row(row + 2).Slice(first, a.Length);
            ReadOnlySpan<T> d = Row(row + 3).Slice(first, a.Length);
            for (int i = 0; i < a.Length; i++)
            {
                Vector256.Create(Double(a[i]), Double(b[i]), Double(c[i]), Double(d[i])).CopyTo(panel[((i * stride) + row)..]);
            }
        }

        for (; row < rows; row++)
        {
            for (int i = 0; i < width; i++)
            {
                panel[(i * stride) + row] = Double(Row(row)[first + i]);
            }
        }
    }

    private static double Double(T value) => double.CreateTruncating(value);
}

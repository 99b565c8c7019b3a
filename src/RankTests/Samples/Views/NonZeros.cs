using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RankTests;

/// <summary>The values of a column, or of two end to end, that are neither 0 nor missing, with their rows.</summary>
/// <remarks>It serves one thread, and keeps its memory from one column to the next.</remarks>
internal sealed class NonZeros
{
    /// <summary>Twice a rank must fit in 32 bits.</summary>
    public const int MostRows = 1_000_000_000;

    private const int Block = 64;

    private readonly List<int> missing = [];
    private double[] values = [];
    private int[] rows = [];
    private int kept;

    public ReadOnlySpan<double> Values => values.AsSpan(0, kept);

    /// <summary>Those of the second column go on from those of the first.</summary>
    public ReadOnlySpan<int> Rows => rows.AsSpan(0, kept);

    /// <summary>The rows that hold NaN.</summary>
    public ReadOnlySpan<int> Missing => CollectionsMarshal.AsSpan(missing);

    /// <summary>How many of the values come from the first column.</summary>
    public int OfFirst { get; private set; }

    public int Zeros { get; private set; }

    /// <summary>The zeros of the first column.</summary>
    public int ZerosOfFirst { get; private set; }

    /// <summary>Takes a column, less any rows that are left out.</summary>
    public void Load(ColumnValues column, RowSet? leftOut)
    {
        Load(column, default(ColumnValues));
        if (leftOut is not null)
        {
            int others = kept + missing.Count;
            missing.RemoveAll(leftOut.Contains);
            Keep(0, i => !leftOut.Contains(rows[i]));
            OfFirst = kept;
            int othersLeftOut = others - kept - missing.Count;
            Zeros -= leftOut.Count - othersLeftOut;
            ZerosOfFirst = Zeros;
        }
    }

    public void Load(ColumnValues first, ColumnValues second)
    {
        if ((long)first.Length + second.Length > MostRows)
        {
            throw DataFault.Of("A metric has more than 10^9 values. Count them in a FrequencyTable.", "columns");
        }

        Buffers.Reserve(ref values, first.Values.Length + second.Values.Length);
        Buffers.Reserve(ref rows, first.Values.Length + second.Values.Length);
        missing.Clear();
        kept = 0;
        ZerosOfFirst = Append(first, 0);
        OfFirst = kept;
        Zeros = ZerosOfFirst + Append(second, first.Length);
    }

    // Returns the number of zeros.
    private int Append(ColumnValues column, int firstRow)
    {
        int before = kept;
        Gather(column, firstRow);
        int zeros = column.Length - (kept - before);
        if (MissingValues.Check(NaNPolicy.Omit, Values[before..], nameof(column)))
        {
            DropMissing(before);
        }

        return zeros;
    }

    [MethodImpl(Kernels.Alone)]
    private void Gather(ColumnValues column, int firstRow)
    {
        ReadOnlySpan<double> source = column.Values;
        Span<double> toValues = values;
        Span<int> toRows = rows;
        int next = kept;
        for (int start = 0; start < source.Length; start += Block)
        {
            ReadOnlySpan<double> block = source.Slice(start, Math.Min(Block, source.Length - start));
            ulong others = Bits(block);
            if (BitOperations.PopCount(others) == block.Length)
            {
                block.CopyTo(toValues[next..]);
                CopyRows(column.Rows.IsEmpty ? [] : column.Rows[start..], start, firstRow, toRows.Slice(next, block.Length));
                next += block.Length;
                continue;
            }

            for (; others != 0; others &= others - 1)
            {
                int i = start + BitOperations.TrailingZeroCount(others);
                toValues[next] = source[i];
                toRows[next++] = firstRow + ((uint)i < (uint)column.Rows.Length ? column.Rows[i] : i);
            }
        }

        kept = next;
    }

    // The given rows, or else those from a start on, each plus an offset.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyRows(ReadOnlySpan<int> given, int start, int offset, Span<int> target)
    {
        int i = 0;
        for (; i + Vector<int>.Count <= target.Length; i += Vector<int>.Count)
        {
            Vector<int> lanes = given.IsEmpty ? Vector<int>.Indices + new Vector<int>(start + i) : new(given[i..]);
            (lanes + new Vector<int>(offset)).CopyTo(target[i..]);
        }

        for (; i < target.Length; i++)
        {
            target[i] = offset + (given.IsEmpty ? start + i : given[i]);
        }
    }

    // A bit for each value that is not 0.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Bits(ReadOnlySpan<double> block)
    {
        ulong bits = 0;
        int place = 0;
        foreach (Vector256<double> lanes in MemoryMarshal.Cast<double, Vector256<double>>(block))
        {
            bits |= (ulong)(Vector256.Equals(lanes, Vector256<double>.Zero).ExtractMostSignificantBits() ^ 15) << place;
            place += Vector256<double>.Count;
        }

        for (; place < block.Length; place++)
        {
            bits |= (block[place] != 0 ? 1UL : 0) << place;
        }

        return bits;
    }

    private void DropMissing(int from)
    {
        for (int i = from; i < kept; i++)
        {
            if (double.IsNaN(values[i]))
            {
                missing.Add(rows[i]);
            }
        }

        Keep(from, i => !double.IsNaN(values[i]));
    }

    private void Keep(int from, Func<int, bool> stays)
    {
        int next = from;
        for (int i = from; i < kept; i++)
        {
            if (stays(i))
            {
                values[next] = values[i];
                rows[next++] = rows[i];
            }
        }

        kept = next;
    }
}

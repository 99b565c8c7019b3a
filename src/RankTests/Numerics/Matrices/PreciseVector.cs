using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RankTests;

/// <summary>A vector of <see cref="DoubleDouble"/> numbers, packed for vector instructions and padded with zeros.</summary>
internal sealed class PreciseVector(int length)
{
    private readonly PreciseLanes[] blocks = new PreciseLanes[(length + Lanes - 1) / Lanes];

    public int Length => length;

    private static int Lanes => Vector256<double>.Count;

    // A block holds its high parts and then its low ones.
    private Span<double> Cells => MemoryMarshal.Cast<PreciseLanes, double>(blocks.AsSpan());

    public DoubleDouble this[int i]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Cells[Place(i)], Cells[Place(i) + Lanes]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            Cells[Place(i)] = value.Value;
            Cells[Place(i) + Lanes] = value.Low;
        }
    }

    public static PreciseVector Of(ReadOnlySpan<double> values)
    {
        var vector = new PreciseVector(values.Length);
        vector.Set(values);
        return vector;
    }

    /// <summary>The sum of products of doubles, to twice their precision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static DoubleDouble Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        const int Stretch = 32;
        ReadOnlySpan<Vector256<double>> first = MemoryMarshal.Cast<double, Vector256<double>>(a);
        ReadOnlySpan<Vector256<double>> second = MemoryMarshal.Cast<double, Vector256<double>>(b)[..first.Length];
        PreciseLanes total = default;
        for (int start = 0; start < first.Length; start += Stretch)
        {
            PreciseLanes part = default;
            for (int i = start; i < Math.Min(start + Stretch, first.Length); i++)
            {
                part = part.PlusProduct(first[i], second[i]);
            }

            total = total.Plus(part).Normalised();
        }

        DoubleDouble sum = total.Sum();
        for (int i = first.Length * Lanes; i < a.Length; i++)
        {
            sum += DoubleDouble.Product(a[i], b[i]);
        }

        return sum;
    }

    /// <summary>The sum of products with another short vector, whose entries before an index are known to add nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DoubleDouble Dot(PreciseVector other, int from = 0)
    {
        PreciseLanes sum = default;
        for (int b = from / Lanes; b < blocks.Length; b++)
        {
            sum = sum.PlusProduct(blocks[b], other.blocks[b]);
        }

        return sum.Sum();
    }

    /// <summary>This += factor × other. The blocks that lie wholly before an index are passed over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(DoubleDouble factor, PreciseVector other, int from = 0)
    {
        var factors = new PreciseLanes(factor);
        Span<PreciseLanes> target = blocks.AsSpan(from / Lanes);
        ReadOnlySpan<PreciseLanes> source = other.blocks.AsSpan(from / Lanes, target.Length);
        for (int b = 0; b < target.Length; b++)
        {
            target[b] = target[b].PlusProduct(factors, source[b]).Normalised();
        }
    }

    /// <summary>This += factor × values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(DoubleDouble factor, ReadOnlySpan<double> values)
    {
        var factors = new PreciseLanes(factor);
        ReadOnlySpan<Vector256<double>> source = MemoryMarshal.Cast<double, Vector256<double>>(values);
        Span<PreciseLanes> target = blocks.AsSpan(0, source.Length);
        for (int b = 0; b < source.Length; b++)
        {
            target[b] = target[b].PlusProduct(factors, source[b]).Normalised();
        }

        for (int i = source.Length * Lanes; i < values.Length; i++)
        {
            this[i] += factor * values[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(ReadOnlySpan<double> values)
    {
        ReadOnlySpan<Vector256<double>> whole = MemoryMarshal.Cast<double, Vector256<double>>(values);
        for (int b = 0; b < whole.Length; b++)
        {
            blocks[b] = new(whole[b], Vector256<double>.Zero);
        }

        for (int i = whole.Length * Lanes; i < values.Length; i++)
        {
            this[i] = values[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scale(DoubleDouble factor)
    {
        var factors = new PreciseLanes(factor);
        foreach (ref PreciseLanes block in blocks.AsSpan())
        {
            block = default(PreciseLanes).PlusProduct(factors, block).Normalised();
        }
    }

    public void Clear() => Array.Clear(blocks);

    /// <summary>Zeroes an entry, and those before it that a sum from that index would still take in.</summary>
    public void ClearThrough(int index)
    {
        for (int i = index & -Lanes; i <= index; i++)
        {
            this[i] = 0;
        }
    }

    public void CopyTo(PreciseVector other) => blocks.AsSpan().CopyTo(other.blocks);

    public PreciseVector Copy()
    {
        var copy = new PreciseVector(length);
        CopyTo(copy);
        return copy;
    }

    /// <summary>The nearest doubles.</summary>
    public double[] Rounded()
    {
        var values = new double[length];
        Round(values);
        return values;
    }

    /// <summary>What the nearest doubles leave out.</summary>
    public double[] Remainders()
    {
        var remainders = new double[length];
        for (int i = 0; i < length; i++)
        {
            remainders[i] = this[i].Low;
        }

        return remainders;
    }

    /// <inheritdoc cref="Rounded"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Round(Span<double> destination)
    {
        Span<Vector256<double>> whole = MemoryMarshal.Cast<double, Vector256<double>>(destination[..length]);
        for (int b = 0; b < whole.Length; b++)
        {
            whole[b] = blocks[b].High;
        }

        for (int i = whole.Length * Lanes; i < length; i++)
        {
            destination[i] = this[i].Value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Place(int i) => i + (i & -Lanes);
}

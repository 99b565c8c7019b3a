using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>A sort key with a tag that travels with it: a position, a group or a sign.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly struct SortEntry(ulong key, int tag)
{
    public readonly ulong Key = key;

    public readonly int Tag = tag;

    /// <summary>The value that the key stands for.</summary>
    public double Value => BitConverter.Int64BitsToDouble((long)Key ^ ((~(long)Key >> 63) | long.MinValue));

    /// <summary>An entry whose key orders as the value does. The two zeros share a key. The value must not be NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SortEntry Of(double value, int tag)
    {
        // Adding zero turns −0 into 0. Negative values then have all their bits flipped, and the others their sign bit.
        long bits = BitConverter.DoubleToInt64Bits(value + 0.0);
        return new((ulong)(bits ^ ((bits >> 63) | long.MinValue)), tag);
    }
}

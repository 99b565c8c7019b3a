using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>A stable sort of a few entries, which counts the keys below each one.</summary>
/// <remarks>That is n² comparisons, but a vector at a time and with no branch to mispredict. At 100 it is twice as fast as bins.</remarks>
internal static class ShortSort
{
    public const int Longest = 160;

    /// <summary>The source may be the target's memory.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public static void Sort<TSource>(TSource source, Span<SortEntry> target)
        where TSource : ISortSource, allows ref struct
    {
        Span<Vector<long>> vectors = stackalloc Vector<long>[((source.Length - 1) / Vector<long>.Count) + 1];
        Span<long> keys = MemoryMarshal.Cast<Vector<long>, long>(vectors);
        Span<SortEntry> entries = stackalloc SortEntry[source.Length];
        vectors[^1] = new(long.MaxValue);
        for (int i = 0; i < entries.Length; i++)
        {
            // Processors compare signed numbers.
            entries[i] = source[i];
            keys[i] = (long)entries[i].Key ^ long.MinValue;
        }

        // Equal keys have the same count, and take the places from it in turn.
        Span<byte> taken = stackalloc byte[entries.Length];
        for (int v = 0; v < vectors.Length; v++)
        {
            Vector<long> own = vectors[v];
            Vector<long> below = Vector<long>.Zero;
            foreach (long key in keys[..entries.Length])
            {
                below -= Vector.LessThan(new(key), own);
            }

            for (int lane = 0, i = v * Vector<long>.Count; lane < Vector<long>.Count && i < entries.Length; lane++, i++)
            {
                int place = (int)below[lane];
                target[place + taken[place]++] = entries[i];
            }
        }
    }
}

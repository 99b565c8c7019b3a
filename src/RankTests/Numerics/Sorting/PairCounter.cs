using System.Numerics;
using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>Counts concordant less discordant pairs in O(n log n). It serves one thread.</summary>
/// <param name="distinct">The highest level. The lowest is 1, or 0.</param>
/// <param name="repeats">Whether a level may occur twice.</param>
/// <param name="token">Cancels the work.</param>
internal sealed class PairCounter(int distinct, bool repeats, CancellationToken token)
{
    private const int Lead = 16;

    // Levels that never repeat need only a bit each, so the counter is of words of 64, and stays in the cache.
    private readonly LevelCounter counter = new(repeats ? distinct + 1 : distinct >> 6);
    private readonly ulong[] bits = new ulong[repeats ? 0 : (distinct >> 6) + 1];

    /// <summary>S for the levels of one variable, in the order of the other, whose ties are the cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long S<T>(ReadOnlySpan<T> levels, TiePattern cells)
        where T : struct, INumberBase<T>
    {
        counter.Clear();
        Array.Clear(bits);
        long s = 0;
        for (int cell = 0, seen = 0; seen < levels.Length; cell++)
        {
            // A whole cell is compared with the earlier ones before any of it joins them.
            int end = seen + cells[cell];
            for (int i = seen; i < end && seen > 0; i++)
            {
                token.ThrowIfCancellationRequested();
                s += (repeats ? AroundRepeated(levels, i) : 2L * BelowSingle(Whole(levels[i]))) - seen;
            }

            for (; seen < end && end < levels.Length; seen++)
            {
                Add(Whole(levels[seen]));
            }

            seen = end;
        }

        return s;
    }

    // The levels below this one, and those at most as high.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long AroundRepeated<T>(ReadOnlySpan<T> levels, int i)
        where T : struct, INumberBase<T>
    {
        counter.Expect(Whole(levels[Math.Min(i + Lead, levels.Length - 1)]));
        return (long)counter.Below(Whole(levels[i])) + counter.Below(Whole(levels[i]) + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BelowSingle(int level) => counter.Below(level >> 6) + BitOperations.PopCount(bits[level >> 6] & ((1UL << level) - 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int level)
    {
        counter.Add(repeats ? level : level >> 6);
        if (!repeats)
        {
            bits[level >> 6] |= 1UL << level;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Whole<T>(T level)
        where T : struct, INumberBase<T> =>
        level is double number ? double.ConvertToIntegerNative<int>(number) : int.CreateTruncating(level);
}

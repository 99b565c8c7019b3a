using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>The first place at which one distribution function is farthest from the other, in the directions that count.</summary>
/// <param name="Lead">How far that of x is above that of y there, times mn.</param>
/// <param name="Place">How many pooled values lie at or below it; 0 if there is no such gap.</param>
internal readonly record struct LargestGap(Int128 Lead, long Place)
{
    /// <summary>For values tagged by position, of which the first m are x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static LargestGap Of(RankedSample ranked, int m, Alternative alternative)
    {
        ReadOnlySpan<SortEntry> entries = ranked.Entries;
        ReadOnlySpan<int> ties = ranked.Ties.Counts;
        long above = alternative == Alternative.Greater ? long.MaxValue : 0;
        long below = alternative == Alternative.Less ? long.MinValue : 0;
        long lead = 0;
        LargestGap largest = default;
        for (int place = 0, level = 0; place < entries.Length; level++)
        {
            for (int end = place + (ties.IsEmpty ? 1 : ties[level]); place < end; place++)
            {
                lead += (((entries[place].Tag - m) >> 31) & entries.Length) - m;
            }

            if (lead > above || lead < below)
            {
                largest = new(lead, place);
                above = Math.Max(above, Math.Abs(lead));
                below = Math.Min(below, -Math.Abs(lead));
            }
        }

        return largest;
    }

    public static LargestGap Of(PooledTable pooled, Alternative alternative)
    {
        LargestGap largest = default;
        Int128 lead = 0;
        long place = 0;
        for (int level = 0; level < pooled.Counts.Length; level++)
        {
            place += pooled.Counts[level];
            lead += Math.BigMul(pooled.InFirst[level], pooled.Size) - Math.BigMul(pooled.Counts[level], pooled.Sizes[0]);
            bool counts = alternative != (lead > 0 ? Alternative.Greater : Alternative.Less);
            largest = counts && Int128.Abs(lead) > Int128.Abs(largest.Lead) ? new(lead, place) : largest;
        }

        return largest;
    }

    /// <summary>How many values of x lie at or below the place.</summary>
    public long CountOfX(long m, long n) => (long)((Lead + Math.BigMul(Place, m)) / (m + n));
}

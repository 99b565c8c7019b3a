using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>The distinct values of each group in a ranked column, from which any two groups can be ranked without a sort.</summary>
/// <remarks>It serves one thread.</remarks>
internal sealed class GroupTies(LabelledRows rows)
{
    // Each group's stretch of the runs. It has room for a run for each value other than 0, one for the zeros, and an end mark.
    private readonly int[] starts = new int[rows.Sizes.Length];
    private readonly int[] ends = new int[rows.Sizes.Length];
    private readonly int[] nonZeros = new int[rows.Sizes.Length];
    private (int Level, int Count)[] runs = [];
    private int[] pooled = [];

    [MethodImpl(Kernels.Alone)]
    public void Load(RankedColumn ranked, int[] sizes)
    {
        ReadOnlySpan<SortEntry> entries = ranked.Entries;
        Array.Clear(nonZeros);
        foreach (SortEntry entry in entries)
        {
            nonZeros[rows.Groups[entry.Tag]]++;
        }

        Buffers.Reserve(ref runs, entries.Length + (2 * sizes.Length));
        for (int group = 0, start = 0; group < sizes.Length; start += nonZeros[group++] + 2)
        {
            starts[group] = ends[group] = start;
        }

        TiePattern ties = ranked.Ties;
        for (int level = 0, below = 0; level < ties.Groups; below += ties[level++])
        {
            bool isZero = below == ranked.Negatives && ranked.Source.Zeros > 0;
            for (int group = 0; isZero && group < sizes.Length; group++)
            {
                Add(group, level, sizes[group] - nonZeros[group]);
            }

            int first = below > ranked.Negatives ? below - ranked.Source.Zeros : below;
            foreach (SortEntry entry in isZero ? [] : entries.Slice(first, ties[level]))
            {
                Add(rows.Groups[entry.Tag], level, 1);
            }
        }

        foreach (int end in ends)
        {
            runs[end] = (int.MaxValue, 0);
        }
    }

    /// <summary>The ties of two groups together, which last until the next call, and twice the rank sum of the first.</summary>
    [MethodImpl(Kernels.Alone)]
    public TiePattern Pool(int first, int second, out long doubledSum)
    {
        Span<int> counts = Buffers.Reserve(ref pooled, ends[first] - starts[first] + ends[second] - starts[second]);
        int levels = 0;
        long below = 0;
        long sum = 0;
        for (int a = starts[first], b = starts[second]; a < ends[first] || b < ends[second]; below += counts[levels++])
        {
            int hasFirst = runs[a].Level <= runs[b].Level ? 1 : 0;
            int hasSecond = runs[b].Level <= runs[a].Level ? 1 : 0;
            int own = hasFirst * runs[a].Count;
            counts[levels] = own + (hasSecond * runs[b].Count);
            sum += own * ((2 * below) + counts[levels] + 1);
            a += hasFirst;
            b += hasSecond;
        }

        doubledSum = sum;
        return new(below, counts[..levels]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int group, int level, int count)
    {
        if (ends[group] > starts[group] && runs[ends[group] - 1].Level == level)
        {
            runs[ends[group] - 1].Count += count;
        }
        else if (count > 0)
        {
            runs[ends[group]++] = (level, count);
        }
    }
}

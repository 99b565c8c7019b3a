namespace RankTests;

/// <summary>Counts concordant less discordant pairs in O(n log n), with a Fenwick tree of the levels seen. It serves one thread.</summary>
/// <param name="cells">The sizes of the runs of equal x, in order.</param>
/// <param name="distinct">The number of levels of y.</param>
/// <param name="token">Cancels the work.</param>
internal sealed class PairCounter(int[] cells, int distinct, CancellationToken token)
{
    private readonly int[] tree = new int[distinct + 1];
    private readonly int[] seenAt = new int[distinct + 1];

    /// <summary>S for the levels of y, from 1, in the order of x.</summary>
    public double S(ReadOnlySpan<double> levels)
    {
        Array.Clear(tree);
        Array.Clear(seenAt);
        bool repeats = distinct < levels.Length;
        (long s, int seen) = (0, 0);
        foreach (int size in cells)
        {
            // A whole cell is compared with the earlier ones before any of it joins them.
            ReadOnlySpan<double> cell = levels.Slice(seen, size);
            foreach (int level in cell)
            {
                token.ThrowIfCancellationRequested();
                long below = 0;
                for (int node = level - 1; node > 0; node &= node - 1)
                {
                    below += tree[node];
                }

                s += (2 * below) + (repeats ? seenAt[level] : 0) - seen;
            }

            foreach (int level in cell)
            {
                seenAt[repeats ? level : 0]++;
                for (uint node = (uint)level; node < tree.Length; node += node & (0 - node))
                {
                    tree[node]++;
                }
            }

            seen += size;
        }

        return s;
    }
}

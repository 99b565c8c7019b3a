namespace RankTests;

/// <summary>Ranks among values that have weights.</summary>
internal static class WeightedRanks
{
    /// <summary>
    /// For each value: the weight below it less that above it, which is twice its centred mid-rank. The tags must be positions.
    /// </summary>
    public static double[] Centred(RankedSample ranked, Func<int, double> weightAt, CancellationToken token)
    {
        ReadOnlySpan<SortEntry> entries = ranked.Entries;
        var ranks = new double[entries.Length];
        DoubleDouble below = 0;
        for (int level = 0, start = 0; start < entries.Length; start += ranked.Ties[level++])
        {
            ReadOnlySpan<SortEntry> tie = entries.Slice(start, ranked.Ties[level]);
            double before = below.Value;
            foreach (SortEntry entry in tie)
            {
                token.ThrowIfCancellationRequested();
                below += weightAt(entry.Tag);
            }

            foreach (SortEntry entry in tie)
            {
                ranks[entry.Tag] = before + below.Value;
            }
        }

        foreach (ref double rank in ranks.AsSpan())
        {
            rank -= below.Value;
        }

        return ranks;
    }
}

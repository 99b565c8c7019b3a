namespace RankTests;

/// <summary>The counts of the distinct values, smallest value first, when they may be too large for a <see cref="TiePattern"/>.</summary>
internal static class TieCounts
{
    public const long LargestPattern = 1 << 28;

    public static TiePattern Pattern(long[] counts) => new(counts.Sum(), Array.ConvertAll(counts, count => (int)count));

    public static long[] Of(TiePattern ties) =>
        ties.HasTies ? Array.ConvertAll(ties.Counts.ToArray(), count => (long)count) : [.. Enumerable.Repeat(1L, (int)ties.Size)];

    /// <summary>The same with neighbouring ties joined while they hold at most so many values together.</summary>
    public static long[] Joined(TiePattern ties, long most)
    {
        List<long> joined = [];
        long run = 0;
        for (int group = 0; group < ties.Groups; run += ties[group++])
        {
            if (run > 0 && run + ties[group] > most)
            {
                joined.Add(run);
                run = 0;
            }
        }

        return [.. joined, run];
    }

    /// <summary>How many values lie at or below each distinct one.</summary>
    public static long[] Ends(long[] counts)
    {
        long end = 0;
        return Array.ConvertAll(counts, count => end += count);
    }

    /// <summary>Each distinct value's mid-rank, plus an offset.</summary>
    public static double[] MidRanks(long[] counts, double offset)
    {
        var ranks = new double[counts.Length];
        for (int level = 0; level < ranks.Length; offset += counts[level++])
        {
            ranks[level] = offset + ((counts[level] + 1) / 2.0);
        }

        return ranks;
    }

    /// <summary>Σ (R − R̄)² over the mid-ranks, from terms that are all positive.</summary>
    public static double SumOfSquares(long[] counts)
    {
        DoubleDouble sum = 0;
        double below = -counts.Sum() / 2.0;
        foreach (long count in counts)
        {
            double centred = below + (count / 2.0);
            sum += count * centred * centred;
            below += count;
        }

        return sum.Value;
    }
}

namespace RankTests.Exact;

/// <summary>The whole law of U, from a table of the subsets of the pooled sample.</summary>
internal static class RankSumCount
{
    /// <summary>A table of so many nanoseconds is worth making and keeping.</summary>
    public const double Quick = 2e6;

    private const double NanosecondsPerCell = 0.45;

    public static Cost Estimate(long m, long n, TiePattern ties)
    {
        double small = Math.Min(m, n);
        double large = Math.Max(m, n);
        if (Logarithms.OfBinomial(m + n, m) > Cost.LargestLogCount)
        {
            return Cost.Unbounded;
        }

        double passes = ties.HasTies ? 0 : ties.Size;
        foreach (int count in ties.Counts)
        {
            passes += Math.Min(count, small);
        }

        double lastRow = small * large * Resolution(ties);
        double cells = lastRow * (small + 1) / 2;
        double cellsPerPass = cells * large / (2 * (small + large));
        double values = Math.Min(lastRow, Math.Pow(small + 1, ties.Groups - 1));
        double nanoseconds = (NanosecondsPerCell * passes * cellsPerPass) + (2 * cells) + (10 * values);
        return new(nanoseconds, (sizeof(double) * cells) + (CountTable.BytesPerValue * values));
    }

    public static CountTable Count(int m, int n, TiePattern ties, Checkpoint checkpoint)
    {
        int small = Math.Min(m, n);
        int resolution = Resolution(ties);
        using var table = new SubsetTable(ties, small, Math.Max(m, n), resolution, checkpoint);

        // The two samples' statistics add up to mn.
        if (m > n)
        {
            table[small].Reverse();
        }

        return CountTable.OnLattice(table[small], step: 1.0 / resolution);
    }

    private static int Resolution(TiePattern ties) => ties.HasHalfRanks() ? 2 : 1;
}

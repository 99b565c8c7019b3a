namespace RankTests.Exact;

/// <summary>Counts the subsets of the pooled sample by their U, one tie group at a time, with additions only.</summary>
internal static class RankSumCount
{
    private const double NanosecondsPerCell = 0.45;

    // The counts are plain doubles. This leaves room below their largest logarithm, 709.
    private const double LargestLogCount = 680;

    public static Cost Estimate(long m, long n, TiePattern ties)
    {
        double small = Math.Min(m, n);
        double large = Math.Max(m, n);
        if (Logarithms.OfBinomial(m + n, m) > LargestLogCount)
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
        int large = Math.Max(m, n);
        int resolution = Resolution(ties);

        // rows[k][resolution × u]: the ways to give k of the values seen so far to the smaller sample, with U = u among them.
        var rows = new double[small + 1][];
        for (int k = 0; k <= small; k++)
        {
            checkpoint.Token.ThrowIfCancellationRequested();
            rows[k] = new double[(k * large * resolution) + 1];
        }

        rows[0][0] = 1;
        int seen = 0;
        for (int group = 0; group < ties.Groups; group++)
        {
            int tied = ties[group];
            for (int k = Math.Min(small, seen + tied); k >= Math.Max(1, seen + tied - large); k--)
            {
                AddGroup(rows, k, seen, tied, resolution, checkpoint.Token);
            }

            seen += tied;
            checkpoint.Reach(seen, m + n);
        }

        // The two samples' statistics add up to mn.
        if (m > n)
        {
            Array.Reverse(rows[small]);
        }

        return CountTable.OnLattice(rows[small], step: 1.0 / resolution);
    }

    // Row k gains the subsets that take j of the tied values. Each of the j beats the other sample's values below the group,
    // and draws with its tied − j values inside it.
    private static void AddGroup(double[][] rows, int k, int seen, int tied, int resolution, CancellationToken token)
    {
        double ways = 1;
        for (int j = 1; j <= Math.Min(tied, k); j++)
        {
            token.ThrowIfCancellationRequested();
            ways = ways * (tied - j + 1) / j;
            int earlier = k - j;
            int beaten = seen - earlier;
            if (beaten >= 0)
            {
                int gain = resolution * j * ((2 * beaten) + tied - j) / 2;
                Vectors.AddScaled(rows[earlier].AsSpan(0, (earlier * beaten * resolution) + 1), ways, rows[k].AsSpan(gain));
            }
        }
    }

    private static int Resolution(TiePattern ties) => ties.HasHalfRanks() ? 2 : 1;
}

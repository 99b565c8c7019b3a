namespace RankTests.Exact;

/// <summary>Counts the sign patterns by their V: the coefficients of Π (1 + z^rank), with additions only.</summary>
internal static class SignedRankCount
{
    private const double NanosecondsPerCell = 0.3;

    // The counts are plain doubles, and there are 2ⁿ patterns.
    private const int LargestSize = 1000;

    public static Cost Estimate(TiePattern ties, long zeros)
    {
        if (ties.Size > LargestSize)
        {
            return Cost.Unbounded;
        }

        // After i of the n values the polynomial has degree (zeros × i + i² / 2) / step.
        double n = ties.Size;
        double step = Step(ties, zeros);
        double degree = n * (zeros + ((n + 1) / 2)) / step;
        double cells = n * n * ((zeros / 2.0) + (n / 6)) / step;
        return new((NanosecondsPerCell * cells) + (10 * degree), (sizeof(double) + CountTable.BytesPerValue) * degree);
    }

    public static CountTable Count(TiePattern ties, long zeros, Checkpoint checkpoint)
    {
        double step = Step(ties, zeros);
        double[] ranks = ties.MidRanks(offset: zeros);
        var counts = new double[(int)(ranks.Sum() / step) + 1];
        counts[0] = 1;
        int degree = 0;
        for (int i = 0; i < ranks.Length; i++)
        {
            int shift = (int)(ranks[i] / step);
            Vectors.AddScaled(counts.AsSpan(0, degree + 1), 1, counts.AsSpan(shift));
            degree += shift;
            checkpoint.Reach(i + 1, ranks.Length);
        }

        return CountTable.OnLattice(counts, step);
    }

    // The greatest common divisor of the ranks.
    private static double Step(TiePattern ties, long zeros)
    {
        long divisor = 0;
        long below = zeros;
        for (int group = 0; group < ties.Groups && divisor != 1; group++)
        {
            long doubledRank = (2 * below) + ties[group] + 1;
            divisor = Divisors.Greatest(divisor, doubledRank);
            below += ties[group];
        }

        return Math.Max(divisor, 1) / 2.0;
    }
}

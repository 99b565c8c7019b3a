namespace RankTests;

/// <summary>
/// Simulates the Wilcoxon statistics of small samples under a shift. With skewed or heavy-tailed errors their laws have lumps,
/// and two moments can then miss the power by 0.05.
/// </summary>
internal sealed class SmallStudies(ErrorLaw law, double shift, Rejection rejection, CancellationToken token)
{
    private const int Runs = 40_000;

    // The other sample is drawn too up to this size. Past it, its part of U is normal given the small sample.
    private const int LargestOther = 100;

    private delegate double Study(ref RandomStream random);

    // The errors less their median at evenly spaced shares, to draw from by interpolation.
    private double[] Table => field ??= law.CentredQuantiles(8192);

    /// <summary>Whether a sample is tiny, or is small and must put the statistic this near the end of its range.</summary>
    public static bool AreNeeded(long size, double criticalShare) => size <= 20 || (size <= LargestOther && criticalShare < 0.25);

    public double RankSum(long m, long n, double critical)
    {
        // With the samples exchanged, U counts from its other end.
        var small = new double[Math.Min(m, n)];
        long other = Math.Max(m, n);
        double lift = m <= n ? shift : -shift;
        return Power((double)m * n, critical, (ref random) =>
        {
            Fill(small, lift, ref random);
            double wins = other <= LargestOther ? CountWins(small, other, ref random) : ApproximateWins(small, other, ref random);
            return m <= n ? wins : ((double)m * n) - wins;
        });
    }

    public double SignedRank(long n, double critical)
    {
        var sample = new double[n];
        return Power(n * (n + 1) / 2, critical, (ref random) =>
        {
            Fill(sample, shift, ref random);
            int positives = 0;
            for (int i = 0; i < sample.Length; i++)
            {
                positives += CountAbove(sample.AsSpan(i), -sample[i]);
            }

            return positives;
        });
    }

    private static int CountAbove(ReadOnlySpan<double> values, double bound)
    {
        int count = 0;
        foreach (double value in values)
        {
            count += value > bound ? 1 : 0;
        }

        return count;
    }

    private double Power(double maximum, double critical, Study study)
    {
        var random = new RandomStream(seed: 0, stream: 0);
        int lows = 0;
        int highs = 0;
        for (int run = 0; run < Runs && critical >= 0; run++)
        {
            token.ThrowIfCancellationRequested();
            double statistic = study(ref random);
            lows += statistic < critical + 0.5 ? 1 : 0;
            highs += maximum - statistic < critical + 0.5 ? 1 : 0;
        }

        return rejection.Power(side => (side > 0 ? highs : lows) / (double)Runs);
    }

    private void Fill(Span<double> sample, double lift, ref RandomStream random)
    {
        double[] table = Table;
        foreach (ref double value in sample)
        {
            double place = random.NextShare() * (table.Length - 1);
            value = lift + double.Lerp(table[(int)place], table[(int)place + 1], place - (int)place);
        }
    }

    private double CountWins(double[] small, long other, ref RandomStream random)
    {
        Span<double> rivals = stackalloc double[(int)other];
        Fill(rivals, 0, ref random);
        int wins = 0;
        foreach (double rival in rivals)
        {
            wins += CountAbove(small, rival);
        }

        return wins;
    }

    // A rival lies below the i-th largest with the chance pᵢ, so the number of values above it has the moments Σ pᵢ and Σ (2i − 1) pᵢ.
    private double ApproximateWins(double[] small, long other, ref RandomStream random)
    {
        Array.Sort(small);
        double mean = 0;
        double square = 0;
        for (int i = 1; i <= small.Length; i++)
        {
            int found = Array.BinarySearch(Table, small[^i]);
            double chance = (found < 0 ? ~found : found) / (double)Table.Length;
            mean += chance;
            square += ((2 * i) - 1) * chance;
        }

        double z = Quantiles.Normal(1 - random.NextShare());
        return (other * mean) + (z * Math.Sqrt(other * Math.Max(0, square - (mean * mean))));
    }
}

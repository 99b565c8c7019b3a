namespace RankTests;

/// <summary>The exact chance that a <see cref="Cusum"/> reaches a bound.</summary>
/// <remarks>
/// The running sum depends only on how many of each distinct value have come. For each such state, it keeps the share of the ways there
/// that have not yet reached the bound. A state beyond it adds that share of its hypergeometric chance, so any tail keeps its digits.
/// </remarks>
internal static class CusumCount
{
    public static Cost Estimate(TiePattern ties)
    {
        double states = 1;
        for (int level = 0; level < ties.Groups && states < 1e9; level++)
        {
            states *= ties[level] + 1.0;
        }

        return new((states * (8 + (2.0 * ties.Groups))) + (150.0 * ties.Size), (8 * states) + (24.0 * ties.Size));
    }

    public static double LogReaching(Cusum cusum, double bound, Checkpoint checkpoint)
    {
        TiePattern ties = cusum.Stretch.Ties;
        long[] counts = TieCounts.Of(ties);
        double[] scores = Array.ConvertAll(TieCounts.MidRanks(counts, -(ties.Size + 1) / 2.0), rank => 2 * rank);
        double[] weights = cusum.Weights();
        var strides = new int[counts.Length + 1];
        strides[0] = 1;
        for (int level = 0; level < counts.Length; level++)
        {
            strides[level + 1] = strides[level] * (int)(counts[level] + 1);
        }

        using var rented = new Scratch<double>(strides[^1]);
        Span<double> shares = rented.Span;
        shares[0] = 1;
        var taken = new int[counts.Length];
        double[][] ways = Array.ConvertAll(counts, LogWays);
        double[] allWays = LogWays(ties.Size);
        var reaching = new LogSum();
        int place = 0;
        double sum = 0;
        for (int state = 1; state < shares.Length; state++)
        {
            // The next state, as on an odometer.
            int wheel = 0;
            for (; taken[wheel] == counts[wheel]; taken[wheel++] = 0)
            {
                place -= taken[wheel];
                sum -= taken[wheel] * scores[wheel];
            }

            taken[wheel]++;
            place++;
            sum += scores[wheel];

            // Of the ways here, the share taken/place had a value of that level last.
            double share = 0;
            for (int level = wheel; level < taken.Length; level++)
            {
                share += taken[level] * shares[Math.Max(0, state - strides[level])];
            }

            share = share > 1e-200 ? share / place : 0;
            bool reaches = cusum.Reach(sum) * weights[place] >= bound;
            shares[state] = reaches ? 0 : share;
            if (reaches && share > 0)
            {
                double log = Math.Log(share) - allWays[place];
                for (int level = 0; level < taken.Length; level++)
                {
                    log += ways[level][taken[level]];
                }

                reaching.Add(log);
            }

            if (state % 0x4000 == 0)
            {
                checkpoint.Reach(state / 0x4000, (shares.Length / 0x4000) + 1);
            }
        }

        return reaching.Log;
    }

    // The logarithm of the number of ways to take each number of so many values.
    private static double[] LogWays(long count) =>
        [.. Enumerable.Range(0, (int)count + 1).Select(taken => Logarithms.OfBinomial(count, taken))];
}

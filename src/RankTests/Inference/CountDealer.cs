namespace RankTests;

/// <summary>Deals the values into groups a whole tie at a time, so that a resample's cost does not grow with the counts.</summary>
/// <param name="sizes">The groups' sizes.</param>
/// <param name="counts">How often each distinct value occurs.</param>
/// <param name="statistic">A function of each group's rank sum less its expectation, and of each value's count in the first group.</param>
internal sealed class CountDealer(long[] sizes, long[] counts, Func<double[], long[], double> statistic) : Resampler([])
{
    private readonly double[] ranks = TieCounts.MidRanks(counts, -(counts.Sum() + 1) / 2.0);
    private readonly double[] deviations = new double[sizes.Length];
    private readonly long[] inFirst = new long[counts.Length];
    private readonly long[] room = new long[sizes.Length];

    public override int Work => (int)Math.Min(counts.Sum(LogConcaveDraws.Steps) * sizes.Length, int.MaxValue);

    /// <summary>Whether the values are so many, and so often repeated, that counts should be drawn in their place.</summary>
    public static bool Suits(long size, long draws) => size > Math.Max(Tables.LargestExpanded, 20 * draws);

    public override double Draw(ref RandomStream random, CancellationToken token)
    {
        sizes.CopyTo(room, 0);
        Array.Clear(deviations);
        long undealt = sizes.Sum();
        for (int level = 0; level < counts.Length; undealt -= counts[level++])
        {
            token.ThrowIfCancellationRequested();
            (long places, long left) = (undealt, counts[level]);
            for (int g = 0; g < room.Length; g++)
            {
                long dealt = LogConcaveDraws.Marked(places, room[g], left, ref random);
                (places, left, room[g]) = (places - room[g], left - dealt, room[g] - dealt);
                deviations[g] += dealt * ranks[level];
                inFirst[level] = g == 0 ? dealt : inFirst[level];
            }
        }

        return statistic(deviations, inFirst);
    }
}

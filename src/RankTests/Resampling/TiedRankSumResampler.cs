namespace RankTests;

/// <summary>Deals the values into groups a whole tie at a time, so that a resample's cost does not grow with the counts.</summary>
/// <remarks>The rank sums are whole numbers to the end, so a draw that repeats the observed counts repeats its statistic exactly.</remarks>
internal sealed class TiedRankSumResampler : Resampler
{
    private readonly long[] sizes;
    private readonly long[] counts;
    private readonly Func<double[], long[], double> statistic;
    private readonly long total;
    private readonly int commonest;

    // Twice each distinct value's mid-rank less the mean rank, and where each group's places end.
    private readonly long[] ranks;
    private readonly long[] ends;

    private readonly Int128[] sums;
    private readonly double[] deviations;
    private readonly long[] inFirst;
    private readonly long[] room;

    /// <param name="sizes">The groups' sizes.</param>
    /// <param name="counts">How often each distinct value occurs.</param>
    /// <param name="statistic">A function of each group's rank sum less its expectation, and of each value's count in the first.</param>
    public TiedRankSumResampler(long[] sizes, long[] counts, Func<double[], long[], double> statistic)
        : base([])
    {
        this.sizes = sizes;
        this.counts = counts;
        this.statistic = statistic;
        total = counts.Sum();
        commonest = Array.IndexOf(counts, counts.Max());
        ranks = Array.ConvertAll(TieCounts.MidRanks(counts, -(total + 1) / 2.0), rank => (long)(2 * rank));
        ends = TieCounts.Ends(sizes);
        sums = new Int128[sizes.Length];
        deviations = new double[sizes.Length];
        room = new long[sizes.Length];
        inFirst = new long[counts.Length];
    }

    public override int Work => (int)Math.Min(counts.Sum(LogConcaveDraws.Steps) * sizes.Length, int.MaxValue);

    /// <summary>Whether the values are so many, and so often repeated, that counts should be drawn in their place.</summary>
    public static bool Suits(long size, long distinct) => size > Math.Max(Tables.LargestExpanded, 20 * distinct);

    public override double Draw(ref RandomStream random, CancellationToken token)
    {
        sizes.CopyTo(room, 0);
        Array.Clear(sums);
        Array.Clear(inFirst);
        long undealt = total;
        for (int level = 0; level < counts.Length; level++)
        {
            token.ThrowIfCancellationRequested();
            if (level == commonest)
            {
                continue;
            }

            if (counts[level] < 50L * sizes.Length && undealt - counts[level] > total / 8)
            {
                DealOneByOne(level, ref random);
            }
            else
            {
                DealAtOnce(level, undealt, ref random);
            }

            undealt -= counts[level];
        }

        // The commonest value fills the room that is left.
        for (int g = 0; g < room.Length; g++)
        {
            Give(commonest, g, room[g]);
            deviations[g] = (double)sums[g] / 2;
        }

        return statistic(deviations, inFirst);
    }

    // A group's free places are its last ones, and a place that is taken is drawn again.
    private void DealOneByOne(int level, ref RandomStream random)
    {
        for (long left = counts[level]; left > 0;)
        {
            long place = random.NextBelow(total);
            int g = 0;
            for (int span = ends.Length; span > 1; span -= span / 2)
            {
                g += ends[g + (span / 2) - 1] <= place ? span / 2 : 0;
            }

            if (ends[g] - place <= room[g])
            {
                Give(level, g, 1);
                left--;
            }
        }
    }

    private void DealAtOnce(int level, long places, ref RandomStream random)
    {
        long left = counts[level];
        for (int g = 0; left > 0; g++)
        {
            long dealt = LogConcaveDraws.Marked(places, room[g], left, ref random);
            places -= room[g];
            left -= dealt;
            Give(level, g, dealt);
        }
    }

    private void Give(int level, int group, long count)
    {
        room[group] -= count;
        sums[group] += Math.BigMul(count, ranks[level]);
        inFirst[level] += group == 0 ? count : 0;
    }
}

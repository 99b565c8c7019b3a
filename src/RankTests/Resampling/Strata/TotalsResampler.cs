namespace RankTests;

/// <summary>Deals each stratum's scores a whole tie at a time, and finds a statistic of the groups' centred totals.</summary>
internal sealed class TotalsResampler(Stratum.Deal[] deals, int groups, Func<double[], double> statistic) : Resampler([])
{
    private readonly double[] totals = new double[groups];
    private readonly long[] room = new long[groups];

    public override int Work { get; } = (int)Math.Min(deals.Sum(deal => (double)deal.Scores.Levels * deal.Groups.Length), int.MaxValue);

    public override double Draw(ref RandomStream random, CancellationToken token)
    {
        Array.Clear(totals);
        foreach ((int[] members, long[] sizes, Urn scores) in deals)
        {
            sizes.CopyTo(room, 0);
            long undealt = scores.Total;
            for (int level = 0; level < scores.Levels; level++)
            {
                token.ThrowIfCancellationRequested();
                if (level != scores.Commonest)
                {
                    Deal(members, scores.Scores[level] - scores.Mean, scores.Counts[level], undealt, ref random);
                    undealt -= scores.Counts[level];
                }
            }

            // The commonest score fills the room that is left.
            for (int cell = 0; cell < members.Length; cell++)
            {
                totals[members[cell]] += room[cell] * (scores.Scores[scores.Commonest] - scores.Mean);
            }
        }

        return statistic(totals);
    }

    private void Deal(int[] members, double score, long count, long places, ref RandomStream random)
    {
        for (int cell = 0; count > 0; cell++)
        {
            long dealt = LogConcaveDraws.Marked(places, Math.Max(room[cell], count), Math.Min(room[cell], count), ref random);
            places -= room[cell];
            count -= dealt;
            room[cell] -= dealt;
            totals[members[cell]] += dealt * score;
        }
    }
}

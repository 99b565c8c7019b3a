namespace RankTests;

/// <summary>The exact law of the sum of Kendall's S over seasons: each one's law is counted, and they are convolved.</summary>
internal static class SeasonalCount
{
    // The chances are plain doubles, whose smallest logarithm is −708.
    private const double LargestLogCount = 680;

    public static ExactWay Way(Season[] seasons)
    {
        double logCount = 0;
        double nanoseconds = 0;
        double width = 1;
        foreach (Season season in seasons)
        {
            long[] times = TieCounts.Of(season.Times);
            long[] values = TieCounts.Of(season.Values);
            logCount += Math.Min(Logarithms.OfArrangements<long>(times), Logarithms.OfArrangements<long>(values));
            Cost own = IsDoublyTied(season) ? TableListing.Estimate(times, values) : InversionCount.Estimate(Groups(season));
            if (logCount > LargestLogCount || !own.IsFeasible)
            {
                return ExactWay.None;
            }

            nanoseconds += (2 * own.Nanoseconds) + (width * Reach(season));
            width += 2 * Reach(season);
        }

        return new(new(nanoseconds, 32 * width), checkpoint => Convolve(seasons, checkpoint));
    }

    private static bool IsDoublyTied(Season season) => season.Times.HasTies && season.Values.HasTies;

    private static TiePattern Groups(Season season) => season.Times.HasTies ? season.Times : season.Values;

    // No S is larger.
    private static double Reach(Season season) => Math.Min(season.PairsOfTimes, season.PairsOfValues);

    private static RoundedTails Convolve(Season[] seasons, Checkpoint checkpoint)
    {
        double[] sum = [1];
        foreach ((int index, Season season) in seasons.Index())
        {
            double[] law = LawOf(season, checkpoint.Token);
            var next = new double[sum.Length + law.Length - 1];
            foreach ((int offset, double chance) in law.Index().Where(term => term.Item > 0))
            {
                checkpoint.Token.ThrowIfCancellationRequested();
                Vectors.AddScaled(sum, chance, next.AsSpan(offset, sum.Length));
            }

            sum = next;
            checkpoint.Reach(index + 1, seasons.Length);
        }

        return new([.. Enumerable.Range(-(sum.Length / 2), sum.Length).Select(s => (double)s)], sum, tolerance: 0);
    }

    // The chance of each S from minus its reach up.
    private static double[] LawOf(Season season, CancellationToken token)
    {
        int reach = (int)Reach(season);
        var law = new double[(2 * reach) + 1];
        if (IsDoublyTied(season))
        {
            TableListing.Statistic statistic = ConcordanceLaw.OfTables((int)season.Values.Groups);
            var sums = new LogSum[law.Length];
            void Note(ReadOnlySpan<long> table, double logWays) => sums[reach + (int)statistic(table)].Add(logWays);
            TableListing.Visit(TieCounts.Of(season.Times), TieCounts.Of(season.Values), Note, token);
            var total = new LogSum();
            Array.ForEach(sums, sum => total.Add(sum.Log));
            return Array.ConvertAll(sums, sum => Math.Exp(sum.Log - total.Log));
        }

        ILaw inversions = Concordance.CountedInversions(Groups(season), token);
        for (int count = 0; count <= reach; count++)
        {
            law[2 * count] = inversions.Exactly(count, token).Value;
        }

        return law;
    }
}

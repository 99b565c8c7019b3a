namespace RankTests;

/// <summary>Scores that are dealt at random into groups, and how they were seen to fall.</summary>
/// <param name="Groups">The groups' numbers among those of all strata.</param>
/// <param name="Sizes">How many scores each takes, which may be none.</param>
/// <param name="Sums">The sum that each was seen to take.</param>
/// <param name="Scores">The scores, in any order.</param>
/// <param name="Counts">How many there are of each.</param>
internal sealed record Stratum(int[] Groups, long[] Sizes, double[] Sums, double[] Scores, long[] Counts)
{
    /// <summary>The scores' number, their mean, and the sums of the powers of their distances from it.</summary>
    public ScoreMoments Moments()
    {
        double total = 0;
        double sum = 0;
        (double lowest, double highest) = (Scores[0], Scores[0]);
        for (int j = 0; j < Scores.Length; j++)
        {
            total += Counts[j];
            sum += Counts[j] * Scores[j];
            lowest = double.MinNative(lowest, Scores[j]);
            highest = double.MaxNative(highest, Scores[j]);
        }

        double mean = sum / total;
        double squares = 0;
        double cubes = 0;
        double fourthPowers = 0;
        for (int j = 0; j < Scores.Length; j++)
        {
            double off = Scores[j] - mean;
            double part = Counts[j] * off * off;
            squares += part;
            cubes += part * off;
            fourthPowers += part * off * off;
        }

        // Scores that differ only by the rounding of their averages are constant.
        return new(total, mean, highest - lowest, squares > 1e-28 * sum * mean ? squares : 0, cubes, fourthPowers);
    }

    /// <summary>Whether the scores differ, and two groups or more have members.</summary>
    public bool Varies(in ScoreMoments scores)
    {
        bool isShared = true;
        foreach (long size in Sizes)
        {
            isShared &= size != scores.Total;
        }

        return isShared && scores.Squares > 0;
    }

    /// <summary>A copy to keep, with the groups that have members in a given order.</summary>
    public Deal Kept(int[] placeOfGroup, CancellationToken token)
    {
        int[] cells = [.. Enumerable.Range(0, Groups.Length).Where(cell => Sizes[cell] > 0).OrderBy(cell => placeOfGroup[Groups[cell]])];
        return new(Indexing.Gather(Groups, cells), Indexing.Gather(Sizes, cells), Urn.Of(Scores, Counts, token));
    }

    /// <summary>Ranks each stratum by itself. Those with only one group say nothing, and are left out.</summary>
    /// <param name="sample">The values.</param>
    /// <param name="scoresOf">The scores of a stratum with such ties, in ascending order of its values.</param>
    /// <param name="token">Cancels the work.</param>
    /// <returns>The strata, in an order that owes nothing to that of the rows.</returns>
    public static Stratum[] Ranked(StratifiedSample sample, Func<TiePattern, double[]> scoresOf, CancellationToken token)
    {
        List<Stratum> strata = [];
        var sizes = new long[sample.Groups];
        var sums = new DoubleDouble[sample.Groups];
        List<int> groups = [];
        List<int> ties = [];
        for (int s = 0; s + 1 < sample.Starts.Length; s++)
        {
            ReadOnlySpan<StratifiedSample.Entry> rows = sample.Entries.AsSpan(sample.Starts[s]..sample.Starts[s + 1]);
            groups.Clear();
            ties.Clear();
            for (int i = 0; i < rows.Length; i++)
            {
                token.ThrowIfCancellationRequested();
                if (sizes[rows[i].Group]++ == 0)
                {
                    groups.Add(rows[i].Group);
                }

                if (i == 0 || rows[i].Level != rows[i - 1].Level)
                {
                    ties.Add(0);
                }

                ties[^1]++;
            }

            if (groups.Count > 1)
            {
                groups.Sort();
                strata.Add(Scored(rows, [.. groups], [.. ties], scoresOf, sizes, sums));
            }

            groups.ForEach(group => (sizes[group], sums[group]) = (0, 0));
        }

        return [.. strata.OrderBy(stratum => (stratum.Sizes[0], stratum.Sizes[^1], stratum.Sums[0], stratum.Moments().Squares))];
    }

    private static Stratum Scored(
        ReadOnlySpan<StratifiedSample.Entry> rows,
        int[] groups,
        int[] ties,
        Func<TiePattern, double[]> scoresOf,
        long[] sizes,
        DoubleDouble[] sums)
    {
        double[] scores = scoresOf(new(rows.Length, ties.Length < rows.Length ? ties : []));
        for (int i = 0; i < rows.Length; i++)
        {
            sums[rows[i].Group] += scores[i];
        }

        int end = 0;
        return new(
            groups,
            Indexing.Gather(sizes, groups),
            Array.ConvertAll(groups, group => sums[group].Value),
            Array.ConvertAll(ties, count => scores[(end += count) - 1]),
            Array.ConvertAll(ties, count => (long)count));
    }

    /// <summary>The squares are 0 if the scores are constant.</summary>
    internal readonly record struct ScoreMoments(double Total, double Mean, double Range, double Squares, double Cubes, double FourthPowers)
    {
        /// <summary>Beyond that of the normal law.</summary>
        public double Kurtosis => (FourthPowers / Squares / Squares * Total) - 3;
    }

    /// <summary>What the null law needs of a stratum.</summary>
    internal sealed record Deal(int[] Groups, long[] Sizes, Urn Scores)
    {
        /// <summary>How many scores must be placed to fix the others, or how many members if those are fewer.</summary>
        public long Moving => Math.Min(Scores.Others, Scores.Total - Sizes.Max());
    }
}

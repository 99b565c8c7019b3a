namespace RankTests;

/// <summary>A statistic of squared gaps, with its value on some samples.</summary>
internal readonly record struct DealtValues(SquaredGaps Gaps, double Sum)
{
    /// <summary>Makes the statistic for the sizes of the groups and of the ties.</summary>
    public delegate SquaredGaps Weighting(long[] sizes, long[] counts);

    /// <summary>The statistic as it is published.</summary>
    public double Statistic => Gaps.Unit * Sum;

    /// <summary>For values that are tagged by group.</summary>
    public static DealtValues Of(RankedSample ranked, long[] sizes, Weighting weighting, CancellationToken token)
    {
        SquaredGaps gaps = weighting(sizes, TieCounts.Of(ranked.Ties));
        var sum = new GapSum(gaps);
        foreach (SortEntry entry in ranked.Entries)
        {
            token.ThrowIfCancellationRequested();
            sum.Add(entry.Tag, 1);
        }

        return new(gaps, sum.Value);
    }

    /// <summary>For tables, with their rows in order.</summary>
    public static DealtValues Of(PooledTable pooled, List<(int Group, long Count)> rows, Weighting weighting, CancellationToken token)
    {
        SquaredGaps gaps = weighting(pooled.Sizes, pooled.Counts);
        var sum = new GapSum(gaps);
        foreach ((int group, long count) in rows)
        {
            token.ThrowIfCancellationRequested();
            sum.Add(group, count);
        }

        return new(gaps, sum.Value);
    }

    public Significance Test(Func<Chance> limitLaw, TestOptions options, CancellationToken token) => Significance.Of(
        new SquaredGapsNull(Gaps, Sum, limitLaw, options.Method), Extremes.AtLeast(Sum, SquaredGapsNull.Tolerance), options, token);
}

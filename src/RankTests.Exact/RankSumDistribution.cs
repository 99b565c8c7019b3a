namespace RankTests.Exact;

/// <summary>
/// The null distribution of the Mann-Whitney statistic U of the first sample: the number of pairs in which its value is the larger,
/// a tie counting ½. U is the first sample's rank sum less m(m + 1)/2.
/// </summary>
/// <remarks>
/// Without ties it reaches any size with mn up to 4e15. With ties it reaches every pattern of up to 2,000 values in all,
/// and further when there are few distinct values.
/// </remarks>
public sealed class RankSumDistribution : NullDistribution
{
    internal const string Limit =
        "With ties the exact rank-sum distribution reaches 2,000 values in all, or more when few are distinct; without, mn = 4e15.";

    private readonly long m;
    private readonly long n;
    private readonly int[] tieCounts;

    /// <summary>The distribution for samples without ties.</summary>
    /// <param name="sizeX">The size m of the first sample, at least 1.</param>
    /// <param name="sizeY">The size n of the second sample, at least 1.</param>
    /// <exception cref="ArgumentOutOfRangeException">A size is below 1, or the sizes are too large to count.</exception>
    public RankSumDistribution(long sizeX, long sizeY)
        : this(sizeX, sizeY, new TiePattern(Total(sizeX, sizeY), []))
    {
    }

    /// <summary>The distribution given the ties of the pooled sample.</summary>
    /// <param name="sizeX">The size m of the first sample, at least 1.</param>
    /// <param name="sizeY">The size n of the second sample, at least 1.</param>
    /// <param name="tieCounts">How often each distinct value occurs in both samples together, smallest value first.</param>
    /// <exception cref="ArgumentException">A count is below 1, or the counts do not add up to m + n.</exception>
    /// <exception cref="ArgumentOutOfRangeException">A size is below 1, or the sizes are too large to count.</exception>
    public RankSumDistribution(long sizeX, long sizeY, ReadOnlySpan<int> tieCounts)
        : this(sizeX, sizeY, TiePattern.Checked(tieCounts, nameof(tieCounts), Total(sizeX, sizeY)))
    {
    }

    internal RankSumDistribution(long sizeX, long sizeY, TiePattern ties)
        : base(Limit)
    {
        Estimate(sizeX, sizeY, ties).ThrowIfInfeasible(Limit, sizeX >= sizeY ? nameof(sizeX) : nameof(sizeY));
        m = sizeX;
        n = sizeY;
        tieCounts = ties.Counts.ToArray();
    }

    internal static Cost Estimate(long m, long n, TiePattern ties) =>
        TableCost(m, n, ties) ?? (ties.HasTies ? TiedLaw.OfRankSum(m, n, ties)?.Cost ?? Cost.Unbounded : UntiedLaw.Estimate((double)m * n));

    private protected override ILaw Count(Checkpoint checkpoint)
    {
        var ties = new TiePattern(m + n, tieCounts);
        long small = Math.Min(m, n);
        long large = Math.Max(m, n);
        return TableCost(m, n, ties) is not null ? RankSumCount.Count((int)m, (int)n, ties, checkpoint)
            : ties.HasTies ? TiedLaw.OfRankSum(m, n, ties)!
            : small <= TinySampleRankSum.LargestSample ? new TinySampleRankSum((int)small, large)
            : new UntiedRankSum(small, large);
    }

    // Null unless a whole table is the best way. It is for longer when a small sample meets many tied values,
    // because inversion can then leave no frequency out. A tied pattern seldom comes again, so its table must repay in a few tails.
    private static Cost? TableCost(long m, long n, TiePattern ties)
    {
        bool hardToInvert = ties.HasTies && (double)m * n / (m + n) < 40 && ties.Groups > 40;
        Cost cost = RankSumCount.Estimate(m, n, ties);
        if (!cost.IsFeasible || cost.Nanoseconds > (hardToInvert ? 3e9 : RankSumCount.Quick))
        {
            return null;
        }

        return !ties.HasTies || cost.Nanoseconds <= 3e4 || cost.Nanoseconds <= 5 * HalvesCount.Of(m, ties).Nanoseconds ? cost : null;
    }

    private static long Total(long sizeX, long sizeY)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(sizeX);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(sizeY);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(sizeY, long.MaxValue - sizeX);
        return sizeX + sizeY;
    }
}

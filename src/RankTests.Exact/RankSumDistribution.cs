namespace RankTests.Exact;

/// <summary>
/// The null distribution of the Mann-Whitney statistic U of the first sample: the number of pairs in which its value is the larger,
/// a tie counting ½. U is the first sample's rank sum less m(m + 1)/2.
/// </summary>
/// <remarks>Counting takes about m²n²/4 additions, and reaches 400 v 400 without ties and 350 v 350 with any.</remarks>
public sealed class RankSumDistribution : NullDistribution
{
    internal const string Limit = "The exact rank-sum distribution reaches about 350 v 350, or 10 v 20,000.";

    private readonly int m;
    private readonly int n;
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
    {
        RankSumCount.Estimate(sizeX, sizeY, ties).ThrowIfInfeasible(Limit, sizeX >= sizeY ? nameof(sizeX) : nameof(sizeY));
        m = (int)sizeX;
        n = (int)sizeY;
        tieCounts = ties.Counts.ToArray();
    }

    private protected override ILaw Count(Checkpoint checkpoint) => RankSumCount.Count(m, n, new(m + n, tieCounts), checkpoint);

    private static long Total(long sizeX, long sizeY)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(sizeX);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(sizeY);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(sizeY, long.MaxValue - sizeX);
        return sizeX + sizeY;
    }
}

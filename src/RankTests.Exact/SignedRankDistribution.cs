namespace RankTests.Exact;

/// <summary>The null distribution of Wilcoxon's signed-rank statistic V: the sum of the ranks of the positive differences.</summary>
/// <remarks>Counting takes about n³/6 additions, and reaches 2,000 non-zero differences.</remarks>
public sealed class SignedRankDistribution : NullDistribution
{
    internal const string Limit =
        "The exact signed-rank distribution reaches 2,000 non-zero differences, or fewer when thousands of zeros are ranked.";

    private readonly int size;
    private readonly int[] tieCounts;
    private readonly long rankedZeros;

    /// <summary>The distribution for differences without ties or zeros.</summary>
    /// <param name="size">The number of differences, at least 1.</param>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="size"/> is below 1 or too large to count.</exception>
    public SignedRankDistribution(long size)
        : this(Untied(size), 0, nameof(size))
    {
    }

    /// <summary>The distribution given the ties among the magnitudes.</summary>
    /// <param name="tieCounts">How often each distinct non-zero magnitude occurs, smallest first.</param>
    /// <param name="rankedZeros">
    /// The number of zeros that take the lowest ranks under Pratt's rule. Leave it at 0 when zeros are dropped.
    /// </param>
    /// <exception cref="ArgumentException"><paramref name="tieCounts"/> is empty or has a count below 1.</exception>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="rankedZeros"/> is negative, or there is too much to count.</exception>
    public SignedRankDistribution(ReadOnlySpan<int> tieCounts, long rankedZeros = 0)
        : this(TiePattern.Checked(tieCounts, nameof(tieCounts)), rankedZeros, nameof(tieCounts))
    {
    }

    internal SignedRankDistribution(TiePattern ties, long rankedZeros, string parameter)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rankedZeros);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(rankedZeros, 1L << 40);
        SignedRankCount.Estimate(ties, rankedZeros).ThrowIfInfeasible(Limit, parameter);
        size = (int)ties.Size;
        tieCounts = ties.Counts.ToArray();
        this.rankedZeros = rankedZeros;
    }

    private protected override ILaw Count(Checkpoint checkpoint) => SignedRankCount.Count(new(size, tieCounts), rankedZeros, checkpoint);

    private static TiePattern Untied(long size)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(size);
        return new(size, []);
    }
}

namespace RankTests.Exact;

/// <summary>The null distribution of Wilcoxon's signed-rank statistic V: the sum of the ranks of the positive differences.</summary>
/// <remarks>
/// Without ties or ranked zeros it reaches 89 million differences. With them it reaches every pattern of up to 5,000,
/// and further when there are few distinct magnitudes.
/// </remarks>
public sealed class SignedRankDistribution : NullDistribution
{
    internal const string Limit =
        "With ties the exact signed-rank distribution reaches 5,000 differences, or more when few are distinct; without, 89 million.";

    private readonly long size;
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
        : base(Limit)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rankedZeros);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(rankedZeros, 1L << 40);
        Estimate(ties, rankedZeros).ThrowIfInfeasible(Limit, parameter);
        size = ties.Size;
        tieCounts = ties.Counts.ToArray();
        this.rankedZeros = rankedZeros;
    }

    internal static Cost Estimate(TiePattern ties, long zeros) => TableCost(ties, zeros) ?? (ties.HasTies || zeros > 0
        ? TiedLaw.OfSignedRank(ties, zeros)?.Cost ?? Cost.Unbounded
        : UntiedLaw.Estimate(ties.Size * (ties.Size + 1.0) / 2));

    private protected override ILaw Count(Checkpoint checkpoint)
    {
        var ties = new TiePattern(size, tieCounts);
        return TableCost(ties, rankedZeros) is not null ? SignedRankCount.Count(ties, rankedZeros, checkpoint)
            : ties.HasTies || rankedZeros > 0 ? TiedLaw.OfSignedRank(ties, rankedZeros)!
            : new UntiedSignedRank(size);
    }

    // Null unless a whole table is the best way. With few differences, inversion can leave no frequency out.
    private static Cost? TableCost(TiePattern ties, long zeros)
    {
        Cost cost = SignedRankCount.Estimate(ties, zeros);
        return cost.IsFeasible && cost.Nanoseconds <= (ties.Size <= 160 && ties.Groups > 20 ? Cost.Small : 2e6) ? cost : null;
    }

    private static TiePattern Untied(long size)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(size);
        return new(size, []);
    }
}

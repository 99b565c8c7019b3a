namespace RankTests.Exact;

/// <summary>The null distribution of the Kruskal-Wallis statistic H, corrected for ties.</summary>
/// <remarks>
/// Counting reaches three groups of 15, four of 6 or five of 4 with any ties, and further without.
/// H is not a whole number, so a value within a relative 1e-13 of an attainable one counts as equal to it.
/// </remarks>
public sealed class KruskalWallisDistribution : NullDistribution
{
    internal const string Limit = "The exact Kruskal-Wallis distribution reaches three groups of 15, four of 6 or five of 4.";

    private readonly int[] ascendingSizes;
    private readonly int[] tieCounts;

    /// <summary>The distribution for groups without ties.</summary>
    /// <param name="groupSizes">The sizes of two or more groups, each at least 1.</param>
    /// <exception cref="ArgumentException">There are fewer than two groups, or a size is below 1.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The groups are too large or too many to count.</exception>
    public KruskalWallisDistribution(ReadOnlySpan<int> groupSizes)
        : this(groupSizes, new TiePattern(Total(groupSizes), []))
    {
    }

    /// <summary>The distribution given the ties of the pooled sample.</summary>
    /// <param name="groupSizes">The sizes of two or more groups, each at least 1.</param>
    /// <param name="tieCounts">How often each distinct value occurs in all groups together, smallest value first.</param>
    /// <exception cref="ArgumentException">There are fewer than two groups, a size or count is below 1, or their totals differ.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The groups are too large or too many to count.</exception>
    public KruskalWallisDistribution(ReadOnlySpan<int> groupSizes, ReadOnlySpan<int> tieCounts)
        : this(groupSizes, TiePattern.Checked(tieCounts, nameof(tieCounts), Total(groupSizes)))
    {
    }

    internal KruskalWallisDistribution(ReadOnlySpan<int> groupSizes, TiePattern ties)
        : base(Limit)
    {
        ascendingSizes = groupSizes.ToArray();
        Array.Sort(ascendingSizes);
        KruskalWallisCount.Estimate(ascendingSizes, ties).ThrowIfInfeasible(Limit, nameof(groupSizes));
        tieCounts = ties.Counts.ToArray();
    }

    private protected override ILaw Count(Checkpoint checkpoint) =>
        KruskalWallisCount.Count(ascendingSizes, new(ascendingSizes.Sum(), tieCounts), checkpoint);

    private static long Total(ReadOnlySpan<int> groupSizes) => groupSizes.Length >= 2
        ? TiePattern.Checked(groupSizes, nameof(groupSizes)).Size
        : throw new ArgumentException($"At least two groups are needed, but groupSizes has {groupSizes.Length}.", nameof(groupSizes));
}

namespace RankTests.Exact;

/// <summary>The null distribution of Hart's rank order-selection statistic Rₙ, with the ranks scaled as U = R/n.</summary>
/// <remarks>
/// Counting visits the permutations, and reaches n = 12, where a query takes a few seconds.
/// Rₙ is not a whole number, so a value within a relative 1e-13 of an attainable one counts as equal to it.
/// </remarks>
public sealed class OrderSelectionDistribution : NullDistribution
{
    private const string Limit = "The exact order-selection distribution reaches 12 observations.";

    private readonly int size;
    private readonly int[] tieCounts;
    private readonly int[] designTieCounts;

    /// <summary>The distribution without ties in the responses or the design.</summary>
    /// <param name="size">The number of observations, from 1 to 12.</param>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="size"/> is outside that range.</exception>
    public OrderSelectionDistribution(long size)
        : this(new TiePattern(size, []), new TiePattern(size, []), nameof(size))
    {
    }

    /// <summary>The distribution given the ties among the responses.</summary>
    /// <param name="tieCounts">How often each distinct response occurs, smallest first.</param>
    /// <exception cref="ArgumentException"><paramref name="tieCounts"/> is empty or has a count below 1.</exception>
    /// <exception cref="ArgumentOutOfRangeException">There are more than 12 observations.</exception>
    public OrderSelectionDistribution(ReadOnlySpan<int> tieCounts)
        : this(TiePattern.Checked(tieCounts, nameof(tieCounts)), default, nameof(tieCounts))
    {
    }

    /// <summary>The distribution given the ties among the responses and among the design points, where ranks are averaged.</summary>
    /// <param name="tieCounts">How often each distinct response occurs, smallest first.</param>
    /// <param name="designTieCounts">How often each distinct x occurs, smallest first.</param>
    /// <exception cref="ArgumentException">There are no counts, a count is below 1, or the two totals differ.</exception>
    /// <exception cref="ArgumentOutOfRangeException">There are more than 12 observations.</exception>
    public OrderSelectionDistribution(ReadOnlySpan<int> tieCounts, ReadOnlySpan<int> designTieCounts)
        : this(
            TiePattern.Checked(tieCounts, nameof(tieCounts)),
            TiePattern.Checked(designTieCounts, nameof(designTieCounts), TiePattern.Checked(tieCounts, nameof(tieCounts)).Size),
            nameof(tieCounts))
    {
    }

    internal OrderSelectionDistribution(TiePattern ties, TiePattern design, string parameter)
        : base(Limit)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(ties.Size, parameter);
        Arrangements.Estimate(ties).ThrowIfInfeasible(Limit, parameter);
        size = (int)ties.Size;
        tieCounts = ties.Counts.ToArray();
        designTieCounts = design.Counts.ToArray();
    }

    private protected override ILaw Count(Checkpoint checkpoint)
    {
        var ties = new TiePattern(size, tieCounts);
        double scale = ties.Groups > 1 ? Math.Sqrt(2.0 * size) / (size * SeriesStatistic.RankDeviation(ties)) : 0;
        double[] scores = [.. ties.CentredMidRanks().Select(rank => rank * scale)];
        return ArrangementLaw.Of(new(scores, new(size, designTieCounts), new OrderSelectionStatistic()), checkpoint);
    }
}

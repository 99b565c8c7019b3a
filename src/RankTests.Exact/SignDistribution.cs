namespace RankTests.Exact;

/// <summary>The null distribution of the number of positive differences: binomial with probability ½.</summary>
/// <remarks>A tail takes O(√n) time and no table.</remarks>
public sealed class SignDistribution : NullDistribution
{
    internal const string Limit = "The exact sign distribution reaches 10^15 non-zero differences.";

    private readonly long size;

    /// <summary>The distribution for a number of non-zero differences.</summary>
    /// <param name="size">The number of non-zero differences, from 1 to 10¹⁵.</param>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="size"/> is outside that range.</exception>
    public SignDistribution(long size)
        : base(Limit)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(size);
        Estimate(size).ThrowIfInfeasible(Limit, nameof(size));
        this.size = size;
    }

    internal static Cost Estimate(long size) => size <= 1e15 ? new(20 * Math.Sqrt(size), 0) : Cost.Unbounded;

    private protected override ILaw Count(Checkpoint checkpoint) => FairBinomial.Of(size);
}

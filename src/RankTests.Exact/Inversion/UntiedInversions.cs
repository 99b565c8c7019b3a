namespace RankTests.Exact;

/// <summary>
/// The number of pairs out of order when untied values are dealt into ordered groups, at any size. Its generating function is the
/// Gaussian multinomial: the product, over the groups after the largest, of the Gaussian binomial for adding that group.
/// </summary>
internal sealed class UntiedInversions : UntiedLaw
{
    // With fewer values than this outside the largest group, no frequency can be left out.
    private const int FewOthers = 30;

    private readonly UntiedRankSum between;

    public UntiedInversions(long[] sizes)
        : base(sizes.Max(), 1, Runs(sizes))
    {
        static double Cubic(double n) => n * (n - 1) * ((2 * n) + 5) / 72;

        // The groups are also two collections of about equal size, between which the inversions are a rank sum.
        long total = sizes.Sum();
        long part = sizes.OrderDescending().Aggregate(0L, (sum, size) => 2 * (sum + size) <= total ? sum + size : sum);
        between = new(part, total - part);
        Moments = (Last / 2.0, Math.Sqrt(Cubic(total) - sizes.Sum(size => Cubic(size))));
    }

    protected override (double Mean, double Deviation) Moments { get; }

    public static Cost Estimate(long[] sizes)
    {
        double total = sizes.Sum();
        double others = total - sizes.Max();
        double nanoseconds = (others < FewOthers ? 40 * others * others * total : 0) + (1e6 * sizes.Distinct().Count()) + (200 * others);
        return total * others <= LargestRange && others <= 3e7 ? new(nanoseconds, 8 * others) : Cost.Unbounded;
    }

    // That rank sum is independent of the other inversions, whose characteristic function is at most 1.
    protected internal override Func<double, double> Envelope(double theta) => between.Envelope(theta);

    private static (long Length, long Times)[] Runs(long[] sizes) =>
        [.. sizes.OrderDescending().Skip(1).CountBy(size => size).Select(run => (run.Key, (long)run.Value))];
}

namespace RankTests;

/// <summary>The result of the Kolmogorov-Smirnov type test of regression rank scores, which looks for an effect at any quantile.</summary>
public sealed record AnyQuantileResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public AnyQuantileResult()
    {
    }

    internal AnyQuantileResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>The farthest that the process gets from 0, in the direction of the alternative if there is one.</summary>
    public double Statistic { get; init; }

    /// <summary>The quantile at which it does. The process is tied to 0 at both ends, so this leans towards the median.</summary>
    public double Tau { get; init; }

    /// <summary>The number of tested columns.</summary>
    public int DegreesOfFreedom { get; init; }

    /// <summary>The direction that was looked in.</summary>
    public Alternative Alternative { get; init; }

    /// <summary>Up to about 1,000 quantiles from 0 to 1, in ascending order, at which <see cref="Process"/> is given.</summary>
    public IReadOnlyList<double> Taus { get; init => field = ValueList.Of(value); } = ValueList.Of<double>(null);

    /// <summary>
    /// The process at those, to be joined by straight lines. It is positive where one tested column raises the quantile.
    /// For several columns it is the length of their vector.
    /// </summary>
    public IReadOnlyList<double> Process { get; init => field = ValueList.Of(value); } = ValueList.Of<double>(null);

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe(
        $"Rank scores at any quantile: K = {Statistic:0.####} at tau = {Tau:0.#####}, df = {DegreesOfFreedom}, n = {Size}",
        Alternative == Alternative.TwoSided ? null : Alternative);
}

namespace RankTests;

/// <summary>The result of <see cref="LogRank"/>.</summary>
public sealed record LogRankResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public LogRankResult()
    {
    }

    internal LogRankResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>U′V⁻U, where U holds the groups' weighted events less those expected, and V is their hypergeometric covariance.</summary>
    public double Statistic { get; init; }

    /// <summary>
    /// The degrees of freedom of the χ² limit law: one less than the number of groups, if all are at risk together at some event.
    /// </summary>
    public int DegreesOfFreedom { get; init; }

    /// <summary>The groups, in order of first appearance.</summary>
    public IReadOnlyList<LogRankGroup> Groups { get; init => field = ValueList.Of(value); } = ValueList.Of<LogRankGroup>(null);

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe(
        $"Log-rank: chi2 = {Statistic:0.####}, df = {DegreesOfFreedom}, n = {Size}, events = {Groups.Sum(group => group.Events)}");
}

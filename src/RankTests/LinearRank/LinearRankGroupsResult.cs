namespace RankTests;

/// <summary>The result of a linear rank test of several groups.</summary>
public sealed record LinearRankGroupsResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public LinearRankGroupsResult()
    {
    }

    internal LinearRankGroupsResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>
    /// (N − 1) times the share of the scores' variance that lies between groups. In strata it is T′V⁻T, where T holds the groups' totals
    /// of centred scores, and V is their covariance.
    /// </summary>
    public double Statistic { get; init; }

    /// <summary>The degrees of freedom of the χ² limit law: one less than the number of groups, if strata link them all.</summary>
    public int DegreesOfFreedom { get; init; }

    /// <summary>The groups' labels, in order of first appearance; none if the call was given none.</summary>
    /// <remarks>They are culture-invariant text, and results that differ only in them are equal.</remarks>
    public IReadOnlyList<string?> Labels { get; init => field = ValueList.OfLabels(value); } = ValueList.OfLabels(null);

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe($"Linear rank of groups: Q = {Statistic:0.####}, df = {DegreesOfFreedom}, n = {Size}");
}

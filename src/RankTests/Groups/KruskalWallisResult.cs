namespace RankTests;

/// <summary>The result of <see cref="KruskalWallis"/>.</summary>
public sealed record KruskalWallisResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public KruskalWallisResult()
    {
    }

    internal KruskalWallisResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>H, corrected for ties; 0 when all values are equal.</summary>
    public double Statistic { get; init; }

    /// <summary>The degrees of freedom of the χ² limit law: one less than the number of groups.</summary>
    public int DegreesOfFreedom { get; init; }

    /// <summary>
    /// H/(N − 1), the share of the ranks' variance that lies between groups. From 0 to 1; null when all values are equal.
    /// </summary>
    public double? EpsilonSquared { get; init; }

    /// <summary>The groups, in the order in which they were given or their labels first appear.</summary>
    public IReadOnlyList<GroupSummary> Groups { get; init => field = ValueList.Of(value); } = ValueList.Of<GroupSummary>(null);

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe($"Kruskal-Wallis: H = {Statistic:0.####}, df = {DegreesOfFreedom}, n = {Size}");
}

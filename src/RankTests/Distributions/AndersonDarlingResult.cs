namespace RankTests;

/// <summary>The result of <see cref="AndersonDarling"/>.</summary>
public sealed record AndersonDarlingResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public AndersonDarlingResult()
    {
    }

    internal AndersonDarlingResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>
    /// A², in its mid-rank version. Its null mean is one less than the number of groups; it is 0 when all values are equal.
    /// </summary>
    public double Statistic { get; init; }

    /// <summary>
    /// A² less that mean, over the deviation that it has without ties. SciPy calls this the statistic, and kSamples T.AD. It is not
    /// normal. Null when all values are equal, or with fewer than four values or no group of two.
    /// </summary>
    public double? Standardized { get; init; }

    /// <inheritdoc cref="KruskalWallisResult.Groups"/>
    public IReadOnlyList<GroupSummary> Groups { get; init => field = ValueList.Of(value); } = ValueList.Of<GroupSummary>(null);

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe($"Anderson-Darling: A2 = {Statistic:0.####}, groups = {Groups.Count}, n = {Size}");
}

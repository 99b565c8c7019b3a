namespace RankTests;

/// <summary>The result of <see cref="Homogeneity"/>.</summary>
public sealed record HomogeneityResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public HomogeneityResult()
    {
    }

    internal HomogeneityResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>The statistic, which is large when the blocks differ.</summary>
    public double Statistic { get; init; }

    /// <summary>The number of blocks.</summary>
    public long Blocks { get; init; }

    /// <summary>The groups' labels, in order of first appearance; none if the call was given none.</summary>
    /// <remarks>They are culture-invariant text, and results that differ only in them are equal.</remarks>
    public IReadOnlyList<string?> Labels { get; init => field = ValueList.OfLabels(value); } = ValueList.OfLabels(null);

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe($"Homogeneity: statistic = {Statistic:0.####}, blocks = {Blocks}, n = {Size}");
}

namespace RankTests;

/// <summary>The result of <see cref="Quade"/>. Sizes count blocks.</summary>
public sealed record QuadeResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public QuadeResult()
    {
    }

    internal QuadeResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>F. It is 0 when every block is constant, and null when all blocks have the same ranks and range.</summary>
    public double? Statistic { get; init; }

    /// <summary>The first degrees of freedom of the F limit law: one less than the number of treatments.</summary>
    public int DegreesOfFreedom { get; init; }

    /// <summary>The second: the first times one less than the number of blocks.</summary>
    public long ErrorDegreesOfFreedom { get; init; }

    /// <summary>Each treatment's mean rank within the blocks, which are weighted by the ranks of their ranges.</summary>
    public IReadOnlyList<double> MeanRanks { get; init => field = ValueList.Of(value); } = ValueList.Of<double>(null);

    /// <inheritdoc cref="FriedmanResult.Labels"/>
    public IReadOnlyList<string?> Labels { get; init => field = ValueList.OfLabels(value); } = ValueList.OfLabels(null);

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() =>
        Describe($"Quade: F = {Show(Statistic)}, df = {DegreesOfFreedom} and {ErrorDegreesOfFreedom}, blocks = {Size}");
}

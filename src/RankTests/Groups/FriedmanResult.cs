namespace RankTests;

/// <summary>The result of <see cref="Friedman"/>.</summary>
public sealed record FriedmanResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public FriedmanResult()
    {
    }

    internal FriedmanResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>Q, corrected for ties; 0 when every block is constant.</summary>
    public double Statistic { get; init; }

    /// <summary>The degrees of freedom of the χ² limit law: one less than the number of treatments.</summary>
    public int DegreesOfFreedom { get; init; }

    /// <summary>
    /// Kendall's W = Q / (blocks × degrees of freedom), the blocks' agreement from 0 to 1. Null when every block is constant.
    /// </summary>
    public double? KendallW { get; init; }

    /// <summary>Each treatment's mean rank within the blocks.</summary>
    public IReadOnlyList<double> MeanRanks { get; init => field = ValueList.Of(value); } = ValueList.Of<double>(null);

    /// <summary>The treatments' labels, in the order of <see cref="MeanRanks"/>; none if the blocks came as rows.</summary>
    /// <remarks>They are culture-invariant text, and results that differ only in them are equal.</remarks>
    public IReadOnlyList<string?> Labels { get; init => field = ValueList.OfLabels(value); } = ValueList.OfLabels(null);

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe($"Friedman: Q = {Statistic:0.####}, df = {DegreesOfFreedom}, blocks = {Size}");
}

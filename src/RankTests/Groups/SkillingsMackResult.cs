namespace RankTests;

/// <summary>The result of <see cref="SkillingsMack"/>. Sizes count values.</summary>
public sealed record SkillingsMackResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public SkillingsMackResult()
    {
    }

    internal SkillingsMackResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>T′V⁻T, where T holds the treatments' weighted totals of centred ranks, and V is their covariance given the ties.</summary>
    public double Statistic { get; init; }

    /// <summary>
    /// The degrees of freedom of the χ² limit law: one less than the number of treatments, if blocks that vary link them all.
    /// </summary>
    public int DegreesOfFreedom { get; init; }

    /// <summary>Each treatment's total in standard deviations, above 0 if it tends to be larger. Null if it cannot vary.</summary>
    public IReadOnlyList<double?> Z { get; init => field = ValueList.Of(value); } = ValueList.Of<double?>(null);

    /// <summary>The treatments' labels, in the order of <see cref="Z"/>; none if the blocks came as rows.</summary>
    /// <remarks>They are culture-invariant text, and results that differ only in them are equal.</remarks>
    public IReadOnlyList<string?> Labels { get; init => field = ValueList.OfLabels(value); } = ValueList.OfLabels(null);

    /// <summary>The number of blocks that have two values or more. The others say nothing.</summary>
    public int Blocks { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() =>
        Describe($"Skillings-Mack: SM = {Statistic:0.####}, df = {DegreesOfFreedom}, blocks = {Blocks}, n = {Size}");
}

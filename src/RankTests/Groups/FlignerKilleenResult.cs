namespace RankTests;

/// <summary>The result of <see cref="FlignerKilleen"/>.</summary>
public sealed record FlignerKilleenResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public FlignerKilleenResult()
    {
    }

    internal FlignerKilleenResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>(N − 1) times the share of the scores' variance that lies between groups.</summary>
    public double Statistic { get; init; }

    /// <summary>The degrees of freedom of the χ² limit law: one less than the number of groups.</summary>
    public int DegreesOfFreedom { get; init; }

    /// <summary>The groups' labels, in order of first appearance; none if the call was given none.</summary>
    /// <remarks>They are culture-invariant text, and results that differ only in them are equal.</remarks>
    public IReadOnlyList<string?> Labels { get; init => field = ValueList.OfLabels(value); } = ValueList.OfLabels(null);

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe($"Fligner-Killeen: Q = {Statistic:0.####}, df = {DegreesOfFreedom}, n = {Size}");
}

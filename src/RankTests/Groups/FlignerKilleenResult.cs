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

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe($"Fligner-Killeen: Q = {Statistic:0.####}, df = {DegreesOfFreedom}, n = {Size}");
}

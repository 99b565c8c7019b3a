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

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe($"Homogeneity: statistic = {Statistic:0.####}, blocks = {Blocks}, n = {Size}");
}

namespace RankTests;

/// <summary>The result of <see cref="BrunnerMunzel"/>.</summary>
public sealed record BrunnerMunzelResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public BrunnerMunzelResult()
    {
    }

    internal BrunnerMunzelResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>
    /// The studentised statistic, positive when x tends to be larger. Null when the samples do not overlap or are all one value.
    /// </summary>
    public double? Statistic { get; init; }

    /// <summary>The degrees of freedom of the t approximation; null when the statistic is.</summary>
    public double? DegreesOfFreedom { get; init; }

    /// <inheritdoc cref="WilcoxonRankSumResult.ProbabilityOfSuperiority"/>
    public double ProbabilityOfSuperiority { get; init; }

    /// <inheritdoc cref="WilcoxonRankSumResult.SizeX"/>
    public long SizeX { get; init; }

    /// <inheritdoc cref="WilcoxonRankSumResult.SizeY"/>
    public long SizeY { get; init; }

    /// <summary>The alternative that the p-value is for.</summary>
    public Alternative Alternative { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() =>
        Describe($"Brunner-Munzel: superiority = {ProbabilityOfSuperiority:0.####}, n = {SizeX} v {SizeY}", Alternative);
}

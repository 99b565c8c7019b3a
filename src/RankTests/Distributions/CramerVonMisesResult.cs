namespace RankTests;

/// <summary>The result of <see cref="CramerVonMises"/>.</summary>
public sealed record CramerVonMisesResult : TestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public CramerVonMisesResult()
    {
    }

    internal CramerVonMisesResult(Significance significance)
        : base(significance)
    {
    }

    /// <summary>
    /// T: mn/(m + n) times the mean, over all the values, of the squared gap between the samples' shares at or below that value.
    /// </summary>
    public double Statistic { get; init; }

    /// <inheritdoc cref="WilcoxonRankSumResult.SizeX"/>
    public long SizeX { get; init; }

    /// <inheritdoc cref="WilcoxonRankSumResult.SizeY"/>
    public long SizeY { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe($"Cramér-von Mises: T = {Text.Number(Statistic, 4)}, n = {SizeX} v {SizeY}");
}

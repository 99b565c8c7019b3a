namespace RankTests;

/// <summary>The result of <see cref="AlignedRank"/>.</summary>
public sealed record AlignedRankResult : RegressionTestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public AlignedRankResult()
    {
    }

    internal AlignedRankResult(ScoredModel scored, ColumnBasis extended, TestOptions options, CancellationToken token)
        : base(scored, scored.Test(extended, options, token))
    {
    }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe($"Aligned ranks: T = {Statistic:0.####}, df = {DegreesOfFreedom}, n = {Size}");
}

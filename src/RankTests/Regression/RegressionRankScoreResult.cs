namespace RankTests;

/// <summary>The result of <see cref="RegressionRankScore"/>.</summary>
public sealed record RegressionRankScoreResult : RegressionTestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public RegressionRankScoreResult()
    {
    }

    internal RegressionRankScoreResult(ScoredModel scored, ColumnBasis extended, TestOptions options, CancellationToken token)
        : base(scored, scored.Test(extended, options, token))
    {
    }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Describe($"Regression rank scores: T = {Statistic:0.####}, df = {DegreesOfFreedom}, n = {Size}");
}

namespace RankTests;

/// <summary>The result of <see cref="RegressionRankScore"/>.</summary>
public sealed record RegressionRankScoreResult : RegressionTestResult
{
    /// <summary>Creates a blank result, for a serializer or a test double to fill.</summary>
    public RegressionRankScoreResult()
    {
    }

    internal RegressionRankScoreResult(ScoredModel scored, TestedColumns tested, RegressionTestOptions options, CancellationToken token)
        : base(new(scored, tested, options.Alternative, token), options, token)
    {
    }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => Line("Regression rank scores");
}

namespace RankTests;

/// <summary>What the results of the rank tests of a linear model share.</summary>
public abstract partial record RegressionTestResult : TestResult
{
    private protected RegressionTestResult()
    {
    }

    private protected RegressionTestResult(ScoredModel scored, (double Statistic, int Columns, Significance Significance) outcome)
        : base(outcome.Significance)
    {
        Statistic = outcome.Statistic;
        DegreesOfFreedom = outcome.Columns;
        Scores = scored.GivenOrder;
        ScoreVariance = scored.Variance;
        Size = scored.Model.Rows;
        Omitted = scored.Model.Given - scored.Model.Rows;
    }

    /// <summary>T = S′Q⁻¹S / <see cref="ScoreVariance"/>. R's quantreg reports T divided by its degrees of freedom.</summary>
    public double Statistic { get; init; }

    /// <summary>The degrees of freedom q of the χ² limit law: the number of tested columns or restrictions.</summary>
    public int DegreesOfFreedom { get; init; }

    /// <summary>Each row's score under the null model, in the order given, without the rows that were omitted.</summary>
    public IReadOnlyList<double> Scores { get; init => field = ValueList.Of(value); } = ValueList.Of<double>(null);

    /// <summary>A²(φ), the variance of the score function; or, where ties shrink the scores, their own residual variance.</summary>
    public double ScoreVariance { get; init; }
}

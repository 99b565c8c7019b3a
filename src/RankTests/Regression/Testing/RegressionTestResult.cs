namespace RankTests;

/// <summary>What the results of the rank tests of a linear model share.</summary>
public abstract partial record RegressionTestResult : TestResult
{
    private protected RegressionTestResult()
    {
    }

    private protected RegressionTestResult(Evidence evidence, TestOptions options, CancellationToken token)
        : base(evidence.Test(options, token))
    {
        Statistic = evidence.Statistic;
        Z = evidence.Z;
        Alternative = evidence.Alternative;
        DegreesOfFreedom = evidence.Tested.Count;
        Scores = evidence.GivenOrder;
        ScoreVariance = evidence.Variance;
        Size = evidence.Model.Size;
        Omitted = evidence.Model.Omitted;
    }

    /// <summary>T = S′Q⁻¹S / <see cref="ScoreVariance"/>. R's quantreg reports T divided by its degrees of freedom.</summary>
    public double Statistic { get; init; }

    /// <summary>
    /// The root of T, with the sign of the tested column's slope. Null if several columns are tested, or the scores say nothing.
    /// </summary>
    public double? Z { get; init; }

    /// <summary>The direction that was looked in.</summary>
    public Alternative Alternative { get; init; }

    /// <summary>The degrees of freedom q of the χ² limit law: the number of tested columns or restrictions.</summary>
    public int DegreesOfFreedom { get; init; }

    /// <summary>
    /// Each row's score under the null model, in the order given, without the rows that were omitted or have the weight 0.
    /// </summary>
    public IReadOnlyList<double> Scores { get; init => field = ValueList.Of(value); } = ValueList.Of<double>(null);

    /// <summary>A²(φ), the variance of the score function; or, where ties shrink the scores, their own residual variance.</summary>
    public double ScoreVariance { get; init; }

    private protected string Line(string test) => Alternative == Alternative.TwoSided
        ? Describe($"{test}: T = {Statistic:0.####}, df = {DegreesOfFreedom}, n = {Size}")
        : Describe($"{test}: z = {Show(Z)}, n = {Size}", Alternative);
}

namespace RankTests;

/// <summary>
/// The settings of <see cref="LinearModelLackOfFit"/>. Each variant has one method, which <see cref="PValueMethod.Auto"/> picks.
/// </summary>
public sealed record LinearModelLackOfFitOptions : TestOptions
{
    /// <summary>How the fit is tested. The default uses regression rank scores and a Monte Carlo p-value.</summary>
    public LinearModelVariant Variant { get; init; }

    /// <summary>The kind of scores: Wilcoxon's by default. Raw scores are the least-squares residuals, in either variant.</summary>
    public SeriesScores Scores { get; init; }

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckDefined(Variant, parameter);
        Arguments.CheckDefined(Scores, parameter);
        PValueMethod only = Variant == LinearModelVariant.RegressionRankScores ? PValueMethod.MonteCarlo : PValueMethod.Asymptotic;
        if (Method != PValueMethod.Auto && Method != only)
        {
            throw new ArgumentException($"LinearModelVariant.{Variant} has no {Method} p-value. Use PValueMethod.{only}.", parameter);
        }
    }
}

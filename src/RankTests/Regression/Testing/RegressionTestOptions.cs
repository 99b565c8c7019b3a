using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>
/// The settings that the rank tests of a linear model share. They have no exact p-value. The default is the χ² law where
/// that holds its level, and otherwise the law of permuted scores.
/// </summary>
public abstract record RegressionTestOptions : TestOptions
{
    private protected RegressionTestOptions()
    {
    }

    /// <summary>The direction to look in, if there is one tested column. <c>Greater</c> means that its slope is above 0.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Alternative Alternative { get; init; }

    /// <summary>The score-generating function. The default is Wilcoxon's.</summary>
    public RegressionScoreKind Scores { get; init; }

    /// <summary>The quantile, strictly between 0 and 1. Set it with <see cref="RegressionScoreKind.Quantile"/>, and only then.</summary>
    public double? Tau { get; init; }

    /// <summary>
    /// A square-integrable function on (0, 1), usually non-decreasing. Set it with <see cref="RegressionScoreKind.Custom"/>,
    /// and only then. It is left out of JSON, so options that were stored need it set again.
    /// </summary>
    [JsonIgnore]
    public Func<double, double>? ScoreFunction { get; init; }

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckDefined(Alternative, parameter);
        Arguments.CheckDefined(Scores, parameter);
        if (Method == PValueMethod.Exact)
        {
            throw new ArgumentException(
                "The rank tests of a linear model have no exact distribution. Use PValueMethod.Asymptotic or PValueMethod.MonteCarlo.",
                parameter);
        }

        if (Method == PValueMethod.Saddlepoint)
        {
            throw new ArgumentException("The rank tests of a linear model have no saddlepoint by name. Use PValueMethod.Auto.", parameter);
        }

        if ((Scores == RegressionScoreKind.Quantile) != Tau.HasValue)
        {
            throw new ArgumentException("Tau and Scores = RegressionScoreKind.Quantile must be set together.", parameter);
        }

        if ((Scores == RegressionScoreKind.Custom) != (ScoreFunction is not null))
        {
            throw new ArgumentException("ScoreFunction and Scores = RegressionScoreKind.Custom must be set together.", parameter);
        }

        Arguments.CheckShare(Tau, nameof(Tau), parameter);
    }
}

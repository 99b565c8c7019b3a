using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The settings of <see cref="LimitingPower.RegressionRankScore"/>.</summary>
public sealed record RegressionPowerOptions : PlanningOptions
{
    /// <inheritdoc cref="RegressionTestOptions.Scores"/>
    public RegressionScoreKind Scores { get; init; }

    /// <inheritdoc cref="RegressionTestOptions.Tau"/>
    public double? Tau { get; init; }

    /// <inheritdoc cref="RegressionTestOptions.ScoreFunction"/>
    [JsonIgnore]
    public Func<double, double>? ScoreFunction { get; init; }

    internal RegressionRankScoreOptions Test => new() { Scores = Scores, Tau = Tau, ScoreFunction = ScoreFunction };

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Test.Check(parameter);
    }
}

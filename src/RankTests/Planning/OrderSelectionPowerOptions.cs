namespace RankTests;

/// <summary>The settings of <see cref="LimitingPower.OrderSelection"/>.</summary>
public sealed record OrderSelectionPowerOptions : PlanningOptions
{
    /// <inheritdoc cref="LackOfFitOptions.Scores"/>
    public SeriesScores Scores { get; init; }

    internal override void Check(string parameter)
    {
        base.Check(parameter);
        Arguments.CheckDefined(Scores, parameter);
    }
}

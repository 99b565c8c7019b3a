namespace RankTests;

/// <summary>The settings of <see cref="OrderSelection"/>.</summary>
public sealed record OrderSelectionOptions : LackOfFitOptions
{
    internal override SeriesStatistic Statistic(int n) => new OrderSelectionStatistic();

    internal override Chance LimitLaw(double statistic, int n) => OrderSelectionLimit.UpperTail(statistic);
}

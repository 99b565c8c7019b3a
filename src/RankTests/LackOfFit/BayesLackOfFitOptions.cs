namespace RankTests;

/// <summary>The settings of <see cref="BayesLackOfFit"/>.</summary>
public sealed record BayesLackOfFitOptions : LackOfFitOptions
{
    internal override bool ReachesFar => true;

    internal override SeriesStatistic Statistic(int n) => BayesStatistic.Checked(n);

    internal override (double Squares, double Terms) Leading(double statistic, int n) => (Math.Max(2 * statistic, 1), 1);

    internal override Chance LimitLaw(double statistic, int n) => BayesLimit.UpperTail(statistic);
}

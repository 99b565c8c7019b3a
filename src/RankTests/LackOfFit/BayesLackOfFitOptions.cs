namespace RankTests;

/// <summary>The settings of <see cref="BayesLackOfFit"/>, which has no asymptotic p-value.</summary>
public sealed record BayesLackOfFitOptions : LackOfFitOptions
{
    internal override bool HasLimitLaw => false;

    internal override SeriesStatistic Statistic(int n) => BayesStatistic.Checked(n);
}

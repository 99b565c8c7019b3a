namespace RankTests;

/// <summary>Q for three or more groups whose events use them up.</summary>
/// <remarks>
/// A small group that has its events early then expects few, and one that has them late expects many. Given the numbers at risk, the
/// first would face a law with only an upper tail and the second one with both, and a test at 5% would reject 7%. So each group's z is
/// made normal by its own saddlepoint, as for two groups, and Q = Σ (1 − share) z² is corrected by the difference.
/// </remarks>
internal sealed class DepletedLaw(GroupTotals totals, LogRankGroup[] groups, LogRankWeights weights) : NullLaw
{
    /// <summary>Whether the smallest group's steps are blurred, or would have been but for its early events.</summary>
    public static bool Suits(LifeTable life, double blurred) => blurred > 0.5 || 4 * life.Events.Sum() > life.Sizes.Sum();

    public override TailEstimate Estimate(Extremes extremes, double tolerance, CancellationToken token)
    {
        double q = extremes.High;
        double all = totals.Sizes.Sum();
        foreach (int g in totals.Informative)
        {
            double z = totals.Z(g)!.Value;
            q += (1 - (totals.Sizes[g] / all)) * (Math.Pow(Normalised(g, z), 2) - (z * z));
        }

        return new(Tails.ChiSquared(Math.Max(0, q), totals.DegreesOfFreedom), Promise.Usual);
    }

    // By the kurtosis of a Poisson count or, since weighted events reach further, of a gamma law. The shift is that of TieShares.
    private double Normalised(int group, double z)
    {
        double skewness = totals.Thirds[group] / Math.Pow(totals.Variances[group], 1.5);
        z -= skewness * groups[group].Events / groups[group].Size / 2;
        double kurtosis = skewness * skewness * (weights == LogRankWeights.Equal ? 1 : 1.5);
        int sign = z < 0 ? -1 : 1;
        return Quantiles.Normal(new Cumulants(sign * skewness, kurtosis).Tail(sign * z).P);
    }
}

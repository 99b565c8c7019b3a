namespace RankTests;

/// <summary>The normal law with a statistic's null mean and variance.</summary>
internal readonly record struct NormalApproximation(double Mean, double Variance, bool ContinuityCorrection)
{
    /// <summary>
    /// The standardised statistic, or null without variance. It has no correction, which would depend on the alternative.
    /// </summary>
    public double? Z(double statistic) => Variance > 0 ? (statistic - Mean) / Math.Sqrt(Variance) : null;

    public Chance PValue(Extremes extremes)
    {
        // The correction widens each tail by ½.
        double correction = ContinuityCorrection ? 0.5 : 0;
        double deviation = Math.Sqrt(Variance);
        Chance lower = Tails.Normal((Mean - extremes.Low - correction) / deviation);
        Chance upper = Tails.Normal((extremes.High - Mean - correction) / deviation);
        return extremes.PValue(lower, upper);
    }
}

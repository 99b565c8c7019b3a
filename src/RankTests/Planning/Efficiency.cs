using MathNet.Numerics.Distributions;

namespace RankTests;

/// <summary>The Pitman efficiency of rank tests against the t or F test, for a shift of some distribution of errors.</summary>
/// <remarks>Example: for normal errors it is 2/π for the sign test and 3/π for Wilcoxon's (Henderson, 2020, section 3.4).</remarks>
public static class Efficiency
{
    /// <summary>The efficiencies under one of MathNet's distributions. Its location and scale do not matter.</summary>
    /// <param name="errors">The distribution.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The efficiency of the sign, Wilcoxon and normal-scores tests.</returns>
    /// <exception cref="ArgumentException">The distribution has no density, or one that cannot be integrated.</exception>
    public static EfficiencyResult Of(IContinuousDistribution errors, CancellationToken cancellationToken = default) =>
        Of(ErrorLaw.Of(errors, cancellationToken));

    /// <summary>The efficiencies under a density of the caller's.</summary>
    /// <param name="density">A function that integrates to 1. It may have kinks, jumps and a pole at a limit. NaN counts as 0.</param>
    /// <param name="lower">Where the density begins, which may be −∞.</param>
    /// <param name="upper">Where it ends, which may be +∞. Without finite limits, its mass must not be a narrow peak far from 0.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The efficiency of the sign, Wilcoxon and normal-scores tests.</returns>
    /// <exception cref="ArgumentException">The limits are not in order, or the density is negative or does not integrate to 1.</exception>
    public static EfficiencyResult Of(
        Func<double, double> density,
        double lower,
        double upper,
        CancellationToken cancellationToken = default) =>
        Of(ErrorLaw.Of(density, lower, upper, cancellationToken));

    private static EfficiencyResult Of(ErrorLaw law)
    {
        double? Against(double efficacy) => Math.Pow(efficacy * law.Deviation, 2) is double ratio && double.IsFinite(ratio) ? ratio : null;
        return new()
        {
            Sign = Against(Efficacy.OfQuantile(law, 0.5)),
            Wilcoxon = Against(Efficacy.OfWilcoxon(law)),
            NormalScores = Against(Efficacy.OfNormalScores(law)),
        };
    }
}

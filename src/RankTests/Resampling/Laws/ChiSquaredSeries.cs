namespace RankTests;

/// <summary>Edgeworth's series for the squared length of a nearly normal vector, to the terms of order 1/n.</summary>
internal static class ChiSquaredSeries
{
    /// <summary>P(Q ≥ q), with about the size of the next terms as its error.</summary>
    /// <param name="q">The bound.</param>
    /// <param name="d">The dimension.</param>
    /// <param name="kurtosis">Σ κᵢᵢⱼⱼ, which is the variance of Q less 2d.</param>
    /// <param name="skewness">2 Σ κᵢⱼₖ² + 3 Σ κᵢᵢₖ κⱼⱼₖ.</param>
    public static TailEstimate Tail(double q, double d, double kurtosis, double skewness)
    {
        // The first difference of the tail in d, over the tail, and the factors that make it the second and third.
        double first = 2 * Hazard(q, d) * q / d;
        double second = (q / (d + 2)) - 1;
        double third = (q * q / ((d + 2) * (d + 4))) - (2 * q / (d + 2)) + 1;
        double change = first * ((kurtosis * second / 8) + (skewness * third / 24));

        // The terms vanish at some q by accident, so the error is taken from their envelopes.
        double spread = Math.Abs(second) + (1 / Math.Sqrt(d + 2));
        double size = (first + (1 / Math.Sqrt(d))) * ((Math.Abs(kurtosis) * spread / 8) + (skewness * spread * spread / 24));
        double error = (size * size / 2) + (size * spread * (Math.Abs(kurtosis) + skewness) / d);
        return new(Chance.FromLog(Math.Min(0, Tails.ChiSquared(q, d).Log + change)), error);
    }

    /// <summary>The χ² density over its upper tail.</summary>
    public static double Hazard(double q, double d) => q <= 0 ? 0 : Math.Exp(
        (((d / 2) - 1) * Math.Log(q / 2)) - (q / 2) - MathNet.Numerics.SpecialFunctions.GammaLn(d / 2) - Tails.ChiSquared(q, d).Log) / 2;
}

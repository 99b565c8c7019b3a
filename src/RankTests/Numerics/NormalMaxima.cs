namespace RankTests;

/// <summary>Upper tails of the largest of several normal contrasts. Each is integrated directly, to keep its digits.</summary>
internal static class NormalMaxima
{
    // The integrands are negligible farther than this from their peaks.
    private const double Reach = 8;

    /// <summary>
    /// The chance that some pair among k independent normal values differs by z of its deviations: the studentised range at z √2.
    /// </summary>
    public static double OfPairs(int k, double z)
    {
        // The largest value is x, and one of the others lies below x − q.
        double q = z * Math.Sqrt(2);
        double Integrand(double x)
        {
            double below = Upper(-x);
            double logNone = (k - 1) * Logarithms.OfOnePlus(-Math.Min(Upper(q - x) / below, 1 - 1e-16));
            return k * Density(x) * Math.Pow(below, k - 1) * Logarithms.OneLessExp(-logNone);
        }

        return Integral(Integrand, (q / 2) - Reach, (q / 2) + Reach, Upper(z));
    }

    /// <summary>
    /// The chance that some contrast with a common control reaches z (Dunnett, 1955). Each is λ × the control's standard value,
    /// plus noise of its own.
    /// </summary>
    /// <param name="contrasts">Each λ², and how many contrasts have it.</param>
    /// <param name="z">The bound.</param>
    /// <param name="twoSided">Whether −z counts too.</param>
    public static double OfContrasts(KeyValuePair<double, int>[] contrasts, double z, bool twoSided)
    {
        double Integrand(double x)
        {
            double logNone = 0;
            foreach ((double shared, int copies) in contrasts)
            {
                double mean = Math.Sqrt(shared) * x;
                double own = Math.Sqrt(1 - shared);
                double beyond = Upper((z - mean) / own) + (twoSided ? Upper((z + mean) / own) : 0);
                logNone += copies * Logarithms.OfOnePlus(-Math.Min(beyond, 1 - 1e-16));
            }

            return Density(x) * Logarithms.OneLessExp(-logNone);
        }

        double end = Math.Max(z, 0) + Reach;
        return twoSided ? 2 * Integral(Integrand, 0, end, Upper(z)) : Integral(Integrand, -Reach, end, Upper(z));
    }

    private static double Upper(double z) => Tails.Normal(z).Value;

    private static double Density(double x) => Math.Exp(-x * x / 2) / Math.Sqrt(Math.Tau);

    // In pieces no wider than a peak, to a tolerance set by a lower bound on the whole.
    private static double Integral(Func<double, double> f, double from, double to, double least)
    {
        double sum = 0;
        for (double start = from; start < to; start += 2)
        {
            sum += Quadrature.Panels(f, start, start + 2, 1e-11 * least).Sum(panel => panel.Integral);
        }

        return sum;
    }
}

using MathNet.Numerics;

namespace RankTests;

/// <summary>
/// Upper tails of the limit laws. MathNet gives them down to 1e-300; past that, and near 1, their logarithms are found here.
/// </summary>
internal static class Tails
{
    private const double SmallestDirect = 1e-290;

    /// <summary>P(Z ≥ z) for a standard normal Z.</summary>
    public static Chance Normal(double z)
    {
        if (z < 0)
        {
            return Normal(-z).Complement();
        }

        if (double.IsPositiveInfinity(z))
        {
            return Chance.Impossible;
        }

        double tail = SpecialFunctions.Erfc(z / Constants.Sqrt2) / 2;
        return tail > SmallestDirect ? Chance.FromValue(tail) : Chance.FromLog(LogFarGammaTail(0.5, z * z / 2) - Constants.Ln2);
    }

    /// <summary>P(χ² ≥ x).</summary>
    public static Chance ChiSquared(double x, double degreesOfFreedom)
    {
        if (x <= 0)
        {
            return Chance.Certain;
        }

        double shape = degreesOfFreedom / 2;
        if (x < degreesOfFreedom)
        {
            return Chance.FromValue(SpecialFunctions.GammaLowerRegularized(shape, x / 2)).Complement();
        }

        double tail = SpecialFunctions.GammaUpperRegularized(shape, x / 2);
        return tail > SmallestDirect ? Chance.FromValue(tail) : Chance.FromLog(LogFarGammaTail(shape, x / 2));
    }

    // ln Q(a, x) by Legendre's continued fraction, Γ(a, x) = xᵃ e⁻ˣ / (x + 1 − a − 1(1 − a) / (x + 3 − a − 2(2 − a) / …)).
    // This far out, x − a exceeds 36 √a, and each level gains about three digits.
    private static double LogFarGammaTail(double a, double x)
    {
        double fraction = 0;
        for (int k = 20; k >= 1; k--)
        {
            fraction = k * (k - a) / (x + (2 * k) + 1 - a - fraction);
        }

        return (a * Math.Log(x)) - x - SpecialFunctions.GammaLn(a) - Math.Log(x + 1 - a - fraction);
    }
}

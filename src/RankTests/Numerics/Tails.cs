using MathNet.Numerics;
using Poisson = MathNet.Numerics.Distributions.Poisson;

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

        if (double.IsPositiveInfinity(z * z))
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

    /// <summary>
    /// P(T ≥ t) for Student's T: ½ I(x; ν/2, ½) at x = ν/(ν + t²). MathNet's has no logarithm, and loses digits at large ν.
    /// </summary>
    public static Chance Student(double t, double degreesOfFreedom)
    {
        if (t <= 0)
        {
            return t == 0 ? Chance.FromValue(0.5) : Student(-t, degreesOfFreedom).Complement();
        }

        // Hill's series for the normal value with the same tail (1970), where what it leaves out is below the rounding.
        double ratio = t * t / degreesOfFreedom;
        double y = (degreesOfFreedom - 0.5) * Logarithms.OfOnePlus(ratio);
        double b = 48 * (degreesOfFreedom - 0.5) * (degreesOfFreedom - 0.5);
        if ((y * y) + 100 < 1e-5 * b)
        {
            double second = ((((((0.4 * y) + 3.3) * y) + 24) * y) + 85.5) / ((0.8 * y * y) + 100 + b);
            return Normal(Math.Sqrt(y) * (1 + ((y + 3 - second) / b)));
        }

        // ln(xᵃ (1 − x)^½ / B(a, ½)), with Γ(a + ½)/Γ(a) from its series where the two logarithms would cancel.
        double a = degreesOfFreedom / 2;
        double logGammas = a < 100
            ? SpecialFunctions.GammaLn(a + 0.5) - SpecialFunctions.GammaLn(a)
            : (Math.Log(a) / 2) - (1 / (8 * a)) + (1 / (192 * a * a * a)) - (1 / (640 * Math.Pow(a, 5)));
        double logFront = logGammas - (Constants.LnPi / 2) + (Math.Log(ratio) / 2) - ((a + 0.5) * Logarithms.OfOnePlus(ratio));
        return t > 3 || ratio > 1
            ? Chance.FromLog(logFront + Math.Log(BetaFraction(a, 0.5, 1 / (1 + ratio)) / (2 * a)))
            : Chance.FromValue(0.5 - (Math.Exp(logFront) * BetaFraction(0.5, a, ratio / (1 + ratio))));
    }

    /// <summary>P(B ≥ x) for a beta variable with shapes of up to some thousands.</summary>
    public static Chance Beta(double x, double a, double b)
    {
        if (x <= 0)
        {
            return Chance.Certain;
        }

        double logFront = (a * Math.Log(x)) + (b * Logarithms.OfOnePlus(-x)) - SpecialFunctions.BetaLn(a, b);
        return x < (a + 1) / (a + b + 2)
            ? Chance.FromValue(Math.Exp(logFront) * BetaFraction(a, b, x) / a).Complement()
            : Chance.FromLog(logFront + Math.Log(BetaFraction(b, a, 1 - x) / b));
    }

    /// <summary>P(S ≥ k) for S binomial, where p may also be 0 or 1.</summary>
    public static double Binomial(long n, double p, long k) => p is 0 or 1 ? (k <= n * p ? 1 : 0) : BinomialTails.AtLeast(n, p, k).Value;

    /// <summary>P(χ² ≥ x) with a noncentrality λ: a Poisson(λ/2) mixture of central tails.</summary>
    public static double NoncentralChiSquared(double x, double degreesOfFreedom, double noncentrality)
    {
        // One of the squares alone is then certain to pass x.
        if (Math.Sqrt(noncentrality) > Math.Sqrt(x) + 9)
        {
            return 1;
        }

        double mean = noncentrality / 2;
        double Weight(int j) => mean > 0 ? Poisson.PMF(mean, j) : j == 0 ? 1 : 0;
        int terms = (int)(mean + (10 * Math.Sqrt(mean))) + 30;
        return Math.Min(1, Enumerable.Range(0, terms).Sum(j => Weight(j) * ChiSquared(x, degreesOfFreedom + (2 * j)).Value));
    }

    // The continued fraction 1/(1 + d₁/(1 + d₂/…)) of the incomplete beta function, by Wallis's recurrence for its convergents.
    private static double BetaFraction(double a, double b, double x)
    {
        (double Above, double Below) before = (0, 1);
        (double Above, double Below) last = (1, 1);
        for (int m = 0; m <= 200; m++)
        {
            double odd = -(a + m) * (a + b + m) * x / ((a + (2 * m)) * (a + (2 * m) + 1));
            double even = (m + 1) * (b - m - 1) * x / ((a + (2 * m) + 1) * (a + (2 * m) + 2));
            before = (last.Above + (odd * before.Above), last.Below + (odd * before.Below));
            double scale = 1 / (before.Below + (even * last.Below));
            double fraction = (before.Above + (even * last.Above)) * scale;
            if (Math.Abs(fraction - last.Above) <= 2e-16 * fraction)
            {
                return fraction;
            }

            before = (before.Above * scale, before.Below * scale);
            last = (fraction, 1);
        }

        return last.Above;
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

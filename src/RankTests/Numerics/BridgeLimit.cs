using MathNet.Numerics;

namespace RankTests;

/// <summary>
/// The law of the greatest length of a Brownian bridge in q dimensions: Kolmogorov's for one, and Kiefer's (1959) for more.
/// </summary>
internal static class BridgeLimit
{
    // Below this, 1 less Kiefer's sum has lost too many digits.
    private const double SmallestSummed = 1e-8;

    public static Chance UpperTail(double x, int q)
    {
        if (x < 0.1)
        {
            return Chance.Certain;
        }

        if (q == 1 && x > 1)
        {
            double rest = Enumerable.Range(2, 4).Sum(k => (k % 2 == 0 ? -1 : 1) * Math.Exp(-2 * ((k * k) - 1) * x * x));
            return Chance.FromLog(Constants.Ln2 - (2 * x * x) + Logarithms.OfOnePlus(rest));
        }

        // The first term of the far tail takes over where it equals the smallest that is summed, and is made to fit there.
        double edge = Doubles.Last(Math.Sqrt(q) / 2, 1e4, at => LogFarTail(at, q) > Math.Log(SmallestSummed));
        double near = Math.Max(1 - LowerTail(Math.Min(x, edge), q), 1e-14);
        return x <= edge
            ? Chance.FromValue(Math.Min(near, 1))
            : Chance.FromLog(LogFarTail(x, q) + (Math.Log(near / SmallestSummed) * Math.Pow(edge / x, 4)));
    }

    // ln of 2√π (2x²)^((q − 1)/2) exp(−2x² − (q − 1)/8x²) / Γ(q/2).
    private static double LogFarTail(double x, int q) =>
        Constants.Ln2 + (Constants.LnPi / 2) - SpecialFunctions.GammaLn(q / 2.0)
        + ((q - 1) / 2.0 * Math.Log(2 * x * x)) - (2 * x * x) - ((q - 1) / (8 * x * x));

    // 4 / (Γ(q/2) (2x²)^(q/2)) Σ j^(q − 2) exp(−j²/2x²) / J_(q/2)(j)², over the zeros j of J_(q/2 − 1).
    private static double LowerTail(double x, int q)
    {
        double half = q / 2.0;
        double logFront = Math.Log(4) - SpecialFunctions.GammaLn(half) - (half * Math.Log(2 * x * x));
        double Bessel(double at) => SpecialFunctions.BesselJ(half - 1, at);
        double sum = 0;

        // The zeros lie above the order and more than 3 apart, and the terms are a bell about x√q.
        for (double from = Math.Max(half - 1, 1); from < x * (Math.Sqrt(q) + 9); from += 3)
        {
            bool isAbove = Bessel(from) > 0;
            if (Bessel(from + 3) > 0 != isAbove)
            {
                double zero = Doubles.Last(from, from + 3, at => Bessel(at) > 0 == isAbove);
                double slope = SpecialFunctions.BesselJ(half, zero);
                sum += Math.Exp(logFront + ((q - 2) * Math.Log(zero)) - (zero * zero / (2 * x * x))) / (slope * slope);
            }
        }

        return sum;
    }
}

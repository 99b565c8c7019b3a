using System.Numerics;

namespace RankTests.Exact;

/// <summary>Logarithms that keep their relative accuracy where the obvious formula cancels.</summary>
internal static class Logarithms
{
    private const int StirlingFrom = 16;

    /// <summary>ln(1 + x). <see cref="double.LogP1"/> adds first, and so returns 0 for x below 1e-16.</summary>
    public static double OfOnePlus(double x)
    {
        // The quotient cancels the rounding of the sum. Adding zero turns −0 into 0.
        double sum = 1 + x;
        return sum == 1 ? x + 0.0 : Math.Log(sum) * (x / (sum - 1));
    }

    /// <summary>1 − exp(−x), without cancellation at small x.</summary>
    public static double OneLessExp(double x)
    {
        if (Math.Abs(x) > 0.5)
        {
            return 1 - Math.Exp(-x);
        }

        double half = Math.Tanh(x / 2);
        return 2 * half / (1 + half);
    }

    /// <summary>ln((Σ counts)! / Π count!).</summary>
    public static double OfArrangements<TCount>(ReadOnlySpan<TCount> counts)
        where TCount : IBinaryInteger<TCount>
    {
        double log = 0;
        long total = 0;
        foreach (TCount count in counts)
        {
            total += long.CreateChecked(count);
            log += OfBinomial(total, long.CreateChecked(count));
        }

        return log;
    }

    /// <summary>ln n!.</summary>
    public static double OfFactorial(long n) => n < 2 ? 0 : Stirling(n) + StirlingError(n);

    /// <summary>ln C(n, k).</summary>
    public static double OfBinomial(long n, long k)
    {
        k = Math.Min(k, n - k);
        if (k == 0)
        {
            return 0;
        }

        double share = (double)k / n;
        return OfModalBinomial(n, k) - (k * Math.Log(share)) - ((n - k) * OfOnePlus(-share));
    }

    /// <summary>ln(C(n, k) pᵏ (1 − p)ⁿ⁻ᵏ), in the saddle-point form, which has no large terms that cancel.</summary>
    public static double OfBinomialProbability(long n, long k, double p) =>
        k == 0 ? n * OfOnePlus(-p)
        : k == n ? n * Math.Log(p)
        : OfModalBinomial(n, k) - Deviance(k, n * p) - Deviance(n - k, n * (1 - p));

    /// <summary>The same at p = k/n, for k strictly between 0 and n: what ln C(n, k) has beyond its entropy term.</summary>
    public static double OfModalBinomial(long n, long k)
    {
        double errors = StirlingError(n) - StirlingError(k) - StirlingError(n - k);
        return errors + (0.5 * Math.Log(n / (2 * Math.PI * k * (n - k))));
    }

    /// <summary>The logarithm of the chance that a draw without replacement takes k of the marked items.</summary>
    public static double OfHypergeometric(long all, long marked, long drawn, long k)
    {
        if (drawn == 0 || drawn == all || marked == 0 || marked == all)
        {
            return 0;
        }

        // Two binomials given their sum. This share keeps every term near its own mode.
        double share = (double)drawn / all;
        double both = OfBinomialProbability(marked, k, share) + OfBinomialProbability(all - marked, drawn - k, share);
        return both - OfBinomialProbability(all, drawn, share);
    }

    /// <summary>x ln(x / mean) + mean − x. With v = (x − mean) / (x + mean) it is (x − mean) v + 2x (v³/3 + v⁵/5 + …).</summary>
    public static double Deviance(double x, double mean)
    {
        double v = (x - mean) / (x + mean);
        if (Math.Abs(v) > 0.25)
        {
            return (x > 1e-290 ? x * Math.Log(x / mean) : 0) + mean - x;
        }

        double series = 0;
        for (int power = 31; power >= 3; power -= 2)
        {
            series = (series + (1.0 / power)) * v * v;
        }

        return v * (x - mean + (2 * x * series));
    }

    private static double Stirling(double n) => ((n + 0.5) * Math.Log(n)) - n + (0.5 * Math.Log(2 * Math.PI));

    // ln n! less Stirling's formula.
    private static double StirlingError(long n)
    {
        if (n < StirlingFrom)
        {
            double factorial = 1;
            for (int i = 2; i <= n; i++)
            {
                factorial *= i;
            }

            return Math.Log(factorial) - Stirling(n);
        }

        double x = 1 / ((double)n * n);
        return ((1.0 / 12) - (x * ((1.0 / 360) - (x * ((1.0 / 1260) - (x * ((1.0 / 1680) - (x / 1188)))))))) / n;
    }
}

namespace RankTests.Exact;

/// <summary>
/// The limit law of the order-selection statistic, G(t) = exp(−Σⱼ P(χ²ⱼ &gt; jt) / j): Hart's (2.5), which misprints j as t.
/// </summary>
/// <remarks>
/// The series needs about 100 / (t − 1)² terms, so it is summed in closed form. With M(s) = exp(−st) / √(1 − 2s), the moment
/// generating function of χ²₁ − t, it equals the integral of −ln(1 − M(s)) / (2πi s) up a vertical line just right of 0.
/// Folding that line onto the real axis leaves the root of M = 1 and the cut from s = ½:
/// −ln G(t) = −ln w + (2/π) ∫₀^∞ v atan(exp(−t(1 + v²)/2) / v) / (1 + v²) dv, where w in (0, 1) solves 1 − w = exp(−wt).
/// </remarks>
internal static class OrderSelectionLimit
{
    /// <summary>1 − G(t).</summary>
    public static Chance UpperTail(double t)
    {
        if (t <= 1)
        {
            return Chance.Certain;
        }

        // From here on the root's term and the curvature of exp are lost in rounding.
        if (t > 100)
        {
            return Chance.FromLog(Math.Log(ScaledCutIntegral(t)) - (t / 2));
        }

        double series = Series(t);
        return series > 1 ? Chance.FromLog(-series).Complement() : Chance.FromValue(Logarithms.OneLessExp(series));
    }

    /// <summary>−ln G(t), for t above 1.</summary>
    public static double Series(double t)
    {
        // w = 1 − exp(−wt) can round to 1, so take its logarithm from the exponential.
        double w = Root(t);
        double cut = Math.Exp(Math.Log(ScaledCutIntegral(t)) - (t / 2));
        return cut - (w > 0.5 ? Logarithms.OfOnePlus(-Math.Exp(-w * t)) : Math.Log(w));
    }

    // The integral term times exp(t/2). In u = ln v the integrand is analytic in a strip, so the trapezoid rule
    // converges geometrically: this step leaves an error near exp(−π²/2 / step) = 1e-17.
    private static double ScaledCutIntegral(double t)
    {
        const double Step = 0.125;
        double height = Math.Exp(-t / 2);
        double sum = 0;
        for (double u = -38; u <= 2.5; u += Step)
        {
            double v = Math.Exp(u) / Math.Sqrt(t);
            double bell = Math.Exp(-t * v * v / 2);
            double slope = height * bell / v;
            double flattening = slope > 1e-9 ? Math.Atan(slope) / slope : 1;
            sum += flattening * bell * v / (1 + (v * v));
        }

        return 2 / Math.PI * Step * sum;
    }

    // 1 − exp(−wt) − w is concave, so Newton's method falls to its positive root from any point above: 1 and 2(t − 1) both are.
    private static double Root(double t)
    {
        double w = Math.Min(1, 2 * (t - 1));
        while (true)
        {
            double next = w - ((Logarithms.OneLessExp(w * t) - w) / ((t * Math.Exp(-w * t)) - 1));
            if (!(next < w && next > w / 2))
            {
                return w;
            }

            w = next;
        }
    }
}

namespace RankTests;

/// <summary>The tails of a binomial count, at any size and depth.</summary>
internal static class BinomialTails
{
    // Past this variance the saddlepoint is as good as the sum, which would take some 100,000 terms.
    private const double LargestSummed = 1e8;

    public static Chance AtMost(long n, double p, long k) => Tail(n, p, k, -1);

    public static Chance AtLeast(long n, double p, long k) => Tail(n, p, k, 1);

    /// <summary>
    /// The normal value with the lower tail P(B ≤ k), for any real k from −1 to n. That tail is the chance that a beta variable
    /// exceeds p, and this is its saddlepoint in the r* form, which is good to 0.01 even at k = 1.
    /// </summary>
    public static double Score(double n, double p, double k)
    {
        if (k <= -1 || k >= n)
        {
            return k < 0 ? double.NegativeInfinity : double.PositiveInfinity;
        }

        // At the two ends, which decide whether an interval is open, the tail is a power.
        double logEnd = k == 0 ? n * Logarithms.OfOnePlus(-p) : k == n - 1 ? n * Math.Log(p) : double.NaN;
        if (logEnd is > -600 and < -1e-9)
        {
            return (k == 0 ? -1 : 1) * Quantiles.Normal(Math.Exp(logEnd));
        }

        double total = n + 1;
        double excess = Math.FusedMultiplyAdd(-total, p, k + 1);
        double deviation = Math.Sqrt((k + 1) * (n - k) / total);
        double wald = excess / deviation;
        if (Math.Abs(wald) < 1e-3)
        {
            return wald - ((1 - (2 * p)) / (3 * deviation));
        }

        double deviance = Logarithms.Deviance(k + 1, total * p) + Logarithms.Deviance(n - k, total * (1 - p));
        double root = Math.CopySign(Math.Sqrt(2 * deviance), excess);
        return root + (Math.Log(wald / root) / root);
    }

    // A tail that takes in the mean is 1 less the other.
    private static Chance Tail(long n, double p, long k, int direction) =>
        direction * (k - (n * p)) < 0 ? Outer(n, p, k - direction, -direction).Complement() : Outer(n, p, k, direction);

    private static Chance Outer(long n, double p, long k, int direction)
    {
        if (k < 0 || k > n)
        {
            return Chance.Impossible;
        }

        if (n * p * (1 - p) > LargestSummed && Math.Abs(k - (n * p)) < 0.01 * n * p * (1 - p))
        {
            return Tails.Normal(direction > 0 ? Score(n, p, k - 1) : -Score(n, p, k));
        }

        double sum = 0;
        for (double term = 1, j = k; term > 1e-17 * sum; j += direction)
        {
            sum += term;
            term *= direction > 0 ? (n - j) * p / ((j + 1) * (1 - p)) : j * (1 - p) / ((n - j + 1) * p);
        }

        return Chance.FromLog(Math.Min(0, Logarithms.OfBinomialProbability(n, k, p) + Math.Log(sum)));
    }
}

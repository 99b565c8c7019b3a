namespace RankTests;

/// <summary>The power of the location tests as a function of their sizes. What depends on the effect alone is computed once.</summary>
internal static class PowerCurves
{
    public const long LargestSize = 1_000_000_000;

    // Past this many values the normal law's critical value is as good, for a power.
    private const long LargestExact = 400;

    public static Func<long, double> Sign(double probability, Rejection rejection, CancellationToken token) => n =>
        new SignDistribution(n).UpperCriticalValue(rejection.Tail, token) is double critical
            ? rejection.Power(side => Tails.Binomial(n, side > 0 ? probability : 1 - probability, (long)critical))
            : 0;

    // Henderson's (3.42): 1 − Φ((z/2 − √n (p − ½)) / √(p (1 − p))).
    public static Func<long, double> SignApproximate(double probability, Rejection rejection) => n => rejection.Power(side =>
    {
        double shortfall = (Quantiles.Normal(rejection.Tail) / 2) - (side * Math.Sqrt(n) * (probability - 0.5));
        return shortfall == 0 ? 0.5 : Tails.Normal(shortfall / Math.Sqrt(probability * (1 - probability))).Value;
    });

    // U counts the pairs with X above Y. Two pairs are dependent when they share their X or their Y.
    public static Func<long, long, double> RankSum(ErrorLaw law, double shift, Rejection rejection, CancellationToken token)
    {
        double wins = Math.Min(1, law.Mean(e => law.Below(e + shift)));
        double sharingX = law.Mean(e => Math.Pow(law.Below(e + shift) - wins, 2));
        double sharingY = law.Mean(e => Math.Pow(law.Above(e - shift) - wins, 2));
        var small = new SmallStudies(law, shift, rejection, token);
        return (m, n) =>
        {
            double pairs = (double)m * n;
            double variance = pairs * ((wins * (1 - wins)) + ((n - 1) * sharingX) + ((m - 1) * sharingY));
            double critical = Math.Min(m, n) <= LargestExact / 2
                ? new RankSumDistribution(m, n).LowerCriticalValue(rejection.Tail, token) ?? -1
                : rejection.NormalCritical(pairs, pairs * (m + n + 1) / 12);
            return SmallStudies.AreNeeded(Math.Min(m, n), critical / pairs)
                ? small.RankSum(m, n, critical)
                : rejection.Power(new(pairs, pairs * wins, variance), critical);
        };
    }

    // V counts the positive values and the pairs with a positive sum. Two of those are dependent when they share a value.
    public static Func<long, double> SignedRank(ErrorLaw law, double shift, Rejection rejection, CancellationToken token)
    {
        CheckSymmetric(law, "errors");
        double zero = law.Median - shift;
        double single = Math.Min(1, law.Above(zero));
        double pair = Math.Min(1, law.Mean(e => law.Above((2 * zero) - e)));
        double singleAndPair = ((pair + (single * single)) / 2) - (single * pair);
        double twoPairs = law.Mean(e => Math.Pow(law.Above((2 * zero) - e) - pair, 2));
        var small = new SmallStudies(law, shift, rejection, token);
        return size =>
        {
            double n = size;
            double pairs = size * (size - 1.0) / 2;
            double variance = (n * single * (1 - single))
                + (pairs * ((pair * (1 - pair)) + (4 * singleAndPair) + (2 * (n - 2) * twoPairs)));
            double critical = size <= LargestExact
                ? new SignedRankDistribution(size).LowerCriticalValue(rejection.Tail, token) ?? -1
                : rejection.NormalCritical(n + pairs, n * (n + 1) * ((2 * n) + 1) / 24);
            return SmallStudies.AreNeeded(size, critical / (n + pairs))
                ? small.SignedRank(size, critical)
                : rejection.Power(new(n + pairs, (n * single) + (pairs * pair), variance), critical);
        };
    }

    // On skewed errors the test rejects more and more often without any shift, so its power would partly measure the skew.
    private static void CheckSymmetric(ErrorLaw law, string parameter)
    {
        if (Math.Abs(law.Mean(e => law.Above((2 * law.Median) - e)) - 0.5) > 1e-6)
        {
            throw new ArgumentException(
                "The signed-rank test needs symmetric errors, such as those of paired differences. Plan a sign test instead.",
                parameter);
        }
    }

    public static void CheckSize(long size, string parameter)
    {
        if (size is < 1 or > LargestSize)
        {
            throw new ArgumentOutOfRangeException(parameter, size, $"{parameter} must be from 1 to 10^9.");
        }
    }

    public static void CheckProbability(double probability)
    {
        if (probability is not (>= 0 and <= 1))
        {
            throw new ArgumentOutOfRangeException(nameof(probability), probability, "probability must be from 0 to 1.");
        }
    }

    public static void CheckShift(double shift)
    {
        if (!double.IsFinite(shift))
        {
            throw new ArgumentOutOfRangeException(nameof(shift), shift, "shift must be finite.");
        }
    }
}

namespace RankTests.Exact;

/// <summary>Divisors of whole numbers that are not negative.</summary>
internal static class Divisors
{
    /// <summary>The greatest that both have, by Euclid's algorithm. That of 0 and b is b.</summary>
    public static long Greatest(long a, long b)
    {
        while (a > 1 && b > 0)
        {
            (a, b) = (b, a % b);
        }

        return a == 0 ? b : a;
    }
}

namespace RankTests.Exact;

/// <summary>Binary search over numbered items.</summary>
internal static class Bisection
{
    /// <summary>How many of the items 0 … count − 1 meet a condition that, once false, stays false.</summary>
    public static long CountWhile(long count, Func<long, bool> holds)
    {
        long low = 0;
        long high = count;
        while (low < high)
        {
            long middle = low + ((high - low) / 2);
            (low, high) = holds(middle) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}

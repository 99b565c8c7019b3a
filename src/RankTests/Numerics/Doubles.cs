namespace RankTests;

/// <summary>The doubles as a sequence, in which each has a whole number for its place.</summary>
internal static class Doubles
{
    /// <summary>The double halfway along that sequence from one to another, so that a bisection ends within 64 steps.</summary>
    public static double Between(double a, double b)
    {
        long place = (long)(((Int128)Place(a) + Place(b)) >> 1);
        return place < 0 ? -BitConverter.Int64BitsToDouble(-place) : BitConverter.Int64BitsToDouble(place);
    }

    /// <summary>
    /// Bisects for the last double at which a condition holds, on the way from one where it does to one where it does not.
    /// </summary>
    public static double Last(double inner, double outer, Func<double, bool> holds)
    {
        for (double middle; (middle = Between(inner, outer)) != inner && middle != outer;)
        {
            (inner, outer) = holds(middle) ? (middle, outer) : (inner, middle);
        }

        return inner;
    }

    private static long Place(double value) => Math.Sign(value) * BitConverter.DoubleToInt64Bits(Math.Abs(value));
}

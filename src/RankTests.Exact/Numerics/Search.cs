namespace RankTests.Exact;

/// <summary>Searches in one variable. This package has no dependencies, and these need only be rough or whole.</summary>
internal static class Search
{
    /// <summary>How many of the items 0 … count − 1 meet a condition that, once false, stays false.</summary>
    public static long CountWhile(long count, Func<long, bool> holds) => CountWhile(count, holds, (count / 2, count));

    /// <summary>The same, striding out from a start with doubling steps before it bisects, so that it rarely looks far away.</summary>
    public static long CountWhile(long count, Func<long, bool> holds, (long Index, long Stride) start)
    {
        long low = 0;
        long high = count;
        (long probe, long stride) = start;
        while (low < high)
        {
            probe = probe >= low && probe < high ? probe : low + ((high - low) / 2);
            (low, high, probe) = holds(probe) ? (probe + 1, high, probe + stride) : (low, probe, probe - stride);
            stride = Math.Min(2 * stride, count);
        }

        return low;
    }

    /// <summary>Golden-section search, on a log scale, for the minimum of a function that falls and then rises.</summary>
    public static (double At, double Value) Minimum(Func<double, double> f, double low, double high, int rounds)
    {
        const double Golden = 0.3819660112501051;
        double near = Math.Log(low);
        double far = Math.Log(high);
        double best = near + (Golden * (far - near));
        double value = f(Math.Exp(best));
        for (int round = 0; round < rounds; round++)
        {
            double probe = best + (Golden * (far - best));
            double probed = f(Math.Exp(probe));
            (near, best, far, value) = probed < value ? (best, probe, far, probed) : (probe, best, near, value);
        }

        return (Math.Exp(best), value);
    }

    /// <summary>
    /// A point where a rising function is small beside the square root of its slope, by Newton's method within a bracket.
    /// For a mean less its target, whose slope is a variance, that is a small part of a standard deviation.
    /// The last call of the function is at the point returned.
    /// </summary>
    public static double Root(Func<double, (double Value, double Slope)> f, double x, double low, double high)
    {
        double lastStep = high - low;
        double stepBefore = lastStep;
        for (int round = 0; ; round++)
        {
            (double value, double slope) = f(x);
            if (Math.Abs(value) <= 0.02 * Math.Sqrt(slope) || round == 200)
            {
                return x;
            }

            (low, high) = value < 0 ? (x, high) : (low, x);
            double next = x - (value / slope);
            bool dithers = round > 40 && Math.Abs(next - x) > stepBefore / 2;
            next = next > low && next < high && !dithers ? next : (low + high) / 2;
            stepBefore = lastStep;
            lastStep = Math.Abs(next - x);
            x = next;
        }
    }
}

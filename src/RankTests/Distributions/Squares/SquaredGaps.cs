using System.Numerics;

namespace RankTests;

/// <summary>
/// T = Σ w Σ (M − nc/N)²/n, over the distinct values and the groups. Of the c pooled values up to one, M are from a group of size n.
/// </summary>
/// <remarks>The weights are scaled to give T the mean k − 1, so that it is of order 1 however rare the values that differ.</remarks>
internal sealed class SquaredGaps
{
    private SquaredGaps(long[] sizes, long[] counts, bool isMidway, Func<int, double, double> weight)
    {
        Sizes = sizes;
        Counts = counts;
        IsMidway = isMidway;
        Total = sizes.Sum();
        Weights = new double[counts.Length];
        long below = 0;
        for (int level = 0; level < counts.Length && counts.Length > 1; below += counts[level++])
        {
            double spread = Spread(below, counts[level], Total - below - counts[level]);
            Weights[level] = weight(level, spread);
            Unit += Weights[level] * spread / Total / (Total - 1);
        }

        for (int level = 0; level < counts.Length && Unit > 0; level++)
        {
            Weights[level] /= Unit;
        }
    }

    public long[] Sizes { get; }

    /// <summary>How often each distinct value occurs, smallest first.</summary>
    public long[] Counts { get; }

    public double[] Weights { get; }

    /// <summary>Whether M and c count half of a value's own tie, rather than all of it.</summary>
    public bool IsMidway { get; }

    public long Total { get; }

    public int Freedom => Sizes.Length - 1;

    /// <summary>The statistic as it is published, over T.</summary>
    public double Unit { get; }

    /// <summary>Any two values of T differ by a whole multiple of this; 0 if there is no such step.</summary>
    public double Step => IsMidway
        ? 0
        : (double)BigInteger.GreatestCommonDivisor(Total, 2 * Sizes[0]) / Total / Sizes[0] / Sizes[1] / Unit
            / (Counts.Length < Total ? 2 : 1);

    /// <summary>
    /// mn/N times the mean of (F − G)² over the pooled values of two samples (Anderson, 1962). Each value takes the mean of the squares
    /// just below it and at it. That changes nothing without ties, and with them it makes the direction of the scale of no account.
    /// </summary>
    public static SquaredGaps OfCramerVonMises(long[] sizes, long[] counts)
    {
        double total = sizes.Sum();
        double Weight(int level, double _) => (counts[level] + counts[Math.Min(level + 1, counts.Length - 1)]) / (2 * total);
        return new(sizes, counts, isMidway: false, Weight);
    }

    /// <summary>The mid-rank version of Scholz and Stephens (1987), which divides each term by its null variance.</summary>
    public static SquaredGaps OfAndersonDarling(long[] sizes, long[] counts)
    {
        double total = sizes.Sum();
        return new(sizes, counts, isMidway: true, (level, spread) => (total - 1) * counts[level] / spread);
    }

    /// <summary>For the values below a tie, in it and above it: their number times the sum of squares of what each adds to M.</summary>
    public double Spread(double below, double tie, double above) =>
        IsMidway ? (below * above) + (tie * (below + above) / 4) : (below + tie) * above;

    /// <summary>A group's count among so many pooled values, less its expectation. Whole numbers keep the digits of rare values.</summary>
    public double Excess(int group, long count, long among) => Total < int.MaxValue
        ? (double)((count * Total) - (Sizes[group] * among)) / Total
        : (double)(Math.BigMul(count, Total) - Math.BigMul(Sizes[group], among)) / Total;
}

namespace RankTests;

/// <summary>Hommel's adjustment, in O(n log n) time.</summary>
/// <remarks>
/// At a level α, let h be the size of the largest set of the highest p-values that Simes's test does not reject. A hypothesis is rejected
/// if h × p ≤ α. So its adjusted p-value is the least, over t, of the larger of t × p and the level at which h falls to t.
/// </remarks>
internal sealed class ClosedSimes
{
    private readonly double[] ascending;
    private readonly long size;
    private readonly Family family;

    // The level that rejects each set which leaves out at most so many of the lowest p-values.
    private readonly double[] levels;

    /// <param name="ascending">The p-values that are known.</param>
    /// <param name="size">The number of tests. Those beyond the known ones count as 1.</param>
    /// <param name="family">Their scale.</param>
    public ClosedSimes(double[] ascending, long size, Family family)
    {
        this.ascending = ascending;
        this.size = size;
        this.family = family;
        levels = new double[ascending.Length];
        Simes(0, levels.Length - 1, 0, levels.Length - 1);
        for (int left = 1; left < levels.Length; left++)
        {
            levels[left] = Math.Max(levels[left], levels[left - 1]);
        }
    }

    public double Adjust(double p)
    {
        // As more are left out, t × p falls and the level rises, so the least lies where they cross.
        int left = (int)Search.CountWhile(levels.Length, count => levels[count] < family.Times(size - count, p));
        double before = left > 0 ? levels[left - 1] : double.NegativeInfinity;
        return Math.Min(family.Certain, left < levels.Length ? Math.Max(before, family.Times(size - left, p)) : before);
    }

    // Simes's p-value of a set is the least of its size × p / rank. The p that gives it moves up as more are left out, which halves the
    // search on each side.
    private void Simes(int fewest, int most, int first, int last)
    {
        if (fewest > most)
        {
            return;
        }

        int left = fewest + ((most - fewest) / 2);
        int decisive = last;
        double least = double.PositiveInfinity;
        for (int i = Math.Max(first, left); i <= last; i++)
        {
            double term = family.Times((double)(size - left) / (i - left + 1), ascending[i]);
            decisive = term <= least ? i : decisive;
            least = Math.Min(least, term);
        }

        levels[left] = Math.Min(family.Certain, least);
        Simes(fewest, left - 1, first, decisive);
        Simes(left + 1, most, decisive, last);
    }
}

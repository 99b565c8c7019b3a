namespace RankTests;

/// <summary>
/// Adds up <see cref="SquaredGaps"/> as the values come, smallest first. The work does not grow with the number of groups.
/// </summary>
internal sealed class GapSum(SquaredGaps gaps)
{
    private readonly long[] before = new long[gaps.Sizes.Length];
    private readonly long[] inTie = new long[gaps.Sizes.Length];
    private readonly int[] present = new int[gaps.Sizes.Length];
    private int presentCount;
    private int level;
    private long place;
    private long filled;

    // Σ (M − nc/N)²/n before the present tie.
    private double squares;

    public double Value { get => Math.Max(0, field); private set; }

    public void Reset()
    {
        Array.Clear(before);
        level = 0;
        place = 0;
        squares = 0;
        Value = 0;
    }

    /// <summary>Takes one or more equal values of a group.</summary>
    public void Add(int group, long count)
    {
        if (inTie[group] == 0)
        {
            present[presentCount++] = group;
        }

        inTie[group] += count;
        filled += count;
        if (filled == gaps.Counts[level])
        {
            CloseTie();
        }
    }

    // With the excesses d before the tie and e within it, the squares grow by Σ (2de + e²)/n.
    private void CloseTie()
    {
        double products = 0;
        double own = 0;
        double after = 0;
        if (filled >= before.Length || before.Length == 2)
        {
            for (int group = 0; group < before.Length; group++)
            {
                double excess = gaps.Excess(group, inTie[group], filled);
                products += gaps.Excess(group, before[group], place) * excess / gaps.Sizes[group];
                own += excess * excess / gaps.Sizes[group];

                // Taken afresh, since the squares may fall by more than their digits.
                double reached = gaps.Excess(group, before[group] + inTie[group], place + filled);
                after += reached * reached / gaps.Sizes[group];
            }
        }
        else
        {
            // The d add up to 0, so the groups that are absent from a small tie need no visit.
            own = -(double)filled * filled / gaps.Total;
            foreach (int group in present.AsSpan(0, presentCount))
            {
                double share = (double)inTie[group] / gaps.Sizes[group];
                products += gaps.Excess(group, before[group], place) * share;
                own += inTie[group] * share;
            }

            after = squares + (2 * products) + own;
        }

        Value += gaps.Weights[level++] * (gaps.IsMidway ? squares + products + (own / 4) : after);
        squares = after;
        foreach (int group in present.AsSpan(0, presentCount))
        {
            before[group] += inTie[group];
            inTie[group] = 0;
        }

        place += filled;
        filled = 0;
        presentCount = 0;
    }
}

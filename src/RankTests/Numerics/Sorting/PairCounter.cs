namespace RankTests;

/// <summary>Counts concordant less discordant pairs in O(n log n). It serves one thread.</summary>
internal sealed class PairCounter(int[] cells, int distinct, CancellationToken token)
{
    private const int Lead = 16;

    private readonly LevelCounter counter = new(distinct + 1);

    /// <summary>S for the levels of y, from 1, in the order of x.</summary>
    public double S(ReadOnlySpan<double> levels)
    {
        counter.Clear();
        bool repeats = distinct < levels.Length;
        long s = 0;
        int seen = 0;
        foreach (int size in cells)
        {
            // A whole cell is compared with the earlier ones before any of it joins them.
            for (int i = seen; i < seen + size; i++)
            {
                token.ThrowIfCancellationRequested();
                counter.Expect(Whole(levels[Math.Min(i + Lead, levels.Length - 1)]));
                long below = counter.Below(Whole(levels[i]));
                s += below + (repeats ? counter.Below(Whole(levels[i]) + 1) : below) - seen;
            }

            for (int end = seen + size; seen < end; seen++)
            {
                counter.Add(Whole(levels[seen]));
            }
        }

        return s;
    }

    private static int Whole(double level) => double.ConvertToIntegerNative<int>(level);
}

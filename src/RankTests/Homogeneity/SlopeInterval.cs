namespace RankTests;

/// <summary>What happens between two slopes: the pairs of rows that cross there are those in a different order at its two ends.</summary>
internal sealed class SlopeInterval
{
    private readonly SlopeOrder order;
    private readonly int[] rows;

    // For each position at the left end: that row's position at the right end, and how many rows it rises past.
    private readonly int[] ends;
    private readonly int[] rises;

    public SlopeInterval(SlopeOrder order, int[] left, int[] right)
    {
        this.order = order;
        rows = left;
        ends = new int[left.Length];
        rises = new int[left.Length];
        var positions = new int[left.Length];
        for (int i = 0; i < right.Length; i++)
        {
            positions[right[i]] = i;
        }

        // A row rises past the later ones that end lower.
        var later = new LevelCounter(left.Length);
        for (int i = left.Length - 1; i >= 0; i--)
        {
            ends[i] = positions[left[i]];
            rises[i] = later.Below(ends[i]);
            later.Add(ends[i]);
            Crossings += rises[i];
        }
    }

    public long Crossings { get; }

    /// <summary>
    /// Bounds the statistic inside. A rank stays between its first value less all its falls and that plus all its rises,
    /// so the j-th rank of a block stays between the j-th of the lower ends and the j-th of the upper.
    /// </summary>
    public (double Least, double Most) Range(RankDistance distance, double[] ranks)
    {
        Partition blocks = distance.Blocks;
        int[] places = blocks.Places(rows);
        var lows = new double[rows.Length];
        var highs = new double[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            int falls = rises[i] - (ends[i] - i);
            lows[places[rows[i]]] = ranks[rows[i]] - falls;
            highs[places[rows[i]]] = ranks[rows[i]] + rises[i];
        }

        for (int block = 0; block < blocks.Sizes.Length; block++)
        {
            lows.AsSpan(blocks.Starts[block], blocks.Sizes[block]).Sort();
            highs.AsSpan(blocks.Starts[block], blocks.Sizes[block]).Sort();
        }

        double least = 0;
        double most = 0;
        for (int place = 0; place < lows.Length; place++)
        {
            double under = distance.Targets[place] - lows[place];
            double over = highs[place] - distance.Targets[place];
            double near = Math.Min(0, Math.Min(under, over));
            double far = Math.Max(under, over);
            least += near * near;
            most += far * far;
        }

        return ((distance.Scale * least) + distance.Offset, (distance.Scale * most) + distance.Offset);
    }

    /// <summary>The median slope of a few random crossings, which parts them all about evenly.</summary>
    public double Pivot(ref RandomStream random)
    {
        var slopes = new double[7];
        foreach (ref double slope in slopes.AsSpan())
        {
            long skip = (long)(random.NextBits() % (ulong)Crossings);
            int rising = 0;
            for (; skip >= rises[rising]; rising++)
            {
                skip -= rises[rising];
            }

            int falling = rising;
            while (skip >= 0)
            {
                skip -= ends[++falling] < ends[rising] ? 1 : 0;
            }

            slope = order.Crossing(rows[rising], rows[falling]);
        }

        return Selection.UpperMedian(slopes);
    }

    /// <summary>Writes every crossing. An insertion sort from the one order into the other swaps just those pairs.</summary>
    public void List(Span<double> slopes, Span<(int Rising, int Falling)> pairs)
    {
        var sorted = new (int End, int Row)[rows.Length];
        for (int i = 0, count = 0; i < rows.Length; i++)
        {
            int place = i;
            for (; place > 0 && sorted[place - 1].End > ends[i]; place--)
            {
                sorted[place] = sorted[place - 1];
                pairs[count] = (sorted[place].Row, rows[i]);
                slopes[count++] = order.Crossing(sorted[place].Row, rows[i]);
            }

            sorted[place] = (ends[i], rows[i]);
        }
    }
}

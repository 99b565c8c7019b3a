namespace RankTests.Exact;

/// <summary>The sizes of the groups of equal values in a sorted sample, smallest value first.</summary>
internal readonly ref struct TiePattern
{
    /// <summary>Trusts that the counts are positive and add up to the size. No counts at all means no ties.</summary>
    public TiePattern(long size, ReadOnlySpan<int> counts)
    {
        Size = size;
        Counts = counts.Length == size ? [] : counts;
    }

    /// <summary>The number of values, N.</summary>
    public long Size { get; }

    /// <summary>The size of each group; empty when nothing is tied.</summary>
    public ReadOnlySpan<int> Counts { get; }

    public bool HasTies => !Counts.IsEmpty;

    /// <summary>The number of distinct values.</summary>
    public long Groups => HasTies ? Counts.Length : Size;

    public int this[int group] => HasTies ? Counts[group] : 1;

    /// <summary>The pattern of a caller's counts, which must be positive and, if a size is given, add up to it.</summary>
    public static TiePattern Checked(ReadOnlySpan<int> counts, string parameter, long? size = null)
    {
        long total = 0;
        for (int i = 0; i < counts.Length; i++)
        {
            if (counts[i] < 1)
            {
                throw new ArgumentException($"{parameter}[{i}] is {counts[i]}, but a count must be at least 1.", parameter);
            }

            total += counts[i];
        }

        if (size is not null && total != size)
        {
            throw new ArgumentException(
                $"{parameter} adds up to {total}, but there are {size} values. An untied value counts 1.",
                parameter);
        }

        return total > 0 ? new(total, counts) : throw new ArgumentException($"{parameter} is empty.", parameter);
    }

    /// <summary>The largest group: how many values lie below it, and its size.</summary>
    public (int Start, int Count) Commonest()
    {
        (int Start, int Count) commonest = (0, 1);
        int below = 0;
        foreach (int count in Counts)
        {
            commonest = count > commonest.Count ? (below, count) : commonest;
            below += count;
        }

        return commonest;
    }

    /// <summary>The other values, when there are ties, without the lowest group or else the highest.</summary>
    public TiePattern WithoutEnd(bool lowest) => lowest ? new(Size - Counts[0], Counts[1..]) : new(Size - Counts[^1], Counts[..^1]);

    /// <summary>Whether some mid-rank ends in ½, as that of an even group does.</summary>
    public bool HasHalfRanks()
    {
        foreach (int count in Counts)
        {
            if (count % 2 == 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Σ (R − R̄)² over the mid-ranks: (N³ − Σ t³) / 12, in whole numbers because the terms can nearly cancel.</summary>
    public double SumOfSquares()
    {
        // The cubes of counts below 2¹⁰ cannot add up to more than 64 bits.
        long ofSmall = HasTies ? 0 : Size;
        Int128 ofLarge = 0;
        foreach (long count in Counts)
        {
            if (count < 1 << 10)
            {
                ofSmall += count * count * count;
            }
            else
            {
                ofLarge += Math.BigMul(count * count, count);
            }
        }

        return (double)(((Int128)Size * Size * Size) - ofSmall - ofLarge) / 12;
    }

    /// <summary>The logarithm of the number of distinct orders of the values.</summary>
    public double LogArrangements() => HasTies ? Logarithms.OfArrangements(Counts) : Logarithms.OfFactorial(Size);

    /// <summary>The number of pairs of values that differ: (N² − Σ t²) / 2.</summary>
    public double UnequalPairs()
    {
        long squares = HasTies ? 0 : Size;
        foreach (long count in Counts)
        {
            squares += count * count;
        }

        return ((Size * Size) - squares) / 2;
    }

    /// <summary>The mid-rank of every value in ascending order, plus an offset.</summary>
    public double[] MidRanks(double offset = 0)
    {
        var ranks = new double[Size];
        int below = 0;
        for (int group = 0; group < Groups; group++)
        {
            int count = this[group];
            ranks.AsSpan(below, count).Fill(below + ((count + 1) / 2.0) + offset);
            below += count;
        }

        return ranks;
    }

    /// <summary>The mid-ranks less their mean (N + 1) / 2.</summary>
    public double[] CentredMidRanks() => MidRanks(-(Size + 1) / 2.0);

    /// <summary>Replaces the values of each group by their mean.</summary>
    public void AverageWithin(Span<double> values)
    {
        foreach (int count in Counts)
        {
            double sum = 0;
            foreach (double value in values[..count])
            {
                sum += value;
            }

            values[..count].Fill(sum / count);
            values = values[count..];
        }
    }
}

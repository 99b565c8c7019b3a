namespace RankTests.Exact;

/// <summary>A law held as a table of how many arrangements give each value.</summary>
internal sealed class CountTable : IndexedLaw
{
    public const int BytesPerValue = 4 * sizeof(double);

    private readonly double[] values;
    private readonly double[] counts;
    private readonly double tolerance;

    // below[i] counts the arrangements before value i, and from[i] the rest. Each is summed from its own end.
    private readonly double[] below;
    private readonly double[] from;

    private CountTable(double[] values, double[] counts, double tolerance)
    {
        this.values = values;
        this.counts = counts;
        this.tolerance = tolerance;
        below = new double[values.Length + 1];
        from = new double[values.Length + 1];
        for (int i = 0, j = values.Length - 1; j >= 0; i++, j--)
        {
            below[i + 1] = below[i] + counts[i];
            from[j] = from[j + 1] + counts[j];
        }
    }

    public override long Bytes => Count * BytesPerValue;

    protected override long Count => values.Length;

    /// <summary>The table in which the value i × step has counts[i] arrangements.</summary>
    public static CountTable OnLattice(ReadOnlySpan<double> counts, double step)
    {
        var values = new double[counts.Length - counts.Count(0)];
        var positive = new double[values.Length];
        for (int i = 0, kept = 0; i < counts.Length; i++)
        {
            if (counts[i] > 0)
            {
                values[kept] = i * step;
                positive[kept++] = counts[i];
            }
        }

        return new(values, positive, tolerance: 0);
    }

    /// <summary>The table of computed values in any order, merging those that differ only by rounding. It overwrites both spans.</summary>
    public static CountTable OfValues(Span<double> values, Span<double> counts)
    {
        values.Sort(counts);
        int last = 0;
        for (int i = 1; i < values.Length; i++)
        {
            if (values[i] - values[last] <= Rounding.Slack(values[i], Rounding.Tolerance))
            {
                counts[last] += counts[i];
                continue;
            }

            last++;
            values[last] = values[i];
            counts[last] = counts[i];
        }

        return new(values[..(last + 1)].ToArray(), counts[..(last + 1)].ToArray(), Rounding.Tolerance);
    }

    protected override double ValueAt(long index) => values[index];

    protected override long CountBelow(double x)
    {
        int found = values.AsSpan().BinarySearch(x - Rounding.Slack(x, tolerance));
        return found >= 0 ? found : ~found;
    }

    protected override long CountAtMost(double x)
    {
        int found = values.AsSpan().BinarySearch(x + Rounding.Slack(x, tolerance));
        return found >= 0 ? found + 1 : ~found;
    }

    protected override Chance Mass(long index, Checkpoint checkpoint) => Chance.FromCounts(counts[index], below[index] + from[index + 1]);

    protected override (Chance UpTo, Chance After) Split(long index, Checkpoint checkpoint) =>
        (Chance.FromCounts(below[index + 1], from[index + 1]), Chance.FromCounts(from[index + 1], below[index + 1]));
}

namespace RankTests.Exact;

/// <summary>Adds up shifted and scaled copies of sparse rows.</summary>
internal sealed class RowBuilder
{
    private const int MostCells = 1 << 23;

    private readonly List<((long[] Y, double[] P) Row, long Shift, double Factor)> parts = [];
    private double[] cells = [];
    private long[] places = [];
    private long lowest;
    private long highest;

    /// <summary>The number of entries in all the parts.</summary>
    public long Terms { get; private set; }

    public void Clear()
    {
        parts.Clear();
        Terms = 0;
        lowest = long.MaxValue;
        highest = long.MinValue;
    }

    public void Add((long[] Y, double[] P) row, long shift, double factor)
    {
        if (row.Y.Length > 0)
        {
            parts.Add((row, shift, factor));
            Terms += row.Y.Length;
            lowest = Math.Min(lowest, row.Y[0] + shift);
            highest = Math.Max(highest, row.Y[^1] + shift);
        }
    }

    /// <summary>The sum, without the entries below a floor. Their total is added to what has been dropped.</summary>
    public (long[] Y, double[] P) Build(double floor, ref double dropped, CancellationToken token)
    {
        int count = Terms == 0 ? 0 : highest - lowest < Math.Min(40 * Terms, MostCells) ? AddInPlace(token) : AddBySorting(token);
        int kept = 0;
        double lost = 0;
        for (int i = 0; i < count; i++)
        {
            if (cells[i] >= floor)
            {
                places[kept] = places[i];
                cells[kept] = cells[i];
                kept++;
            }
            else
            {
                lost += cells[i];
            }
        }

        dropped += lost;
        return (places[..kept], cells[..kept]);
    }

    private int AddInPlace(CancellationToken token)
    {
        int width = (int)(highest - lowest + 1);
        Reserve(width);
        Span<double> sums = cells.AsSpan(0, width);
        sums.Clear();
        foreach (((long[] y, double[] p), long shift, double factor) in parts)
        {
            token.ThrowIfCancellationRequested();
            long offset = shift - lowest;
            for (int i = 0; i < y.Length; i++)
            {
                sums[(int)(y[i] + offset)] += factor * p[i];
            }
        }

        int count = 0;
        for (int at = 0; at < sums.Length; at++)
        {
            places[count] = lowest + at;
            sums[count] = sums[at];
            count += sums[at] > 0 ? 1 : 0;
        }

        return count;
    }

    private int AddBySorting(CancellationToken token)
    {
        Reserve(Terms <= MostCells / 8 ? (int)Terms : throw new TooCostlyException());
        int terms = 0;
        foreach (((long[] y, double[] p), long shift, double factor) in parts)
        {
            for (int i = 0; i < y.Length; i++, terms++)
            {
                places[terms] = y[i] + shift;
                cells[terms] = factor * p[i];
            }
        }

        token.ThrowIfCancellationRequested();
        Array.Sort(places, cells, 0, terms);
        int last = 0;
        for (int i = 1; i < terms; i++)
        {
            bool repeats = places[i] == places[last];
            last += repeats ? 0 : 1;
            places[last] = places[i];
            cells[last] = cells[i] + (repeats ? cells[last] : 0);
        }

        return last + 1;
    }

    private void Reserve(int length)
    {
        if (cells.Length < length)
        {
            cells = new double[Math.Min(2L * length, MostCells)];
            places = new long[cells.Length];
        }
    }
}

namespace RankTests;

/// <summary>A series in the order of time, without its missing values. The values that share a time make a cell.</summary>
internal readonly ref struct Timeline
{
    // Each value's row in the caller's data; null if it is where it was.
    private readonly int[]? rows;

    // How many values come before each cell, and then their total; null if each has a cell of its own.
    private readonly int[]? starts;

    private Timeline(ReadOnlySpan<double> values, int[]? rows, TiePattern cells, int given)
    {
        Values = values;
        this.rows = rows;
        Cells = (int)cells.Groups;
        Omitted = given - values.Length;
        CellSizes = new(values.Length, cells.Counts.ToArray());
        starts = cells.HasTies ? new int[Cells + 1] : null;
        for (int cell = 0; starts is not null && cell < Cells; cell++)
        {
            starts[cell + 1] = starts[cell] + cells[cell];
        }
    }

    /// <summary>Numbers with the order and the ties of the caller's values.</summary>
    public ReadOnlySpan<double> Values { get; }

    public TiePattern CellSizes { get; }

    public int Cells { get; }

    public int Size => Values.Length;

    public int Omitted { get; }

    public static Timeline Of<T>(ReadOnlySpan<T> values, NaNPolicy policy, CancellationToken token)
    {
        ReadOnlySpan<double> y = Codes(values, token);
        ReadOnlySpan<double> kept = MissingValues.Apply(policy, y, nameof(y));
        return new(kept, kept.Length < y.Length ? CompleteRows(y, y) : null, new(kept.Length, []), y.Length);
    }

    public static Timeline Of<T>(ReadOnlySpan<double> x, ReadOnlySpan<T> values, NaNPolicy policy, CancellationToken token)
    {
        ReadOnlySpan<double> y = Codes(values, token);
        SamplePair kept = MissingValues.Apply(policy, x, y);
        int size = kept.Y.Length;
        int[]? complete = size < y.Length ? CompleteRows(x, y) : null;
        if (Rises(kept.X))
        {
            return new(kept.Y, complete, new(size, []), y.Length);
        }

        using var byTime = RankedSample.ByPosition(kept.X, token);
        var rows = new int[size];
        byTime.Arrange<int>(complete ?? [.. Enumerable.Range(0, size)], rows);
        return new(Indexing.Gather(y, rows), rows, byTime.Ties, y.Length);
    }

    /// <summary>The number of values before a cell.</summary>
    public int Start(int cell) => starts is null ? cell : starts[cell];

    /// <summary>The caller's index of the value at a place.</summary>
    public int Row(int place) => rows is null ? place : rows[place];

    private static ReadOnlySpan<double> Codes<T>(ReadOnlySpan<T> y, CancellationToken token)
    {
        Arguments.CheckNotRows<T>(nameof(y));
        return OrderCodes.Of(y, nameof(y), token);
    }

    private static bool Rises(ReadOnlySpan<double> x)
    {
        int i = 1;
        while (i < x.Length && x[i - 1] < x[i])
        {
            i++;
        }

        return i >= x.Length;
    }

    private static int[] CompleteRows(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        List<int> complete = [];
        for (int row = 0; row < y.Length; row++)
        {
            if (!double.IsNaN(x[row]) && !double.IsNaN(y[row]))
            {
                complete.Add(row);
            }
        }

        return [.. complete];
    }
}

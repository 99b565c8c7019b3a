namespace RankTests;

/// <summary>An order for the rows of a table that depends only on their values, so that shuffling them cannot change a result.</summary>
internal static class RowOrder
{
    /// <summary>The rows' positions, sorted by the first column, then by the second, and so on.</summary>
    public static int[] Of(IReadOnlyList<double[]> columns, CancellationToken token) =>
        WithRepeats(columns[0], columns.Skip(1), token).Order;

    /// <summary>That order, and the stretches of it in which all rows are equal.</summary>
    public static (int[] Order, List<Range> Repeats) WithRepeats(
        ReadOnlySpan<double> first,
        IEnumerable<double[]> others,
        CancellationToken token)
    {
        int[] order = [.. Enumerable.Range(0, first.Length)];
        using var rows = new Scratch<int>(order.Length);
        using var keys = new Scratch<double>(order.Length);
        List<Range> ties = [];
        Sort(order, 0, first, rows.Span, keys.Span, ties, token);

        // A column sorts only the rows that the columns before it left tied.
        foreach (double[] column in others)
        {
            List<Range> stillTied = [];
            foreach (Range tie in ties)
            {
                token.ThrowIfCancellationRequested();
                Sort(order.AsSpan(tie), tie.Start.Value, column, rows.Span, keys.Span, stillTied, token);
            }

            ties = stillTied;
        }

        return (order, ties);
    }

    /// <summary>A sorted copy of values of which none is missing. Unlike the framework's sorts, it can be cancelled.</summary>
    public static double[] Sorted(ReadOnlySpan<double> values, CancellationToken token)
    {
        var sorted = new double[values.Length];
        using var ranked = RankedSample.ByPosition(values, token);
        ranked.Arrange(values, sorted);
        return sorted;
    }

    // A stable sort of one stretch. Zeros are set aside first, since a dummy column holds little else.
    private static void Sort(
        Span<int> stretch,
        int start,
        ReadOnlySpan<double> column,
        Span<int> rows,
        Span<double> keys,
        List<Range> ties,
        CancellationToken token)
    {
        int zeros = 0;
        int others = 0;
        int negatives = 0;
        foreach (int row in stretch)
        {
            double key = column[row];
            stretch[zeros] = row;
            rows[others] = row;
            keys[others] = key;
            zeros += key == 0 ? 1 : 0;
            others += key == 0 ? 0 : 1;
            negatives += key < 0 ? 1 : 0;
        }

        stretch[..zeros].CopyTo(stretch[negatives..]);
        NoteTie(ties, start + negatives, zeros);
        if (others == 0)
        {
            return;
        }

        using var ranked = RankedSample.ByPosition(keys[..others], token);
        ReadOnlySpan<SortEntry> sorted = ranked.Entries;
        for (int rank = 0; rank < others; rank++)
        {
            stretch[rank < negatives ? rank : rank + zeros] = rows[sorted[rank].Tag];
        }

        int below = 0;
        foreach (int count in ranked.Ties.Counts)
        {
            NoteTie(ties, start + (below < negatives ? below : below + zeros), count);
            below += count;
        }
    }

    private static void NoteTie(List<Range> ties, int start, int count)
    {
        if (count > 1)
        {
            ties.Add(start..(start + count));
        }
    }
}

namespace RankTests;

/// <summary>An order for the rows of a table that depends only on their values, so that shuffling them cannot change a result.</summary>
internal static class RowOrder
{
    /// <summary>The rows' positions, sorted by the first column, then by the second, and so on.</summary>
    public static int[] Of(IReadOnlyList<double[]> columns, CancellationToken token)
    {
        int[] order = [.. Enumerable.Range(0, columns[0].Length)];
        using var next = new Scratch<int>(order.Length);
        using var keys = new Scratch<double>(order.Length);

        // The sort is stable, so sorting by each column from the last to the first orders by all of them.
        for (int c = columns.Count - 1; c >= 0; c--)
        {
            Gather(columns[c], order, keys.Span);
            using var ranked = RankedSample.ByPosition(keys.Span, token);
            ranked.Arrange<int>(order, next.Span);
            next.Span.CopyTo(order);
        }

        return order;
    }

    public static double[] Gather(ReadOnlySpan<double> column, ReadOnlySpan<int> rows)
    {
        var gathered = new double[rows.Length];
        Gather(column, rows, gathered);
        return gathered;
    }

    /// <summary>A sorted copy of values of which none is missing. Unlike the framework's sorts, it can be cancelled.</summary>
    public static double[] Sorted(ReadOnlySpan<double> values, CancellationToken token)
    {
        var sorted = new double[values.Length];
        using var ranked = RankedSample.ByPosition(values, token);
        ranked.Arrange(values, sorted);
        return sorted;
    }

    private static void Gather(ReadOnlySpan<double> column, ReadOnlySpan<int> rows, Span<double> gathered)
    {
        for (int i = 0; i < rows.Length; i++)
        {
            gathered[i] = column[rows[i]];
        }
    }
}

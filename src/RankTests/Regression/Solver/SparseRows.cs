using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>The non-zero entries of some columns, row by row and from left to right.</summary>
internal sealed class SparseRows
{
    private readonly Buckets<Entry> byRow;

    private SparseRows(int rows, int width, List<Entry> entries)
    {
        Width = width;
        byRow = new(CollectionsMarshal.AsSpan(entries), rows, entry => entry.Row);
    }

    public static SparseRows None { get; } = new(0, 0, []);

    public int Width { get; }

    public ReadOnlySpan<Entry> Entries => byRow.All;

    /// <summary>Takes columns that list their non-zero rows.</summary>
    public static SparseRows Of(RescaledColumn[] columns, CancellationToken token)
    {
        List<Entry> entries = new(columns.Sum(column => column.Values.Length));
        foreach ((int c, RescaledColumn column) in columns.Index())
        {
            token.ThrowIfCancellationRequested();
            entries.AddRange(column.Rows!.Zip(column.Values, (row, value) => new Entry(row, c, value)));
        }

        return columns.Length == 0 ? None : new(columns[0].Length, columns.Length, entries);
    }

    public ReadOnlySpan<Entry> Row(int row) => Width == 0 ? [] : byRow[row];

    public SparseRows Select(ReadOnlySpan<int> rows)
    {
        List<Entry> kept = [];
        for (int i = 0; Width > 0 && i < rows.Length; i++)
        {
            foreach (Entry entry in byRow[rows[i]])
            {
                kept.Add(entry with { Row = i });
            }
        }

        return Width == 0 ? None : new(rows.Length, Width, kept);
    }

    /// <summary>One non-zero value.</summary>
    internal readonly record struct Entry(int Row, int Column, double Value);
}

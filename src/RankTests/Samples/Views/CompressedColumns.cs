using System.Numerics;

namespace RankTests;

/// <summary>A sparse matrix that lies column after column.</summary>
internal sealed class CompressedColumns<T> : ColumnStore
    where T : INumberBase<T>
{
    private readonly int rowCount;
    private readonly ReadOnlyMemory<int> starts;
    private readonly ReadOnlyMemory<int> rows;
    private readonly ReadOnlyMemory<T> values;

    public CompressedColumns(int rowCount, ReadOnlyMemory<int> columnStarts, ReadOnlyMemory<int> rows, ReadOnlyMemory<T> values)
        : base(columnStarts.Length - 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rowCount);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(rowCount, NonZeros.MostRows / 2);
        Arguments.CheckSameLength(rows.Length, nameof(rows), values.Length, nameof(values));
        CheckStarts(columnStarts.Span, values.Length);
        this.rowCount = rowCount;
        this.rows = rows;
        this.values = values;
        starts = columnStarts;
        for (int column = 0; column < Count; column++)
        {
            CheckRows(rows.Span[Stretch(column)], column, rowCount);
        }
    }

    public override int Length(int column) => rowCount;

    public override Reader Open()
    {
        double[] buffer = [];
        return column => new(AsDoubles(values.Span[Stretch(column)], ref buffer), rows.Span[Stretch(column)], rowCount);
    }

    private Range Stretch(int column) => starts.Span[column]..starts.Span[column + 1];

    private static void CheckStarts(ReadOnlySpan<int> columnStarts, int entries)
    {
        bool rises = columnStarts is [0, ..] && columnStarts[^1] == entries;
        for (int i = 1; rises && i < columnStarts.Length; i++)
        {
            rises = columnStarts[i - 1] <= columnStarts[i];
        }

        if (!rises)
        {
            throw DataFault.Of(
                $"columnStarts must rise from 0 to the number of values, {entries}, with one entry more than there are columns.",
                nameof(columnStarts));
        }
    }

    private static void CheckRows(ReadOnlySpan<int> rows, int column, int rowCount)
    {
        if (!rows.IsEmpty && (rowCount == 0 || rows.ContainsAnyExceptInRange(0, rowCount - 1)))
        {
            throw DataFault.Of($"Column {column} has a row that is not from 0 to {rowCount - 1}.", nameof(rows));
        }

        int ascending = 1;
        while (ascending < rows.Length && rows[ascending - 1] < rows[ascending])
        {
            ascending++;
        }

        if (ascending < rows.Length && new HashSet<int>(rows.ToArray()).Count < rows.Length)
        {
            throw DataFault.Of($"Column {column} has a row twice. Add such entries up first.", nameof(rows));
        }
    }
}

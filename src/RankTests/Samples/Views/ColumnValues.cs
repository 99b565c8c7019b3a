namespace RankTests;

/// <summary>One column of a matrix: all its values, or only some with their rows, the rest being 0.</summary>
internal readonly ref struct ColumnValues(ReadOnlySpan<double> values, ReadOnlySpan<int> rows, int length)
{
    public ColumnValues(ReadOnlySpan<double> values)
        : this(values, [], values.Length)
    {
    }

    public ReadOnlySpan<double> Values { get; } = values;

    /// <summary>The row of each value, in any order; empty if they are simply the first rows.</summary>
    public ReadOnlySpan<int> Rows { get; } = rows;

    public int Length => length;

    public double[] ToArray()
    {
        var all = new double[length];
        for (int i = 0; i < Values.Length; i++)
        {
            all[Rows.IsEmpty ? i : Rows[i]] = Values[i];
        }

        return all;
    }
}

using System.Collections;

namespace RankTests;

/// <summary>Columns that each lie in an array of their own, of doubles, floats or whole numbers.</summary>
internal sealed class ListedColumns(Array[] columns) : ColumnStore(columns.Length)
{
    /// <summary>Takes such arrays as they are, and copies any other sequence of numbers.</summary>
    public static ListedColumns Of(IEnumerable<IEnumerable> columns, string parameter)
    {
        ArgumentNullException.ThrowIfNull(columns, parameter);
        Array Kept(IEnumerable column, int index) =>
            column is null ? throw new ArgumentNullException(parameter, $"{parameter}[{index}] is null.")
            : column is double[] or float[] || column.GetType() == typeof(int[]) ? (Array)column
            : Sequences.Holds<long>(column) ? Whole(column as long[] ?? [.. (IEnumerable<long>)column], parameter)
            : Columns.Read([column], parameter, default).Values[0];
        return new([.. columns.Select(Kept)]);
    }

    /// <summary>Refuses whole numbers that differ but might tie as doubles.</summary>
    public static void CheckExact(ReadOnlySpan<long> values, string parameter)
    {
        if (values.ContainsAnyExceptInRange(-(1L << 53), 1L << 53))
        {
            throw DataFault.Of($"{parameter} has whole numbers past 2^53, which doubles cannot keep apart. Use Batch.Test.", parameter);
        }
    }

    public override int Length(int column) => columns[column].Length;

    public override Reader Open()
    {
        double[] buffer = [];
        return column => new(columns[column] switch
        {
            double[] doubles => doubles,
            float[] floats => AsDoubles<float>(floats, ref buffer),
            int[] whole => AsDoubles<int>(whole, ref buffer),
            Array longs => AsDoubles<long>((long[])longs, ref buffer),
        });
    }

    private static long[] Whole(long[] values, string parameter)
    {
        CheckExact(values, parameter);
        return values;
    }
}

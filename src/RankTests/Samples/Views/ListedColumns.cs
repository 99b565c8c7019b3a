using System.Collections;

namespace RankTests;

/// <summary>Columns that each lie in an array of their own, of doubles, floats or whole numbers.</summary>
internal sealed class ListedColumns(Array[] columns) : ColumnStore(columns.Length)
{
    private const long LargestExact = 1L << 53;

    /// <summary>Takes such arrays as they are, and copies any other sequence of numbers.</summary>
    public static ListedColumns Of(IEnumerable<IEnumerable> columns, string parameter)
    {
        ArgumentNullException.ThrowIfNull(columns, parameter);
        Array Kept(IEnumerable column, int index)
        {
            if (column is double[] or float[] || column?.GetType() == typeof(int[]))
            {
                return (Array)column;
            }

            string place = $"{parameter}[{index}]";
            if (column?.GetType() == typeof(long[]))
            {
                CheckExact((long[])column, place, parameter);
                return (Array)column;
            }

            return column is null
                ? throw new ArgumentNullException(parameter, $"{place} is null.")
                : Exact(Columns.Read([column], parameter, default), column, place, parameter)[0];
        }

        return new([.. columns.Select(Kept)]);
    }

    /// <summary>Takes the copy of some numbers, in any layout.</summary>
    public static ListedColumns OfCopy(Columns copy, IEnumerable numbers, string parameter) =>
        new(Exact(copy, numbers, parameter, parameter));

    /// <summary>Refuses whole numbers that differ but might tie as doubles.</summary>
    public static void CheckExact(ReadOnlySpan<long> values, string place, string parameter)
    {
        if (values.ContainsAnyExceptInRange(-LargestExact, LargestExact))
        {
            throw Inexact(place, parameter);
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

    private static double[][] Exact(Columns copy, IEnumerable numbers, string place, string parameter) =>
        copy.Values.Any(column => column.Any(value => Math.Abs(value) >= LargestExact))
        && numbers.Cast<object?>().Any(number => number is not (null or double or float or Half))
            ? throw Inexact(place, parameter)
            : copy.Values;

    private static ArgumentException Inexact(string place, string parameter) =>
        DataFault.Of($"{place} has numbers past 2^53, which doubles cannot keep apart. Subtract an origin, or use Batch.Test.", parameter);
}

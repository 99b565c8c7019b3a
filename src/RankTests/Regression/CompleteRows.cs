namespace RankTests;

/// <summary>Checks the tables of a regression, and finds the rows that have no missing value.</summary>
internal static class CompleteRows
{
    public static int[] Of(ReadOnlySpan<double> y, NaNPolicy policy, params ReadOnlySpan<(Columns Table, string Parameter)> tables)
    {
        Arguments.CheckNotEmpty(y.Length, nameof(y));
        var missing = new bool[y.Length];
        Mark(y, missing, policy, row => $"y[{row}]", nameof(y));
        foreach ((Columns table, string parameter) in tables)
        {
            CheckShape(table, y.Length, parameter);
            foreach ((int c, double[] column) in table.Values.Index())
            {
                Mark(column, missing, policy, row => Cell(row, c, parameter), parameter);
            }
        }

        int[] complete = [.. Enumerable.Range(0, y.Length).Where(row => !missing[row])];
        return complete.Length > 0 ? complete : throw MissingValues.NothingLeft(nameof(y), nameof(y));
    }

    public static void CheckShape(Columns table, int rows, string parameter)
    {
        ArgumentNullException.ThrowIfNull(table, parameter);
        int c = Array.FindIndex(table.Values, column => column.Length != rows);
        if (c >= 0)
        {
            string hint = table.Values.Length == rows ? " For a list of rows use Columns.FromRows." : "";
            throw new ArgumentException($"Column {c} of {parameter} has {table.Values[c].Length} rows, but y has {rows}.{hint}", parameter);
        }
    }

    public static string Cell(int row, int column, string parameter) => $"Row {row} of column {column} of {parameter}";

    private static void Mark(ReadOnlySpan<double> values, bool[] missing, NaNPolicy policy, Func<int, string> place, string parameter)
    {
        for (int row = 0; row < values.Length; row++)
        {
            if (double.IsInfinity(values[row]))
            {
                throw new ArgumentException($"{place(row)} is infinite, but a regression needs finite values.", parameter);
            }

            if (double.IsNaN(values[row]))
            {
                missing[row] = policy == NaNPolicy.Omit ? true : throw MissingValues.Error(place(row), parameter);
            }
        }
    }
}

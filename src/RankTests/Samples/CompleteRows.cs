namespace RankTests;

/// <summary>Checks the tables of a regression, and finds the rows that have no missing value.</summary>
internal static class CompleteRows
{
    public static int[] Of(ReadOnlySpan<double> y, NaNPolicy policy, params ReadOnlySpan<(Columns Table, string Parameter)> tables)
    {
        Arguments.CheckNotEmpty(y.Length, nameof(y));
        var missing = new bool[y.Length];
        Mark(y, missing, policy, finite: true, row => $"y[{row}]", nameof(y));
        return Complete(missing, policy, finite: true, nameof(y), tables);
    }

    /// <summary>For tables that must each have a column. Without a policy, a missing value is always an error.</summary>
    public static int[] OfTables(NaNPolicy? policy, bool finite, params ReadOnlySpan<(Columns Table, string Parameter)> tables)
    {
        foreach ((Columns table, string parameter) in tables)
        {
            ArgumentNullException.ThrowIfNull(table, parameter);
            Arguments.CheckNotEmpty(table.Values.FirstOrDefault()?.Length ?? 0, parameter);
        }

        return Complete(new bool[tables[0].Table.Values[0].Length], policy, finite, tables[0].Parameter, tables);
    }

    public static void CheckShape(Columns table, int rows, string parameter, string model = "y")
    {
        ArgumentNullException.ThrowIfNull(table, parameter);
        int c = Array.FindIndex(table.Values, column => column.Length != rows);
        if (c >= 0)
        {
            string hint = table.Values.Length == rows ? " For a list of rows use Columns.FromRows." : "";
            string other = model == parameter ? $"column {table.Title(0)}" : model;
            throw DataFault.Of(
                $"Column {table.Title(c)} of {parameter} has {table.Values[c].Length} rows, but {other} has {rows}.{hint}",
                parameter);
        }
    }

    public static string Cell(int row, Columns table, int column, string parameter) =>
        $"Row {row} of column {(table.Terms[column] is Term term ? $"'{term.Source}'" : table.Title(column))} of {parameter}";

    private static int[] Complete(
        bool[] missing,
        NaNPolicy? policy,
        bool finite,
        string first,
        ReadOnlySpan<(Columns Table, string Parameter)> tables)
    {
        foreach ((Columns table, string parameter) in tables)
        {
            CheckShape(table, missing.Length, parameter, first);
            foreach ((int c, double[] column) in table.Values.Index())
            {
                Mark(column, missing, policy, finite, row => Cell(row, table, c, parameter), parameter);
            }
        }

        IEnumerable<int> rows = Enumerable.Range(0, missing.Length);
        int[] complete = [.. missing.Contains(true) ? rows.Where(row => !missing[row]) : rows];
        return complete.Length > 0 ? complete : throw MissingValues.NothingLeft(first, first);
    }

    private static void Mark(
        ReadOnlySpan<double> values,
        bool[] missing,
        NaNPolicy? policy,
        bool finite,
        Func<int, string> place,
        string parameter)
    {
        // Any NaN or infinity shows in the sum, which is much quicker than a look at each value.
        if (double.IsFinite(Vectors.Sum(values)))
        {
            return;
        }

        for (int row = 0; row < values.Length; row++)
        {
            if (finite && double.IsInfinity(values[row]))
            {
                throw DataFault.Of($"{place(row)} is infinite, but a regression needs finite values.", parameter);
            }

            if (double.IsNaN(values[row]) && policy != NaNPolicy.Omit)
            {
                throw policy is null ? DataFault.Of($"{place(row)} is NaN.", parameter) : MissingValues.Error(place(row), parameter);
            }

            missing[row] |= double.IsNaN(values[row]);
        }
    }
}

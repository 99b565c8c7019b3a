namespace RankTests;

/// <summary>Deals with the levels of a factor that no row is left in, once the incomplete rows have gone.</summary>
internal static class EmptyLevels
{
    /// <summary>The columns without those of such levels, and of empty cells of an interaction.</summary>
    public static Columns Drop(Columns table, int[] rows, string parameter)
    {
        CheckReferences(table, rows, parameter);
        bool IsEmpty(int c) => table.Terms[c]?.IsOfLevel == true && Array.TrueForAll(rows, row => table.Values[c][row] == 0);
        return table.Without(IsEmpty);
    }

    // Another reference would change the meaning of every coefficient, so that is left to the caller.
    private static void CheckReferences(Columns table, int[] rows, string parameter)
    {
        foreach (var columns in Enumerable.Range(0, table.Values.Length).GroupBy(c => table.Terms[c]?.Factor, c => table.Values[c]))
        {
            if (columns.Key is FactorVariable factor && Array.TrueForAll(rows, row => columns.Any(column => column[row] != 0)))
            {
                throw DataFault.Of(
                    $"{factor.Title} has no complete row of its reference level '{factor.Reference}'. Choose another reference.",
                    parameter);
            }
        }
    }
}

namespace RankTests.Overloads;

/// <summary>The public overloads of a method whose parameters are blocks, any others, options and a token.</summary>
internal static class BlockOverloads
{
    private const string Labelled = """
            /// <param name="values">The values, of any ordered type and in any order.</param>
            /// <param name="treatments">The treatment of each value: anything with equality.</param>
            /// <param name="blocks">The block of each value, such as a subject or a day.</param>
        """;

    public static string Of(MarkedMethod core)
    {
        static string LongRows(string shape) => $"{shape}<T> values, {shape}<TTreatment> treatments, {shape}<TBlock> blocks";
        const string ReadLong = "OfLabels(values, treatments, blocks";
        string[] overloads =
        [
            Write(core, 0, "T", "IEnumerable<IEnumerable<T>> blocks", "OfRows(blocks", Rows("A row for each block")),
            Write(core, 0, "T", "T[,] blocks", "OfTable(blocks", Rows("A table with a row for each block")),
            Write(core, 1, "TBlock, T", "IEnumerable<IGrouping<TBlock, T>> blocks", "OfGroupings(blocks", Rows("The result of GroupBy")),
            Write(core, 0, "T, TTreatment, TBlock", LongRows("ReadOnlySpan"), ReadLong, Labelled),
            Write(core, -1, "T, TTreatment, TBlock", LongRows("IEnumerable"), ReadLong, Labelled),
        ];
        return string.Join("\n\n", overloads);
    }

    private static string Rows(string shape) => $"""
            /// <param name="blocks">
            /// {shape}. Each has a value of any ordered type for two or more treatments, in one order. Their labels are their positions.
            /// </param>
        """;

    private static string Write(MarkedMethod core, int priority, string generics, string data, string read, string docs)
    {
        string Typed(string text) => generics.Contains("TTreatment") ? text : text.Replace("TTreatment", "int");
        string reader = core.Parameters[0].Type!.ToString().Split('<')[0];
        string statement = $"var sample = {reader}.Of(BlockCells.{read}, options.NaNPolicy, cancellationToken), cancellationToken)";
        return core.Overload(priority, generics, data, Typed, statement, docs);
    }
}

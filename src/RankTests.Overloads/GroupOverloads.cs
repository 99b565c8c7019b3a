namespace RankTests.Overloads;

/// <summary>The public overloads of a method whose parameters are groups, any others, options and a token.</summary>
internal static class GroupOverloads
{
    private const string Labelled = """
            /// <param name="values">The values of all groups, in any order.</param>
            /// <param name="labels">The group of each value: integers, strings, enums, or anything else with equality.</param>
        """;

    public static string Of(MarkedMethod core)
    {
        string reading = $"(GroupReading){core.Arguments[1].Value}, options.NaNPolicy, cancellationToken";
        string Overload(int priority, string generics, string data, string read, string docs, string constraint = "") =>
            Write(core, priority, generics, data, $"GroupReader.{read}, {reading})", docs, constraint);

        string[] overloads =
        [
            Overload(0, "T, TLabel", "ReadOnlySpan<T> values, ReadOnlySpan<TLabel> labels", "Labelled(values, labels", Labelled),
            Overload(-1, "T, TLabel", "IEnumerable<T> values, IEnumerable<TLabel> labels", "Labelled(values, labels", Labelled),
            Overload(
                1,
                "T",
                "IEnumerable<IEnumerable<T>> groups",
                "List(groups",
                Groups("such as <c>[a, b, c]</c>. Their labels are their positions")),
            core.Setting("HasOwnGroupBy").Value is true ? "" : Overload(
                2,
                "TLabel, T",
                "IEnumerable<IGrouping<TLabel, T>> groups",
                "Groupings(groups",
                Groups("from <c>GroupBy(label, value)</c> or <c>ToLookup</c>. The keys are the labels")),
            Overload(
                0,
                "TLabel, TSample",
                "IEnumerable<KeyValuePair<TLabel, TSample>> groups",
                "Dictionary(groups",
                Groups("as a dictionary of arrays, lists or sequences. The keys are the labels"),
                "where TSample : System.Collections.IEnumerable"),
        ];
        return string.Join("\n\n", overloads);
    }

    private static string Groups(string shape) => $"""    /// <param name="groups">Two or more samples, {shape}.</param>""";

    private static string Write(MarkedMethod core, int priority, string generics, string data, string read, string docs, string constraint)
    {
        // A list has no labels but its positions.
        string Typed(string text) => generics.Contains("TLabel") ? text : text.Replace("TLabel", "int");
        return core.Overload(priority, generics, data, Typed, $"using var sample = {read}", docs, constraint);
    }
}

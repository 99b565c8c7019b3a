namespace RankTests;

/// <summary>The pairs of groups that a procedure compares.</summary>
internal static class GroupPairs
{
    private const int MostGroups = 2000;

    /// <summary>The pairs 12, 13, …, 23, …; or, if there is a control, each other group with that.</summary>
    public static (int First, int Second)[] Of(int groups, int control, string parameter)
    {
        IEnumerable<int> all = Enumerable.Range(0, groups);
        return control >= 0 ? [.. all.Where(group => group != control).Select(group => (group, control))]
            : groups <= MostGroups ? [.. all.SelectMany(first => all.Skip(first + 1).Select(second => (first, second)))]
            : throw DataFault.Of($"{parameter} has {groups} groups, but all pairs are compared for at most 2,000.", parameter);
    }

    public static int IndexOf<TLabel>(TLabel[] labels, TLabel control) => Array.IndexOf(labels, control) is >= 0 and int index
        ? index
        : throw DataFault.Of($"No value has the label {Text.Label(control)}.", nameof(control));
}

namespace RankTests;

/// <summary>Checks the frequency tables that a test is given, and applies its policy on missing values.</summary>
internal static class Tables
{
    /// <summary>
    /// A test that rearranges the values one by one is given them written out up to this total. Past it, no such test is exact.
    /// </summary>
    public const int LargestExpanded = 100_000;

    public static void Check(FrequencyTable table, NaNPolicy policy, string parameter, string? place = null)
    {
        place ??= parameter;
        if (table is null)
        {
            throw new ArgumentNullException(parameter, $"{place} is null.");
        }

        if (table.Missing > 0 && policy != NaNPolicy.Omit)
        {
            throw MissingValues.Error($"A value of {place}", parameter);
        }

        if (table.Total == 0)
        {
            throw table.Missing > 0 ? MissingValues.NothingLeft(place, parameter) : DataFault.Of($"{place} is empty.", parameter);
        }
    }

    /// <summary>A sample of any type of number as a table of the nearest doubles, once the policy has allowed any missing values.</summary>
    public static FrequencyTable OfNumbers<T>(ReadOnlySpan<T> values, NaNPolicy policy, string parameter, CancellationToken token)
    {
        MissingValues.Check(policy, values, parameter);
        return FrequencyTable.Tally(OrderCodes.TypedNumbers(values, parameter, token), token);
    }

    /// <summary>The labels and tables of a dictionary, or of any other pairs.</summary>
    public static (TLabel[] Labels, FrequencyTable[] Tables) Groups<TLabel>(
        IEnumerable<KeyValuePair<TLabel, FrequencyTable>> groups,
        NaNPolicy policy,
        CancellationToken token)
    {
        KeyValuePair<TLabel, FrequencyTable>[] pairs = Sequences.AsSpan(groups, token).ToArray();
        foreach ((int g, (TLabel label, FrequencyTable table)) in pairs.Index())
        {
            Check(table, policy, nameof(groups), $"groups[{Text.Label(label) ?? Text.Label(g)}]");
        }

        Arguments.CheckGroupCount(pairs.Length, nameof(groups));
        return (Array.ConvertAll(pairs, pair => pair.Key), Array.ConvertAll(pairs, pair => pair.Value));
    }

    public static IEnumerable<KeyValuePair<int, FrequencyTable>> Numbered(IEnumerable<FrequencyTable> groups)
    {
        ArgumentNullException.ThrowIfNull(groups);
        return groups.Select((table, index) => KeyValuePair.Create(index, table));
    }
}

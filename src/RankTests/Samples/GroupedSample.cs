using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>Values with the number of each one's group, checked, and with the policy on missing values applied.</summary>
internal sealed class GroupedSample : IDisposable
{
    private readonly Scratch<double> values;
    private readonly Scratch<int> groups;
    private readonly List<int> sizes = [];
    private readonly List<string?> labels = [];
    private readonly List<int> firstRows = [];
    private int count;

    private GroupedSample(int given)
    {
        values = new(given);
        groups = new(given);
    }

    public ReadOnlySpan<double> Values => values.Span[..count];

    /// <summary>Groups are numbered from 0 in order of first appearance.</summary>
    public ReadOnlySpan<int> Groups => groups.Span[..count];

    public ReadOnlySpan<int> Sizes => CollectionsMarshal.AsSpan(sizes);

    public IReadOnlyList<string?> Labels => labels;

    public int Smallest => sizes.Min();

    public int Omitted => values.Span.Length - count;

    public static GroupedSample FromLabels<TLabel>(
        ReadOnlySpan<double> values,
        ReadOnlySpan<TLabel> labels,
        NaNPolicy policy,
        CancellationToken token)
    {
        GroupedSample sample = FromBlocks(values, labels, policy, token);

        // Test(x, y) compiles, with y as the labels. Measurements rarely repeat, and labels do.
        bool measured = labels[0] is double or float or decimal;
        bool numbered = labels[0] is int or long && sample.count > 2;
        if ((numbered && sample.sizes.Count == sample.count) || (measured && sample.sizes.Count > 0.75 * sample.count))
        {
            throw new ArgumentException(
                "Few or none of the labels repeat, so they look like a second sample. Pass samples as one list: [x, y].",
                nameof(labels));
        }

        return sample;
    }

    /// <summary>The same for labels that need not repeat much.</summary>
    public static GroupedSample FromBlocks<TLabel>(
        ReadOnlySpan<double> values,
        ReadOnlySpan<TLabel> labels,
        NaNPolicy policy,
        CancellationToken token)
    {
        Arguments.CheckSameLength(values.Length, nameof(values), labels.Length, nameof(labels));
        Arguments.CheckNotEmpty(values.Length, nameof(values));
        bool incomplete = MissingValues.Check(policy, values, nameof(values)) | MissingValues.Check(policy, labels, nameof(labels));

        var sample = new GroupedSample(values.Length);
        Span<double> kept = sample.values.Span;
        Span<int> groups = sample.groups.Span;
#pragma warning disable CS8714 // TLabel may be nullable, but a null label never gets as far as the dictionary.
        var numbers = new Dictionary<TLabel, int>();
#pragma warning restore CS8714
        for (int i = 0; i < values.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            if (incomplete && (double.IsNaN(values[i]) || MissingValues.IsMissing(labels[i])))
            {
                continue;
            }

            if (!numbers.TryGetValue(labels[i], out int number))
            {
                number = numbers[labels[i]] = sample.AddGroup(Text.Label(labels[i]));
                sample.firstRows.Add(i);
            }

            CollectionsMarshal.AsSpan(sample.sizes)[number]++;
            kept[sample.count] = values[i];
            groups[sample.count++] = number;
        }

        Arguments.CheckGroupCount(sample.sizes.Count, nameof(labels));
        return sample;
    }

    public static GroupedSample FromGroups<T>(
        IEnumerable<(string? Label, IEnumerable<T> Values)> groups,
        NaNPolicy policy,
        CancellationToken token)
    {
        (string? Label, IEnumerable<T> Values)[] given = [.. groups];
        var pooled = new List<T>(given.Sum(group => group.Values is ICollection<T> known ? known.Count : 0));
        var ends = new List<int>();
        foreach ((_, IEnumerable<T> group) in given)
        {
            if (group is null or string)
            {
                throw new ArgumentException(
                    $"groups[{ends.Count}] is {(group is null ? "null" : "a string")}, not a sample.",
                    nameof(groups));
            }

            ReadOnlySpan<T> values = Sequences.AsSpan(group, token);
            CollectionsMarshal.SetCount(pooled, pooled.Count + values.Length);
            Sequences.Copy(values, CollectionsMarshal.AsSpan(pooled)[^values.Length..], token);
            ends.Add(pooled.Count);
        }

        ReadOnlySpan<double> codes = OrderCodes.Of<T>(CollectionsMarshal.AsSpan(pooled), nameof(groups), token);
        var sample = new GroupedSample(codes.Length);
        for (int g = 0; g < ends.Count; g++)
        {
            sample.Append(given[g].Label, codes[(g == 0 ? 0 : ends[g - 1])..ends[g]], policy, nameof(groups), token);
        }

        Arguments.CheckGroupCount(sample.sizes.Count, nameof(groups));
        return sample;
    }

    public static GroupedSample FromGroups<T>(IEnumerable<IEnumerable<T>> groups, NaNPolicy policy, CancellationToken token)
    {
        ArgumentNullException.ThrowIfNull(groups);
        if (typeof(T).IsAssignableTo(typeof(ITuple)))
        {
            throw new ArgumentException("The groups hold whole rows. Select the value too: GroupBy(label, value).", nameof(groups));
        }

        return FromGroups(groups.Select(group => ((string?)null, group)), policy, token);
    }

    /// <summary>Each group's label, from the labels that this sample was made with.</summary>
    public TLabel[] LabelsOf<TLabel>(ReadOnlySpan<TLabel> given)
    {
        var found = new TLabel[firstRows.Count];
        for (int g = 0; g < found.Length; g++)
        {
            found[g] = given[firstRows[g]];
        }

        return found;
    }

    /// <summary>A table of each group.</summary>
    public FrequencyTable[] Tally(CancellationToken token)
    {
        List<double>[] members = [.. sizes.Select(size => new List<double>(size))];
        for (int i = 0; i < count; i++)
        {
            members[Groups[i]].Add(Values[i]);
        }

        return Array.ConvertAll(members, group => FrequencyTable.Tally(group, token));
    }

    public void Dispose()
    {
        values.Dispose();
        groups.Dispose();
    }

    private void Append(string? label, ReadOnlySpan<double> group, NaNPolicy policy, string parameter, CancellationToken token)
    {
        int number = AddGroup(label);
        Span<double> kept = values.Span[count..];
        int size = 0;
        for (int i = 0; i < group.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            if (!double.IsNaN(group[i]))
            {
                kept[size++] = group[i];
            }
            else if (policy != NaNPolicy.Omit)
            {
                throw MissingValues.Error($"{parameter}[{number}][{i}]", parameter);
            }
        }

        if (size == 0)
        {
            throw group.IsEmpty
                ? new($"{parameter}[{number}] is empty.", parameter)
                : MissingValues.NothingLeft($"{parameter}[{number}]", parameter);
        }

        groups.Span.Slice(count, size).Fill(number);
        sizes[number] = size;
        count += size;
    }

    private int AddGroup(string? label)
    {
        labels.Add(label);
        sizes.Add(0);
        return sizes.Count - 1;
    }
}

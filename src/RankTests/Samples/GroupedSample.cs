using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>Values with the number of each one's group, as <see cref="GroupReader"/> makes them from any shape of input.</summary>
/// <param name="given">The number of values before any were omitted.</param>
internal abstract class GroupedSample(int given) : IDisposable
{
    private readonly Scratch<double> values = new(given);
    private readonly Scratch<int> groups = new(given);
    private readonly List<int> sizes = [];
    private int count;

    public ReadOnlySpan<double> Values => values.Span[..count];

    /// <summary>Groups are numbered from 0 in order of first appearance.</summary>
    public ReadOnlySpan<int> Groups => groups.Span[..count];

    public ReadOnlySpan<int> Sizes => CollectionsMarshal.AsSpan(sizes);

    /// <summary>Each group's label as text; none if the groups came as a list.</summary>
    public abstract IReadOnlyList<string?> Labels { get; }

    public GroupOrder Order { get; init; }

    /// <summary>The argument to name when a value is at fault.</summary>
    public string ValuesParameter { get; init; } = "groups";

    /// <summary>The argument to name when the grouping is.</summary>
    public string LabelsParameter { get; init; } = "groups";

    /// <summary>Each group measured from an origin of its own; only for <see cref="GroupReading.Differences"/>.</summary>
    public CentredSample[] Centred { get; set; } = [];

    public int Smallest => sizes.Min();

    public int Omitted => given - count;

    /// <summary>Adds a value to a group that exists, or to the next new one.</summary>
    public void Add(double value, int group)
    {
        if (group == sizes.Count)
        {
            sizes.Add(0);
        }

        CollectionsMarshal.AsSpan(sizes)[group]++;
        values.Span[count] = value;
        groups.Span[count++] = group;
    }

    /// <summary>Adds a new group at once.</summary>
    public void AddGroup(ReadOnlySpan<double> group, CancellationToken token)
    {
        Sequences.Copy(group, values.Span[count..], token);
        groups.Span.Slice(count, group.Length).Fill(sizes.Count);
        sizes.Add(group.Length);
        count += group.Length;
    }

    /// <summary>The values of each group.</summary>
    public List<double>[] Members()
    {
        List<double>[] members = [.. sizes.Select(size => new List<double>(size))];
        for (int i = 0; i < count; i++)
        {
            members[Groups[i]].Add(Values[i]);
        }

        return members;
    }

    public void Dispose()
    {
        values.Dispose();
        groups.Dispose();
    }
}

/// <summary>The same with the labels in their own type.</summary>
internal sealed class GroupedSample<TLabel>(int given, bool labelled = true) : GroupedSample(given)
{
    /// <summary>Each group's label, or its position in a list.</summary>
    public List<TLabel> Keys { get; } = [];

    public override IReadOnlyList<string?> Labels => field ??= labelled ? [.. Keys.Select(Text.Label)] : [];
}

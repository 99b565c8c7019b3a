namespace RankTests;

/// <summary>Rows in two or more blocks, which are numbered from the smallest and laid one after another.</summary>
internal sealed class Partition
{
    /// <param name="labels">Each row's block, numbered from 0 without gaps.</param>
    /// <param name="parameter">The argument that the blocks came from.</param>
    public Partition(ReadOnlySpan<int> labels, string parameter)
    {
        BlockOf = labels.ToArray();
        var counts = new int[BlockOf.Max() + 1];
        Array.ForEach(BlockOf, label => counts[label]++);
        if (counts.Length == 1 || counts.Length == labels.Length)
        {
            throw DataFault.Of(
                counts.Length == 1
                    ? $"All rows of {parameter} fall in one block, but at least two are needed."
                    : $"Every block of {parameter} has one row, so no arrangement differs from another. Make the blocks larger.",
                parameter);
        }

        var numbers = new int[counts.Length];
        Sizes = new int[counts.Length];
        Starts = new int[counts.Length];
        foreach ((int block, int label) in Enumerable.Range(0, counts.Length).OrderBy(label => counts[label]).Index())
        {
            numbers[label] = block;
            Sizes[block] = counts[label];
            Starts[block] = block == 0 ? 0 : Starts[block - 1] + Sizes[block - 1];
        }

        BlockOf = Array.ConvertAll(BlockOf, label => numbers[label]);
    }

    public int[] BlockOf { get; }

    public int[] Sizes { get; }

    /// <summary>Each block's first place in the layout.</summary>
    public int[] Starts { get; }

    /// <summary>The caller's labels in order of first appearance, if it gave any.</summary>
    public IReadOnlyList<string?> Labels { get; private init; } = [];

    public int Rows => BlockOf.Length;

    /// <summary>The blocks of some of the caller's rows, and those of the rows that have a label.</summary>
    public static (int[] Rows, Partition Blocks) OfLabels<TLabel>(
        ReadOnlySpan<TLabel> labels,
        int[] rows,
        int given,
        NaNPolicy policy,
        CancellationToken token)
    {
        Arguments.CheckSameLength(given, "each response", labels.Length, nameof(labels));
        double[] positions = [.. Enumerable.Repeat(double.NaN, given)];
        Array.ForEach(rows, row => positions[row] = row);
        MissingValues.Check(policy, labels, nameof(labels));
        using var sample = GroupReader.Labelled<double, TLabel>(positions, labels, GroupReading.OrderInSmallGroups, NaNPolicy.Omit, token);
        return ([.. sample.Values.ToArray().Select(row => (int)row)], new(sample.Groups, nameof(labels)) { Labels = sample.Labels });
    }

    /// <summary>Gives each row its place in the layout, so that a block's rows stand in the given order.</summary>
    public int[] Places(ReadOnlySpan<int> order)
    {
        int[] next = [.. Starts];
        var places = new int[Rows];
        foreach (int row in order)
        {
            places[row] = next[BlockOf[row]]++;
        }

        return places;
    }
}

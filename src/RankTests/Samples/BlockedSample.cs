using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>Reads blocks from each shape of input. Incomplete ones are refused or omitted.</summary>
internal static class BlockedSample
{
    public static BlockedSample<int> OfTable<T>(T[,] blocks, NaNPolicy policy, CancellationToken token)
    {
        ArgumentNullException.ThrowIfNull(blocks);
        return OfRows(blocks.Cast<T>().Chunk(Math.Max(1, blocks.GetLength(1))), policy, token);
    }

    public static BlockedSample<int> OfGroupings<TBlock, T>(
        IEnumerable<IGrouping<TBlock, T>> blocks,
        NaNPolicy policy,
        CancellationToken token)
    {
        GroupReader.RefuseWholeRows(typeof(T), nameof(blocks));
        return OfRows<T>(blocks, policy, token);
    }

    /// <summary>A row for each block.</summary>
    public static BlockedSample<int> OfRows<T>(IEnumerable<IEnumerable<T>> blocks, NaNPolicy policy, CancellationToken token)
    {
        ArgumentNullException.ThrowIfNull(blocks);
        List<T> cells = [];
        int width = 0;
        foreach ((int b, IEnumerable<T> block) in blocks.Index())
        {
            token.ThrowIfCancellationRequested();
            ReadOnlySpan<T> row = Sequences.AsSpan(block, token, nameof(blocks));
            width = b == 0 ? row.Length : width;
            if (row.Length != width || width < 2)
            {
                throw DataFault.Of($"blocks[{b}] has {row.Length} values, but all need the same number, at least 2.", nameof(blocks));
            }

            cells.AddRange(row);
        }

        Arguments.CheckNotEmpty(cells.Count, nameof(blocks));
        double[] table = OrderCodes.Of<T>(CollectionsMarshal.AsSpan(cells), nameof(blocks), token).ToArray();
        return policy != NaNPolicy.Omit && Array.IndexOf(table, double.NaN) is int missing and >= 0
            ? throw MissingValues.Error($"blocks[{missing / width}][{missing % width}]", nameof(blocks))
            : Complete(table, Enumerable.Range(0, width).ToArray(), isLabelled: false, table.Length / width, nameof(blocks));
    }

    /// <summary>A row for each value, in any order.</summary>
    public static BlockedSample<TTreatment> OfLabels<T, TTreatment, TBlock>(
        IEnumerable<T> values,
        IEnumerable<TTreatment> treatments,
        IEnumerable<TBlock> blocks,
        NaNPolicy policy,
        CancellationToken token) =>
        OfLabels(Sequences.AsSpan(values, token), Sequences.AsSpan(treatments, token), Sequences.AsSpan(blocks, token), policy, token);

    /// <summary>The same from spans.</summary>
    public static BlockedSample<TTreatment> OfLabels<T, TTreatment, TBlock>(
        ReadOnlySpan<T> values,
        ReadOnlySpan<TTreatment> treatments,
        ReadOnlySpan<TBlock> blocks,
        NaNPolicy policy,
        CancellationToken token)
    {
        Arguments.CheckSameLength(values.Length, nameof(values), treatments.Length, nameof(treatments));
        Arguments.CheckSameLength(values.Length, nameof(values), blocks.Length, nameof(blocks));
        Arguments.CheckNotEmpty(values.Length, nameof(values));
        ReadOnlySpan<double> codes = OrderCodes.Of(values, nameof(values), token);
        MissingValues.Check(policy, codes, nameof(values));
        (int[] columnOf, List<TTreatment> columns) = Number(treatments, policy, nameof(treatments), token);
        (int[] blockOf, List<TBlock> names) = Number(blocks, policy, nameof(blocks), token);
        Arguments.CheckGroupCount(columns.Count, nameof(treatments));

        int[] placed = [.. Enumerable.Range(0, values.Length).Where(row => columnOf[row] >= 0 && blockOf[row] >= 0)];
        var rowsOf = new Buckets<int>(placed, names.Count, row => blockOf[row]);
        List<double> table = [];
        int[] lastSeenIn = [.. columns.Select(_ => -1)];
        var cells = new double[columns.Count];
        for (int b = 0; b < names.Count; b++)
        {
            token.ThrowIfCancellationRequested();
            string Has(string count, int column) => $"Block {Text.Label(names[b])} has {count} treatment {Text.Label(columns[column])}.";
            foreach (int row in rowsOf[b])
            {
                if (lastSeenIn[columnOf[row]] == b)
                {
                    throw DataFault.Of($"{Has("more than one value for", columnOf[row])} Summarise them first.", nameof(treatments));
                }

                lastSeenIn[columnOf[row]] = b;
                cells[columnOf[row]] = codes[row];
            }

            if (rowsOf[b].Length == columns.Count)
            {
                table.AddRange(cells);
            }
            else if (policy != NaNPolicy.Omit)
            {
                string gap = Has("no value for", lastSeenIn.AsSpan().IndexOfAnyExcept(b));
                throw DataFault.Of($"{gap} Set NaNPolicy = NaNPolicy.Omit in the options to leave such blocks out.", nameof(blocks));
            }
        }

        return Complete([.. table], columns.ToArray(), isLabelled: true, names.Count, nameof(blocks));
    }

    // Each row's number, or −1 for a missing label.
    private static (int[] Numbers, List<TLabel> Labels) Number<TLabel>(
        ReadOnlySpan<TLabel> labels,
        NaNPolicy policy,
        string parameter,
        CancellationToken token)
    {
        MissingValues.Check(policy, labels, parameter);
        List<TLabel> distinct = [];
        var numbering = new Numbering<TLabel>(distinct);
        var numbers = new int[labels.Length];
        for (int row = 0; row < numbers.Length; row++)
        {
            token.ThrowIfCancellationRequested();
            numbers[row] = MissingValues.IsMissing(labels[row]) ? -1 : numbering.Of(labels[row]);
        }

        return (numbers, distinct);
    }

    private static BlockedSample<TKey> Complete<TKey>(double[] table, TKey[] keys, bool isLabelled, int given, string parameter)
    {
        int width = keys.Length;
        double[] kept = table.Contains(double.NaN)
            ? [.. table.Chunk(width).Where(block => !block.Contains(double.NaN)).SelectMany(block => block)]
            : table;
        return kept.Length > 0
            ? new(kept, keys, isLabelled, given - (kept.Length / width))
            : throw MissingValues.NothingLeft(parameter, parameter);
    }
}

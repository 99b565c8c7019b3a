using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>Values that each have a treatment and a block, with no two alike in both.</summary>
/// <param name="Values">The values as they were given.</param>
/// <param name="Codes">Their order codes.</param>
/// <param name="TreatmentOf">Each one's treatment.</param>
/// <param name="Rows">The positions of each block's values. Those with a missing value or label are left out.</param>
/// <param name="Keys">The treatments' labels in order of first appearance, or their positions in a row. There are at least 2.</param>
internal sealed record BlockCells<T, TTreatment>(T[] Values, double[] Codes, int[] TreatmentOf, Buckets<int> Rows, TTreatment[] Keys)
{
    /// <summary>Says what a block has of a treatment; null if the blocks came as rows.</summary>
    public Func<int, string, int, string>? Describe { get; init; }

    public required bool MayOmit { get; init; }

    public bool IsLabelled => Describe is not null;

    /// <summary>The argument to name when a value is at fault.</summary>
    public string Parameter => IsLabelled ? "values" : "blocks";
}

/// <summary>Reads blocks from each shape of input.</summary>
internal static class BlockCells
{
    public static BlockCells<T, int> OfTable<T>(T[,] blocks, NaNPolicy policy, CancellationToken token)
    {
        ArgumentNullException.ThrowIfNull(blocks);
        return OfRows(blocks.Cast<T>().Chunk(Math.Max(1, blocks.GetLength(1))), policy, token);
    }

    public static BlockCells<T, int> OfGroupings<TBlock, T>(
        IEnumerable<IGrouping<TBlock, T>> blocks,
        NaNPolicy policy,
        CancellationToken token)
    {
        GroupReader.RefuseWholeRows(typeof(T), nameof(blocks));
        return OfRows<T>(blocks, policy, token);
    }

    /// <summary>A row for each block.</summary>
    public static BlockCells<T, int> OfRows<T>(IEnumerable<IEnumerable<T>> blocks, NaNPolicy policy, CancellationToken token)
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
        double[] codes = OrderCodes.Of<T>(CollectionsMarshal.AsSpan(cells), nameof(blocks), token).ToArray();
        if (policy != NaNPolicy.Omit && Array.IndexOf(codes, double.NaN) is int missing and >= 0)
        {
            throw MissingValues.Error($"blocks[{missing / width}][{missing % width}]", nameof(blocks));
        }

        int[] treatmentOf = [.. Enumerable.Range(0, codes.Length).Select(cell => cell % width)];
        int[] present = [.. Enumerable.Range(0, codes.Length).Where(cell => !double.IsNaN(codes[cell]))];
        var rows = new Buckets<int>(present, codes.Length / width, cell => cell / width);
        return new([.. cells], codes, treatmentOf, rows, treatmentOf[..width]) { MayOmit = policy == NaNPolicy.Omit };
    }

    /// <summary>A row for each value, in any order.</summary>
    public static BlockCells<T, TTreatment> OfLabels<T, TTreatment, TBlock>(
        IEnumerable<T> values,
        IEnumerable<TTreatment> treatments,
        IEnumerable<TBlock> blocks,
        NaNPolicy policy,
        CancellationToken token) =>
        OfLabels(Sequences.AsSpan(values, token), Sequences.AsSpan(treatments, token), Sequences.AsSpan(blocks, token), policy, token);

    /// <summary>The same from spans.</summary>
    public static BlockCells<T, TTreatment> OfLabels<T, TTreatment, TBlock>(
        ReadOnlySpan<T> values,
        ReadOnlySpan<TTreatment> treatments,
        ReadOnlySpan<TBlock> blocks,
        NaNPolicy policy,
        CancellationToken token)
    {
        Arguments.CheckSameLength(values.Length, nameof(values), treatments.Length, nameof(treatments));
        Arguments.CheckSameLength(values.Length, nameof(values), blocks.Length, nameof(blocks));
        Arguments.CheckNotEmpty(values.Length, nameof(values));
        double[] codes = OrderCodes.Of(values, nameof(values), token).ToArray();
        MissingValues.Check<double>(policy, codes, nameof(values));
        MissingValues.Check(policy, treatments, nameof(treatments));
        MissingValues.Check(policy, blocks, nameof(blocks));
        (int[] treatmentOf, List<TTreatment> keys) = Numbering.Of(treatments, token);
        (int[] blockOf, List<TBlock> names) = Numbering.Of(blocks, token);
        Arguments.CheckGroupCount(keys.Count, nameof(treatments));

        string Has(int block, string count, int treatment) =>
            $"Block {Text.Label(names[block])} has {count} treatment {Text.Label(keys[treatment])}.";

        int[] placed = [.. Enumerable.Range(0, codes.Length).Where(row => treatmentOf[row] >= 0 && blockOf[row] >= 0)];
        int[] lastSeenIn = [.. keys.Select(_ => -1)];
        foreach (int row in new Buckets<int>(placed, names.Count, row => blockOf[row]).All)
        {
            token.ThrowIfCancellationRequested();
            if (lastSeenIn[treatmentOf[row]] == blockOf[row])
            {
                string repeat = Has(blockOf[row], "more than one value for", treatmentOf[row]);
                throw DataFault.Of($"{repeat} Summarise them first, or use LinearRank.TestGroups with strata.", nameof(treatments));
            }

            lastSeenIn[treatmentOf[row]] = blockOf[row];
        }

        var rows = new Buckets<int>(Array.FindAll(placed, row => !double.IsNaN(codes[row])), names.Count, row => blockOf[row]);
        return new(values.ToArray(), codes, treatmentOf, rows, [.. keys]) { Describe = Has, MayOmit = policy == NaNPolicy.Omit };
    }
}

namespace RankTests;

/// <summary>Several tables ranked together, without writing their values out.</summary>
internal sealed class PooledTable
{
    public PooledTable(IReadOnlyList<FrequencyTable> tables, string parameter, CancellationToken token)
        : this(tables, null, parameter, token)
    {
    }

    /// <summary>Also lists the table and the count of every row, smallest value first.</summary>
    public PooledTable(
        IReadOnlyList<FrequencyTable> tables,
        List<(int Group, long Count)>? rowsInOrder,
        string parameter,
        CancellationToken token)
    {
        Sizes = [.. tables.Select(table => table.Total)];
        Size = Sizes.Sum(size => (double)size) <= 2.0 * FrequencyTable.LargestTotal
            ? Sizes.Sum()
            : throw DataFault.Of($"The total of {parameter} is over 2 × 10^15.", parameter);

        List<double> values = [];
        List<int> groups = [];
        foreach ((int group, FrequencyTable table) in tables.Index())
        {
            values.AddRange(table.Distinct);
            groups.AddRange(Enumerable.Repeat(group, table.Distinct.Length));
        }

        // Each table is in order already, so the next entry of a group is the next row of its table.
        using var ranked = RankedSample.ByGroup([.. values], [.. groups], token);
        Counts = new long[ranked.Ties.Groups];
        InFirst = new long[ranked.Ties.Groups];
        DoubledSums = new Int128[Sizes.Length];
        var rows = new int[Sizes.Length];
        long below = 0;
        for (int level = 0, start = 0; level < Counts.Length; below += Counts[level], start += ranked.Ties[level++])
        {
            token.ThrowIfCancellationRequested();
            ReadOnlySpan<SortEntry> tie = ranked.Entries.Slice(start, ranked.Ties[level]);
            foreach (SortEntry entry in tie)
            {
                Counts[level] += tables[entry.Tag].Frequencies[rows[entry.Tag]];
            }

            foreach (SortEntry entry in tie)
            {
                long count = tables[entry.Tag].Frequencies[rows[entry.Tag]++];
                DoubledSums[entry.Tag] += Math.BigMul(count, (2 * below) + Counts[level] + 1);
                InFirst[level] += entry.Tag == 0 ? count : 0;
                rowsInOrder?.Add((entry.Tag, count));
            }
        }
    }

    public long[] Sizes { get; }

    public long Size { get; }

    /// <summary>How often each distinct value occurs in all the tables, smallest value first.</summary>
    public long[] Counts { get; }

    /// <summary>The same in the first table.</summary>
    public long[] InFirst { get; }

    /// <summary>Twice each table's sum of mid-ranks.</summary>
    public Int128[] DoubledSums { get; }

    /// <summary>Each table's rank sum less its expectation. Subtracting whole numbers keeps the digits that a p-value needs.</summary>
    public double[] Deviations => [.. DoubledSums.Zip(Sizes, (sum, size) => (double)(sum - Math.BigMul(size, Size + 1)) / 2)];

    /// <summary>Σ (R − R̄)² / (N − 1).</summary>
    public double RankVariance => TieCounts.SumOfSquares(Counts) / (Size - 1);

    /// <summary>The logarithm of the number of ways to deal the values into tables of these sizes.</summary>
    public double LogDeals => Logarithms.OfArrangements(Sizes);

    /// <summary>Whether the null models of raw data take these sizes. No exact law with ties reaches further.</summary>
    public bool HasPattern => Size <= TieCounts.LargestPattern;

    public TiePattern Ties => TieCounts.Pattern(Counts);
}

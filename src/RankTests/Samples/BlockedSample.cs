namespace RankTests;

/// <summary>Blocks that each have one value for every treatment.</summary>
/// <param name="Values">Order codes of the complete blocks, one block after another.</param>
/// <param name="Keys">The treatments' labels in order of first appearance, or their positions in a row. There are at least 2.</param>
/// <param name="IsLabelled">Whether the caller gave them labels.</param>
/// <param name="Omitted">The number of blocks left out.</param>
internal sealed record BlockedSample<TTreatment>(double[] Values, TTreatment[] Keys, bool IsLabelled, int Omitted)
{
    public int Treatments => Keys.Length;

    public int Blocks => Values.Length / Treatments;

    /// <summary>The labels as text; none if the blocks came as rows.</summary>
    public IReadOnlyList<string?> Labels => IsLabelled ? [.. Keys.Select(Text.Label)] : [];

    /// <summary>Each value's mid-rank within its block, less their mean.</summary>
    public double[] CentredRanks(CancellationToken token) =>
        [.. Values.Chunk(Treatments).SelectMany(block => Ranks.Of(block, TieMethod.Average, token)).Select(rank => rank - MeanRank)];

    public double MeanRank => (Treatments + 1) / 2.0;

    /// <summary>Each treatment's total of some scores that lie as the values do.</summary>
    public double[] Totals(ReadOnlySpan<double> scores)
    {
        var totals = new double[Treatments];
        for (int start = 0; start < scores.Length; start += Treatments)
        {
            SmallVector.Add(totals, 1, scores.Slice(start, Treatments));
        }

        return totals;
    }

    /// <summary>
    /// The blocks of centred scores that are not constant. They are sorted, so that a null law owes nothing to the order of blocks or
    /// treatments.
    /// </summary>
    public double[][] Varied(double[] scores, CancellationToken token)
    {
        var varied = new List<double[]>();
        foreach (double[] block in scores.Chunk(Treatments).Where(block => block.AsSpan().ContainsAnyExcept(0)))
        {
            token.ThrowIfCancellationRequested();
            Array.Sort(block);
            varied.Add(block);
        }

        int[] order = RowOrder.Of([.. Enumerable.Range(0, Treatments).Select(j => varied.Select(block => block[j]).ToArray())], token);
        return Array.ConvertAll(order, b => varied[b]);
    }
}

/// <summary>Keeps the complete blocks. The others are refused or omitted.</summary>
internal static class BlockedSample
{
    public static BlockedSample<TTreatment> Of<T, TTreatment>(BlockCells<T, TTreatment> cells, CancellationToken token)
    {
        int width = cells.Keys.Length;
        int[] complete = CompleteBlocks(cells, token);
        var table = new double[complete.Length * width];
        foreach ((int index, int block) in complete.Index())
        {
            token.ThrowIfCancellationRequested();
            foreach (int row in cells.Rows[block])
            {
                table[(index * width) + cells.TreatmentOf[row]] = cells.Codes[row];
            }
        }

        return new(table, cells.Keys, cells.IsLabelled, cells.Rows.Keys - complete.Length);
    }

    public static int[] CompleteBlocks<T, TTreatment>(BlockCells<T, TTreatment> cells, CancellationToken token)
    {
        const string Parameter = "blocks";
        List<int> complete = [];
        for (int block = 0; block < cells.Rows.Keys; block++)
        {
            token.ThrowIfCancellationRequested();
            if (cells.Rows[block].Length == cells.Keys.Length)
            {
                complete.Add(block);
            }
            else if (!cells.MayOmit)
            {
                int absent = Enumerable.Range(0, cells.Keys.Length).Except(Indexing.Gather(cells.TreatmentOf, cells.Rows[block])).First();
                throw DataFault.Of(
                    $"{cells.Describe!(block, "no value for", absent)} Set NaNPolicy = NaNPolicy.Omit in the options to leave such " +
                    "blocks out, or use SkillingsMack, which keeps them.",
                    Parameter);
            }
        }

        return complete.Count > 0 ? [.. complete] : throw MissingValues.NothingLeft(Parameter, Parameter);
    }
}

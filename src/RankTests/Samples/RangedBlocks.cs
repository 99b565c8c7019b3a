namespace RankTests;

/// <summary>Complete blocks of numbers.</summary>
/// <param name="Blocks">The blocks.</param>
/// <param name="Ranges">Order codes of each one's largest value less its smallest.</param>
internal sealed record RangedBlocks<TTreatment>(BlockedSample<TTreatment> Blocks, double[] Ranges);

/// <summary>Finds the ranges, which are subtracted in the values' own type.</summary>
internal static class RangedBlocks
{
    public static RangedBlocks<TTreatment> Of<T, TTreatment>(BlockCells<T, TTreatment> cells, CancellationToken token)
    {
        int[] complete = BlockedSample.CompleteBlocks(cells, token);
        var largest = new T[complete.Length];
        var smallest = new T[complete.Length];
        foreach ((int index, int block) in complete.Index())
        {
            token.ThrowIfCancellationRequested();
            int[] rows = cells.Rows[block].ToArray();
            largest[index] = cells.Values[rows.MaxBy(row => cells.Codes[row])];
            smallest[index] = cells.Values[rows.MinBy(row => cells.Codes[row])];
        }

        return new(BlockedSample.Of(cells, token), Quantities.RangeCodes<T>(largest, smallest, cells.Parameter, token));
    }
}

namespace RankTests;

/// <summary>An order for a model's regressors that depends on their values, and not on the order in which they came.</summary>
internal static class ColumnOrder
{
    /// <summary>The regressors, sorted by the responses that they meet.</summary>
    public static Columns Sorted(LinearModel model, CancellationToken token)
    {
        double[] y = model.Y;
        int[] levels = [.. y.Select(value => Array.BinarySearch(y, value))];
        double[] marks = [.. levels.Zip(model.Weights, (level, weight) => weight * Indexing.Jitter(level))];
        double[] keys = [.. model.Regressors.Select(column => column.Dot(marks).Value)];
        double[][] columns = [.. model.Regressors.Select(column => column.Dense())];
        ulong[] colours = keys.Distinct().Count() < keys.Length ? Colours(columns, levels, token) : new ulong[keys.Length];
        return [.. Enumerable.Range(0, columns.Length).OrderBy(j => keys[j]).ThenBy(j => colours[j]).Select(j => columns[j])];
    }

    // Two dummies can meet the same responses. Colour refinement tells them apart by the other columns that their rows meet.
    private static ulong[] Colours(double[][] columns, int[] levels, CancellationToken token)
    {
        ulong[] rows = Array.ConvertAll(levels, level => (ulong)level);
        var colours = new ulong[columns.Length];
        int kinds;
        do
        {
            token.ThrowIfCancellationRequested();
            kinds = colours.Distinct().Count();
            rows = [.. rows.Select((own, row) => Blend(own, columns.Select(column => column[row]), colours))];
            colours = [.. colours.Select((own, j) => Blend(own, columns[j], rows))];
        }
        while (colours.Distinct().Count() > kinds);
        return colours;
    }

    // A hash of a colour and of its entries with the colours across them. It is a sum, so their order does not matter.
    private static ulong Blend(ulong own, IEnumerable<double> entries, ulong[] across) => entries.Zip(across)
        .Aggregate(Mix(own), (sum, entry) => sum + Mix(Mix(BitConverter.DoubleToUInt64Bits(entry.First + 0.0)) + entry.Second));

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 32) ^ 1) * 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 29)) * 0xBF58476D1CE4E5B9;
        return bits ^ (bits >> 32);
    }
}

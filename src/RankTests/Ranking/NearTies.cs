namespace RankTests;

/// <summary>Restores the ties that rounding has split among computed values.</summary>
internal static class NearTies
{
    /// <summary>Makes each value equal to the next lower one if they are within a tolerance, which is given their positions.</summary>
    public static void Join(double[] values, Func<int, int, double> tolerance, CancellationToken token)
    {
        using var ranked = RankedSample.ByPosition(values, token);
        int lower = ranked.Entries[0].Tag;
        double previous = double.NegativeInfinity;
        foreach (SortEntry entry in ranked.Entries)
        {
            double value = values[entry.Tag];
            values[entry.Tag] = value - previous > tolerance(lower, entry.Tag) ? value : values[lower];
            lower = entry.Tag;
            previous = value;
        }
    }
}

namespace RankTests;

/// <summary>Measurements that are coarse only because they were rounded, such as latencies of some 20 whole milliseconds.</summary>
/// <remarks>
/// Their means would follow a few timeouts, and could pass at a strict margin what the ranks fail at a looser one. So each tie is spread
/// evenly over its step, and the ranks can then tell a difference of less than a step.
/// </remarks>
internal static class RoundedValues
{
    private const int FewestLevels = 10;
    private const int Parts = 64;

    /// <summary>Unlike flags, ratings and small counts, they have many values, no dominant one, and no heap at the bottom.</summary>
    public static bool Are(params FrequencyTable[] samples) =>
        samples.SelectMany(sample => sample.Distinct).Where(double.IsFinite).Distinct().Skip(FewestLevels - 1).Any()
        && Array.TrueForAll(samples, sample => 2 * sample.Frequencies.Max() < sample.Total)
        && samples.MaxBy(sample => sample.Total) is FrequencyTable largest
        && 8 * largest.Frequencies[0] < largest.Total;

    /// <summary>A value's step is the distance to its nearer neighbour. Values that a ratio needs to be positive stay so.</summary>
    public static FrequencyTable Spread(FrequencyTable table, bool isRatio, CancellationToken token)
    {
        double[] values = table.Distinct;
        List<(double, long)> rows = [];
        for (int level = 0; level < values.Length; level++)
        {
            token.ThrowIfCancellationRequested();
            double below = level > 0 ? values[level] - values[level - 1] : double.PositiveInfinity;
            double above = level + 1 < values.Length ? values[level + 1] - values[level] : double.PositiveInfinity;
            double step = Math.Min(Math.Min(below, above), isRatio ? values[level] : double.PositiveInfinity);
            long count = table.Frequencies[level];
            long parts = double.IsFinite(step) ? Math.Min(count, Parts) : 1;
            for (long part = 0; part < parts; part++)
            {
                (long from, long to) = (count * part / parts, count * (part + 1) / parts);
                double offset = parts > 1 ? step * (((from + to) / 2.0 / count) - 0.5) : 0;
                rows.Add((values[level] + offset, to - from));
            }
        }

        return FrequencyTable.Of(rows, token);
    }
}

namespace RankTests;

/// <summary>
/// Recognises data with values so far out that the usual tolerance, a share of the statistic, would swallow the steps among the others.
/// </summary>
internal static class OutlyingValues
{
    public static bool ArePresent(ReadOnlySpan<double> values, CancellationToken token)
    {
        double[] sorted = Finite(values, token);
        double[] gaps = [.. sorted.Zip(sorted.Skip(1), (below, above) => above - below).Where(gap => gap > 0)];
        return gaps.Length > 0 && sorted[^1] - sorted[0] > 1e8 * Selection.Quantile(gaps, 0.25);
    }

    /// <summary>Whether they would swallow not only the finest steps but a part of the others' spread.</summary>
    public static bool SwampTheRest(ReadOnlySpan<double> values, CancellationToken token)
    {
        double[] sorted = Finite(values, token);
        return sorted[^1] > sorted[0] && !(sorted[^1] - sorted[0] < 1e7 * Spread(sorted));
    }

    /// <summary>The share by which a caller's statistic of these values may differ through rounding alone.</summary>
    public static double Tolerance(ReadOnlySpan<double> values, CancellationToken token)
    {
        if (!ArePresent(values, token))
        {
            return NullSample.Tolerance;
        }

        // Values that are large beside their spread lose digits when they are subtracted, and twice as many when squared first.
        double[] sorted = Finite(values, token);
        double loss = Math.Max(1, Math.Abs(sorted[sorted.Length / 2]) / Spread(sorted));
        return Math.Min(NullSample.Tolerance, 4e-16 * Math.Sqrt(sorted.Length) * loss * loss);
    }

    private static double Spread(double[] sorted)
    {
        double median = sorted[sorted.Length / 2];
        return Selection.Quantile([.. sorted.Select(value => Math.Abs(value - median)).Where(distance => distance > 0)], 0.5);
    }

    private static double[] Finite(ReadOnlySpan<double> values, CancellationToken token) =>
        Array.FindAll(RowOrder.Sorted(values, token), double.IsFinite);
}

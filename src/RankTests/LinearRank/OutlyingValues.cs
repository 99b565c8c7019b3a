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

    /// <summary>The share by which a caller's statistic of these values may differ through rounding alone.</summary>
    public static double Tolerance(ReadOnlySpan<double> values, CancellationToken token)
    {
        if (!ArePresent(values, token))
        {
            return NullSample.Tolerance;
        }

        // Values that are large beside their spread lose digits when they are subtracted, and twice as many when squared first.
        double[] sorted = Finite(values, token);
        double median = sorted[sorted.Length / 2];
        double spread = Selection.Quantile([.. sorted.Select(value => Math.Abs(value - median)).Where(distance => distance > 0)], 0.5);
        double loss = Math.Max(1, Math.Abs(median) / spread);
        return Math.Min(NullSample.Tolerance, 4e-16 * Math.Sqrt(sorted.Length) * loss * loss);
    }

    private static double[] Finite(ReadOnlySpan<double> values, CancellationToken token) =>
        Array.FindAll(RowOrder.Sorted(values, token), double.IsFinite);
}

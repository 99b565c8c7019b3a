namespace RankTests.Exact;

/// <summary>When two computed statistics count as equal.</summary>
internal static class Rounding
{
    /// <summary>
    /// For statistics of order 1 that come out of squares and quotients. Their rounding errors are near 1e-15,
    /// and neighbouring values of the densest table are typically 1e-6 apart.
    /// </summary>
    public const double Tolerance = 1e-13;

    /// <summary>How far another value may lie from x and still equal it.</summary>
    public static double Slack(double x, double tolerance) => double.IsFinite(x) ? tolerance * Math.Max(1, Math.Abs(x)) : 0;
}

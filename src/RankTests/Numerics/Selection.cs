using MathNet.Numerics.Statistics;

namespace RankTests;

/// <summary>Order statistics in linear time. The values are reordered.</summary>
internal static class Selection
{
    /// <summary>The upper median.</summary>
    public static double Median(double[] values) => Quantile(values, 0.5);

    /// <summary>The value with this share of the others below it.</summary>
    public static double Quantile(double[] values, double share) =>
        ArrayStatistics.OrderStatisticInplace(values, Math.Min(values.Length, (int)(share * values.Length) + 1));
}

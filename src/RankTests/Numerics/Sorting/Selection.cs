using MathNet.Numerics.Statistics;

namespace RankTests;

/// <summary>Order statistics in linear time. The values are reordered.</summary>
internal static class Selection
{
    /// <summary>The middle value, or the larger of the two.</summary>
    public static double UpperMedian(double[] values) => Quantile(values, 0.5);

    /// <summary>The middle value, or the mean of the two.</summary>
    public static double Median(double[] values) => Midpoint(Smallest(values, (values.Length - 1) / 2), UpperMedian(values));

    /// <summary>The value with this share of the others below it.</summary>
    public static double Quantile(double[] values, double share) =>
        Smallest(values, Math.Min(values.Length - 1, (int)(share * values.Length)));

    /// <summary>The value that a sort would put at this index.</summary>
    public static double Smallest(double[] values, int index) => ArrayStatistics.OrderStatisticInplace(values, index + 1);

    /// <summary>(a + b)/2, without overflow.</summary>
    public static double Midpoint(double a, double b) => double.IsFinite(a + b) ? (a + b) / 2 : (a / 2) + (b / 2);
}

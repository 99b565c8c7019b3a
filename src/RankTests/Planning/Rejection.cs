using MathNet.Numerics;

namespace RankTests;

/// <summary>When a test of a symmetric statistic rejects, and how likely that is.</summary>
internal readonly record struct Rejection(double Level, Alternative Alternative)
{
    /// <summary>The level of each tail that counts.</summary>
    public double Tail => Alternative == Alternative.TwoSided ? Level / 2 : Level;

    /// <summary>Adds the chances of rejecting on the upper side, for +1, and on the lower, for −1, as far as they count.</summary>
    public double Power(Func<int, double> side) =>
        Math.Clamp((Alternative == Alternative.Less ? 0 : side(1)) + (Alternative == Alternative.Greater ? 0 : side(-1)), 0, 1);

    /// <summary>The power for a count from 0 to a maximum, from the beta law that has its mean and variance.</summary>
    /// <param name="count">The count's maximum and moments under the alternative.</param>
    /// <param name="critical">The largest count that rejects on the lower side; negative if none does.</param>
    public double Power(CountMoments count, double critical) => critical < 0 ? 0 : Power(side =>
    {
        // Each count stands for a cell of width 1, which adds 1/12 to the variance.
        double width = count.Maximum + 1;
        double mean = ((side > 0 ? count.Maximum - count.Mean : count.Mean) + 0.5) / width;
        double variance = (count.Variance + (1.0 / 12)) / (width * width);
        double weight = (mean * (1 - mean) / variance) - 1;
        double edge = (critical + 1) / width;
        return count.Variance < 1e-9 ? (mean < edge ? 1 : 0)
            : weight * Math.Min(mean, 1 - mean) > 1e4 ? Tails.Normal((mean - edge) / Math.Sqrt(variance)).Value
            : SpecialFunctions.BetaRegularized(weight * mean, weight * (1 - mean), edge);
    });

    /// <summary>The lower critical value of the normal law with a continuity correction, for a count with this maximum.</summary>
    public double NormalCritical(double maximum, double variance) =>
        Math.Floor((maximum / 2) - 0.5 - (Quantiles.Normal(Tail) * Math.Sqrt(variance)));
}

/// <summary>The largest value, the mean and the variance of a rank statistic.</summary>
internal readonly record struct CountMoments(double Maximum, double Mean, double Variance);

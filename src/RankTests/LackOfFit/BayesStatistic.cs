using System.Numerics;

namespace RankTests;

/// <summary>
/// ln Bₙ, where Bₙ = Σⱼ exp(zⱼ²/2) / j² (Hart, section 2.3). The largest exponent is taken out first, so nothing overflows.
/// </summary>
internal sealed class BayesStatistic : SeriesStatistic
{
    public override double NanosecondsPerTerm => 9;

    public static BayesStatistic Checked(int n) =>
        n > 1 ? new() : throw DataFault.Of("The Bayes statistic needs at least two observations.", "y");

    public override (double Value, int Order) Of(Span<double> z)
    {
        double largest = 0;
        foreach (ref double coefficient in z)
        {
            coefficient *= coefficient / 2;
            largest = Math.Max(largest, coefficient);
        }

        double sum = 0;
        for (int j = 1; j <= z.Length; j++)
        {
            sum += Math.Exp(z[j - 1] - largest) / ((double)j * j);
        }

        return (largest + Math.Log(sum), 0);
    }

    public override Vector<double> Of(Span<Vector<double>> z)
    {
        Vector<double> largest = Vector<double>.Zero;
        foreach (ref Vector<double> coefficient in z)
        {
            coefficient *= coefficient * 0.5;
            largest = Vector.MaxNative(largest, coefficient);
        }

        Vector<double> sum = Vector<double>.Zero;
        for (int j = 1; j <= z.Length; j++)
        {
            sum += Vector.Exp(z[j - 1] - largest) * (1 / ((double)j * j));
        }

        return largest + Vector.Log(sum);
    }
}

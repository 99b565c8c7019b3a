using System.Numerics;

namespace RankTests.Exact;

/// <summary>Hart's Rₙ or Tₙ: the largest, over m, of the mean of z₁² … zₘ². Its order is the smallest m that attains it.</summary>
internal sealed class OrderSelectionStatistic : SeriesStatistic
{
    // What rounding leaves of coefficients that are 0.
    private const double Noise = 1e-20;

    public override (double Value, int Order) Of(Span<double> z)
    {
        double sum = 0;
        (double Value, int Order) best = (0, 0);
        for (int m = 1; m <= z.Length; m++)
        {
            sum += z[m - 1] * z[m - 1];
            if (sum > (best.Value * m * (1 + 1e-14)) + Noise)
            {
                best = (sum / m, m);
            }
        }

        return best;
    }

    public override Vector<double> Of(Span<Vector<double>> z)
    {
        Vector<double> sum = Vector<double>.Zero;
        Vector<double> best = sum;
        Vector<double> m = sum;
        foreach (Vector<double> coefficient in z)
        {
            sum += coefficient * coefficient;
            m += Vector<double>.One;
            best = Vector.MaxNative(best, sum / m);
        }

        return best;
    }
}

using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace RankTests;

/// <summary>The scores that are best against a small shift of a given density f: a(i) = E[−f′/f at the i-th smallest of N].</summary>
/// <remarks>
/// This is (3.96) of Henderson, Elements of Nonparametric Statistics, which lacks the minus sign. Integrating by parts gives
/// a(i) = N (hᵢ₋₁ − hᵢ), where hᵢ is the mean of f at the i-th smallest of N − 1, so no derivative is needed.
/// Above N = 2,000, hᵢ is taken as f at its quantile i/N.
/// </remarks>
public static class LocallyMostPowerful
{
    private const int LargestIntegrated = 2000;

    /// <summary>The scores for one of MathNet's distributions.</summary>
    /// <param name="distribution">The distribution of the errors.</param>
    /// <returns>
    /// A function for <see cref="LinearRankOptions.ScoreOfRank"/>. It keeps the scores of its last N, and is thread-safe.
    /// </returns>
    /// <exception cref="ArgumentException">The distribution is null, or gives no density or distribution function.</exception>
    public static Func<int, int, double> Scores(IContinuousDistribution distribution)
    {
        var law = new SoundDistribution(distribution, nameof(distribution));
        return Scores(law.Density, law.Cumulative);
    }

    /// <summary>The scores for a bounded density of the caller's.</summary>
    /// <param name="density">The density f.</param>
    /// <param name="cumulative">Its distribution function.</param>
    /// <returns>
    /// A function for <see cref="LinearRankOptions.ScoreOfRank"/>. It keeps the scores of its last N, and is thread-safe.
    /// </returns>
    /// <exception cref="ArgumentNullException">A function is null.</exception>
    public static Func<int, int, double> Scores(Func<double, double> density, Func<double, double> cumulative)
    {
        ArgumentNullException.ThrowIfNull(density);
        ArgumentNullException.ThrowIfNull(cumulative);
        double DensityAt(double u) => density(Quantile(cumulative, u));
        double[] last = [];
        return (rank, n) =>
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(rank);
            ArgumentOutOfRangeException.ThrowIfGreaterThan(rank, n);
            double[] means = last;
            if (n <= LargestIntegrated && means.Length != n + 1)
            {
                last = means = Means(DensityAt, n);
            }

            double H(int i) => n <= LargestIntegrated ? means[i] : i == 0 || i == n ? 0 : DensityAt((double)i / n);
            return n * (H(rank - 1) - H(rank));
        };
    }

    // h₀ … h_N, by the trapezoid rule in t = logit u, where the i-th smallest has a density in proportion to uⁱ (1 − u)^(N − i).
    private static double[] Means(Func<double, double> densityAt, int n)
    {
        double step = Math.Min(0.01, 0.1 / Math.Sqrt(n));
        int reach = (int)((22 + Math.Log(n)) / step);
        double[] logits = [.. Enumerable.Range(-reach, (2 * reach) + 1).Select(k => k * step)];
        double[] logComplements = [.. logits.Select(t => -Math.Max(t, 0) - Logarithms.OfOnePlus(Math.Exp(-Math.Abs(t))))];
        double[] heights = [.. logits.Select(t => densityAt(SpecialFunctions.Logistic(t)))];
        var means = new double[n + 1];
        for (int i = 1; i < n; i++)
        {
            int mode = reach + (int)(Math.Log((double)i / (n - i)) / step);
            double sum = 0;
            double total = 0;
            foreach (int side in (int[])[1, -1])
            {
                double weight = 1;
                for (int k = side > 0 ? mode : mode - 1; k >= 0 && k < logits.Length && weight > 1e-17; k += side)
                {
                    weight = Math.Exp((i * (logits[k] - logits[mode])) + (n * (logComplements[k] - logComplements[mode])));
                    sum += weight * heights[k];
                    total += weight;
                }
            }

            means[i] = sum / total;
        }

        return means;
    }

    // Strides outwards from 0 and then bisects, so the function is never asked about a point much farther out than the answer.
    private static double Quantile(Func<double, double> cumulative, double u)
    {
        int side = cumulative(0) < u ? 1 : -1;
        bool IsShort(double x) => cumulative(x) < u == side > 0;
        double near = 0;
        double far = side;
        while (IsShort(far) && Math.Abs(far) < 1e300)
        {
            near = far;
            far = 2 * far;
        }

        for (double middle = (near + far) / 2; middle != near && middle != far; middle = (near + far) / 2)
        {
            (near, far) = IsShort(middle) ? (middle, far) : (near, middle);
        }

        return side > 0 ? far : near;
    }
}

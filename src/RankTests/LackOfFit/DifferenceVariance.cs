using System.Numerics;

namespace RankTests;

/// <summary>
/// The variance Σ(Δy)² / 2(n − 1) of a series, found from its cosine coefficients so that every permutation gets its own.
/// </summary>
/// <remarks>
/// The cosines diagonalise differencing: Σ(Δy)² = Σⱼ 4 sin²(πj/2n) × 2n φⱼ². Where x ties, the differences are those between
/// the ties' means. Twice the sum of squares within the ties is added, and the divisor is what keeps the whole unbiased.
/// </remarks>
internal sealed class DifferenceVariance
{
    // The variance is constant + Σ weights[j] zⱼ², in units in which it is 1 if the z are already standardised.
    private readonly double[] weights;
    private readonly double constant;

    public DifferenceVariance(ReadOnlySpan<double> scores, TiePattern design)
    {
        int n = scores.Length;
        double divisor = 2 * (n - design.Groups);
        for (int g = 1; g < design.Groups; g++)
        {
            divisor += (1.0 / design[g - 1]) + (1.0 / design[g]);
        }

        // The sum of squares within the ties is the total less Σ zⱼ².
        double within = design.HasTies ? 2 : 0;
        constant = within * PreciseVector.Dot(scores, scores).Value / (2.0 * n) / divisor;
        weights = new double[n - 1];
        for (int j = 1; j < n; j++)
        {
            weights[j - 1] = ((4 * Math.Pow(double.SinPi(j / (2.0 * n)), 2)) - within) / divisor;
        }
    }

    public SeriesStatistic Studentise(SeriesStatistic statistic) => new Studentised(this, statistic);

    private sealed class Studentised(DifferenceVariance variance, SeriesStatistic inner) : SeriesStatistic
    {
        public override double NanosecondsPerTerm => inner.NanosecondsPerTerm + 2;

        public override (double Value, int Order) Of(Span<double> z) => inner.Of(Divide(z));

        public override double Toward(double bound, Span<double> z) => inner.Toward(bound, Divide(z));

        public override Vector<double> Of(Span<Vector<double>> z)
        {
            var sum = new Vector<double>(variance.constant);
            for (int j = 0; j < z.Length; j++)
            {
                sum += variance.weights[j] * z[j] * z[j];
            }

            Vector<double> factor = Vector<double>.One / Vector.SquareRoot(sum);
            foreach (ref Vector<double> coefficient in z)
            {
                coefficient *= factor;
            }

            return inner.Of(z);
        }

        private Span<double> Divide(Span<double> z)
        {
            double sum = variance.constant;
            for (int j = 0; j < z.Length; j++)
            {
                sum += variance.weights[j] * z[j] * z[j];
            }

            double factor = 1 / Math.Sqrt(sum);
            foreach (ref double coefficient in z)
            {
                coefficient *= factor;
            }

            return z;
        }
    }
}

namespace RankTests.Exact;

/// <summary>U without ties, for m ≤ n. Its generating function is the Gaussian binomial, Π (1 − zⁿ⁺ⁱ) / (1 − zⁱ) over i = 1 … m.</summary>
internal sealed class UntiedRankSum(long m, long n) : UntiedLaw(n, 1, (m, 1))
{
    private const int PowerSums = 400;

    private readonly long m = m;
    private readonly long n = n;

    protected override (double Mean, double Deviation) Moments => (m * n / 2.0, Math.Sqrt(m * n * (m + n + 1.0) / 12));

    // The Gaussian binomial is the coefficient of xᵐ in exp(Σ pₖ xᵏ / k), where pₖ = Σ zᵏʲ over j = 0 … n. That is a polynomial
    // in the pₖ with positive coefficients. So bound |p₁| by its envelope, each other |pₖ| by its value at β = 0,
    // and the coefficient by the whole series over xᵐ, at the best x.
    protected internal override Func<double, double> Envelope(double theta)
    {
        double PowerSum(long k) => Logarithms.OneLessExp(k * theta * (n + 1)) / Logarithms.OneLessExp(k * theta);
        double[] coefficients = [.. Enumerable.Range(2, (int)Math.Min(m, PowerSums) - 1).Select(k => PowerSum(k) / k)];
        double atZero = Logarithms.OfBinomial(m + n, m) + Cumulant(theta, 0);

        double Others(double x)
        {
            // Those past the last computed: pₖ falls with k, and is below 1 + 1/kθ.
            double sum = m <= PowerSums ? 0 : Math.Min(
                coefficients[^1] * Math.Pow(x, PowerSums + 1) / (1 - x),
                Math.Log((double)m / PowerSums) + (1 / (theta * PowerSums)));
            double power = x * x;
            for (int k = 0; k < coefficients.Length; k++, power *= x)
            {
                if (power < 1e-200)
                {
                    break;
                }

                sum += coefficients[k] * power;
            }

            return sum;
        }

        return beta =>
        {
            // |p₁| falls until its numerator peaks at (n + 1)β = π. From there on the numerator is held at that peak.
            double numerator = Window.OneLessExp(theta * (n + 1), Math.Min(1, (n + 1) * beta / Math.PI)).Magnitude;
            double first = numerator / Window.OneLessExp(theta, beta / Math.PI).Magnitude;
            return Search.Minimum(x => (first * x) + Others(x) - (m * Math.Log(x)), m / (4.0 * (m + n)), 1, rounds: 24).Value - atZero;
        };
    }
}

namespace RankTests.Exact;

/// <summary>V without ties or zeros. Its generating function is Π (1 + zⁱ) = Π (1 − z²ⁱ) / (1 − zⁱ) over i = 1 … n.</summary>
internal sealed class UntiedSignedRank(long n) : UntiedLaw(0, 2, (n, 1))
{
    private readonly long n = n;

    protected override (double Mean, double Deviation) Moments => (n * (n + 1.0) / 4, Math.Sqrt(n * (n + 1.0) * ((2.0 * n) + 1) / 24));

    // ln |φ| ≤ −Σ vᵢ (1 − cos iβ), where vᵢ is the variance of rank i's indicator and falls with i.
    // A staircase under the vᵢ turns that into sums of 1 − cos iβ from 1 to k, which Dirichlet's kernel gives.
    protected internal override Func<double, double> Envelope(double theta) => beta =>
    {
        double bound = 0;
        double counted = 0;
        for (int stair = 100; stair >= 1; stair--)
        {
            double k = Math.Min(n, Math.Floor(stair * 0.1 / theta));
            double variance = 0.25 / Math.Pow(Math.Cosh(theta * k / 2), 2);

            // The kernel falls until its numerator peaks. From there on the numerator is held at that peak.
            double kernel = Math.Sin(Math.Min((k + 0.5) * beta, Math.PI / 2)) / (2 * Math.Sin(beta / 2));
            bound -= (variance - counted) * Math.Max(0, k + 0.5 - kernel);
            counted = variance;
        }

        return bound;
    };
}

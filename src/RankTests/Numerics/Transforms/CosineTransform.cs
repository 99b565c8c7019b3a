using System.Numerics;

namespace RankTests;

/// <summary>φⱼ = (1/n) Σᵢ yᵢ cos(πj (i + ½)/n) for j = 0 … n − 1, by one Fourier transform. An instance serves one thread.</summary>
/// <remarks>
/// Makhoul's reordering: with the even places in order followed by the odd places backwards, and V their transform,
/// exp(−πi j/2n) Vⱼ / n = φⱼ − i φₙ₋ⱼ.
/// </remarks>
internal sealed class CosineTransform(int n) : IDisposable
{
    private readonly RealFourier fourier = new(n);
    private readonly UnitRoots roots = new(4L * n);

    /// <summary>The two spans may be the same.</summary>
    public void Compute(ReadOnlySpan<double> values, Span<double> coefficients, CancellationToken token)
    {
        Span<double> re = fourier.Re;
        Span<double> im = fourier.Im;
        for (int i = 0; i < n / 2; i++)
        {
            token.ThrowIfCancellationRequested();
            re[i] = values[2 * i];
            re[n - 1 - i] = values[(2 * i) + 1];
        }

        re[n / 2] = values[n - 1];
        fourier.Transform(token);
        double share = 1.0 / n;
        coefficients[0] = re[0] * share;
        for (int j = 1; j <= n / 2; j++)
        {
            Complex pair = new Complex(re[j], im[j]) * roots[j];
            coefficients[n - j] = -pair.Imaginary * share;
            coefficients[j] = pair.Real * share;
        }
    }

    public void Dispose() => fourier.Dispose();
}

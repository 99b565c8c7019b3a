using System.Numerics;

namespace RankTests;

/// <summary>The first half of the Fourier transform of real data, in O(n log n) at every length. An instance serves one thread.</summary>
/// <remarks>
/// A length with a prime factor above 5 goes through Bluestein's identity jk = (j² + k² − (k − j)²)/2. With the chirp
/// cⱼ = exp(−πi j²/n) it turns the transform into a convolution, Xₖ = cₖ Σⱼ (xⱼ cⱼ) c̄ₖ₋ⱼ, which can be padded to a good length.
/// </remarks>
internal sealed class RealFourier : IDisposable
{
    private readonly int n;
    private readonly int length;
    private readonly Fourier fourier;
    private readonly Scratch<double> re;
    private readonly Scratch<double> im;

    // Only for Bluestein's method: the chirp and the spectrum of its conjugate, once the first transform has made them.
    private readonly Scratch<double> chirpRe;
    private readonly Scratch<double> chirpIm;
    private readonly Scratch<double> filterRe;
    private readonly Scratch<double> filterIm;
    private bool hasFilter;

    public RealFourier(int n)
    {
        this.n = n;

        // k − j runs from 1 − n to n/2, since only half of the spectrum is wanted.
        length = Fourier.LengthFrom(n) == n ? n : checked((int)Fourier.LengthFrom(n + (n / 2L)));
        fourier = new(length);
        re = new(fourier.PaddedLength);
        im = new(fourier.PaddedLength);
        if (length != n)
        {
            chirpRe = new(n + Vector<double>.Count);
            chirpIm = new(n + Vector<double>.Count);
            filterRe = new(fourier.PaddedLength);
            filterIm = new(fourier.PaddedLength);
        }
    }

    /// <summary>The n data before <see cref="Transform"/>; after it, the real parts of X₀ … X_{n/2}.</summary>
    public Span<double> Re => re.Span;

    /// <summary>After <see cref="Transform"/>, the imaginary parts of X₀ … X_{n/2}.</summary>
    public Span<double> Im => im.Span;

    public void Transform(CancellationToken token)
    {
        Clear(Re[n..], token);
        Clear(Im, token);
        if (length == n)
        {
            fourier.Transform(Re, Im, token);
            return;
        }

        if (!hasFilter)
        {
            PrepareChirp(token);
            PrepareFilter(token);
            hasFilter = true;
        }

        Multiply(chirpRe.Span, chirpIm.Span, n);
        fourier.Transform(Re, Im, token);
        Multiply(filterRe.Span, filterIm.Span, length);
        fourier.Transform(Im, Re, token);
        Multiply(chirpRe.Span, chirpIm.Span, (n / 2) + 1);
    }

    public void Dispose()
    {
        fourier.Dispose();
        re.Dispose();
        im.Dispose();
        chirpRe.Dispose();
        chirpIm.Dispose();
        filterRe.Dispose();
        filterIm.Dispose();
    }

    // In pieces, since touching much fresh memory takes longer than a cancellation may wait.
    private static void Clear(Span<double> values, CancellationToken token)
    {
        while (!values.IsEmpty)
        {
            token.ThrowIfCancellationRequested();
            int piece = Math.Min(values.Length, 1 << 16);
            values[..piece].Clear();
            values = values[piece..];
        }
    }

    private void PrepareChirp(CancellationToken token)
    {
        Span<double> real = chirpRe.Span;
        Span<double> imaginary = chirpIm.Span;
        real[n..].Clear();
        imaginary[n..].Clear();

        // j² mod 2n is kept in whole numbers, so the phase is as accurate at the end as at the start. And cₙ₋ⱼ = (−1)ⁿ cⱼ.
        var roots = new UnitRoots(2L * n);
        long period = 2L * n;
        long square = 0;
        double sign = n % 2 == 0 ? 1 : -1;
        for (int j = 0; j <= n / 2; j++)
        {
            token.ThrowIfCancellationRequested();
            Complex root = roots[square];
            real[n - j] = sign * root.Real;
            imaginary[n - j] = sign * root.Imaginary;
            real[j] = root.Real;
            imaginary[j] = root.Imaginary;
            square += (2L * j) + 1 - period;
            square += period & (square >> 63);
        }
    }

    private void PrepareFilter(CancellationToken token)
    {
        Span<double> real = filterRe.Span;
        Span<double> imaginary = filterIm.Span;
        Clear(real, token);
        Clear(imaginary, token);

        // Lay c̄ⱼ / length at the places −j for j < n, and keep it at +j for j ≤ n/2. The division is the inverse transform's.
        Vectors.AddScaled(chirpRe.Span[..n], 1.0 / length, real);
        Vectors.AddScaled(chirpIm.Span[..n], -1.0 / length, imaginary);
        Mirror(real[..length]);
        Mirror(imaginary[..length]);
        fourier.Transform(real, imaginary, token);
    }

    // Copies the places 1 … n − 1 to −1 … 1 − n. That may overwrite places above n/2, which no wanted output reads.
    private void Mirror(Span<double> part)
    {
        Span<double> top = part[^(n - 1)..];
        part[1..n].CopyTo(top);
        top.Reverse();
    }

    // Multiplies the first places by those of another series, and a few more to fill a vector.
    private void Multiply(ReadOnlySpan<double> otherRe, ReadOnlySpan<double> otherIm, int count)
    {
        Span<double> real = Re;
        Span<double> imaginary = Im;
        for (int k = 0; k < count; k += Vector<double>.Count)
        {
            var factor = new ComplexLanes(new(otherRe[k..]), new(otherIm[k..]));
            ComplexLanes product = new ComplexLanes(new(real[k..]), new(imaginary[k..])) * factor;
            product.Re.CopyTo(real[k..]);
            product.Im.CopyTo(imaginary[k..]);
        }
    }
}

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

    // Only for Bluestein's method: the chirp's roots, and the spectrum of its conjugate once that is known.
    private readonly UnitRoots? chirpRoots;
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
            chirpRoots = new(2L * n);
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
        if (chirpRoots is null)
        {
            fourier.Transform(Re, Im, token);
            return;
        }

        if (!hasFilter)
        {
            PrepareFilter(chirpRoots, token);
            hasFilter = true;
        }

        MultiplyByChirp(chirpRoots, Re[..n], Im, token);
        fourier.Transform(Re, Im, token);
        MultiplyByFilter();
        fourier.Transform(Im, Re, token);
        MultiplyByChirp(chirpRoots, Re[..((n / 2) + 1)], Im, token);
    }

    public void Dispose()
    {
        fourier.Dispose();
        re.Dispose();
        im.Dispose();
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

    private void PrepareFilter(UnitRoots roots, CancellationToken token)
    {
        Span<double> real = filterRe.Span;
        Span<double> imaginary = filterIm.Span;
        Clear(real, token);
        Clear(imaginary, token);

        // Lay c̄ⱼ / length at the places −j for j < n, and keep it at +j for j ≤ n/2. The division is the inverse transform's.
        Span<double> lowRe = real[..n];
        lowRe.Fill(1.0 / length);
        MultiplyByChirp(roots, lowRe, imaginary, token);
        for (int j = 0; j < n; j++)
        {
            imaginary[j] = -imaginary[j];
        }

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

    private void MultiplyByChirp(UnitRoots roots, Span<double> real, Span<double> imaginary, CancellationToken token)
    {
        // j² mod 2n is kept in whole numbers, so the phase is as accurate at the end as at the start.
        long square = 0;
        long period = 2L * n;
        for (int j = 0; j < real.Length; j++)
        {
            token.ThrowIfCancellationRequested();
            Complex product = new Complex(real[j], imaginary[j]) * roots[square];
            real[j] = product.Real;
            imaginary[j] = product.Imaginary;
            square += (2L * j) + 1 - period;
            square += period & (square >> 63);
        }
    }

    private void MultiplyByFilter()
    {
        Span<double> real = Re;
        Span<double> imaginary = Im;
        ReadOnlySpan<double> otherRe = filterRe.Span;
        ReadOnlySpan<double> otherIm = filterIm.Span;
        for (int k = 0; k < length; k += Vector<double>.Count)
        {
            ComplexLanes product = new ComplexLanes(new(real[k..]), new(imaginary[k..])) * new ComplexLanes(
                new(otherRe[k..]),
                new(otherIm[k..]));
            product.Re.CopyTo(real[k..]);
            product.Im.CopyTo(imaginary[k..]);
        }
    }
}

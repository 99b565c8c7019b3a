using System.Numerics;
using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>The cosine coefficients of many short series of one length at once. An instance serves one thread.</summary>
/// <remarks>
/// As in <see cref="CosineTransform"/> and <see cref="RealFourier"/>, but each lane carries two series,
/// as the real and the imaginary part, and their spectra are told apart afterwards by their symmetry.
/// </remarks>
internal sealed class LaneCosine
{
    private readonly int n;
    private readonly LaneFourier fourier;
    private readonly ComplexLanes[] data;
    private readonly ComplexLanes[] spare;
    private readonly Vector<double>[] coefficients;
    private readonly Complex[] turns;

    // Only for Bluestein's method: the chirp, and the spectrum of its conjugate.
    private readonly Complex[] chirp = [];
    private readonly Complex[] filter = [];

    public LaneCosine(int n)
    {
        this.n = n;
        int length = Fourier.LengthFrom(n) == n ? n : (int)Fourier.LengthFrom((2L * n) - 1);
        fourier = new(length);
        data = new ComplexLanes[length];
        spare = new ComplexLanes[length];
        coefficients = new Vector<double>[2 * n];
        turns = [.. Enumerable.Range(0, (n / 2) + 1).Select(j => UnitRoots.Power(j, 4L * n) / (2 * n))];
        if (length != n)
        {
            chirp = [.. Enumerable.Range(0, n).Select(j => UnitRoots.Power((long)j * j % (2 * n), 2 * n))];
            for (int j = 0; j < n; j++)
            {
                data[j] = data[(length - j) % length] = Complex.Conjugate(chirp[j]) / length;
            }

            filter = [.. fourier.Transform(data, spare).ToArray().Select(value => new Complex(value.Re[0], value.Im[0]))];
        }
    }

    /// <summary>The number of series.</summary>
    public static int Slots => 2 * Vector<double>.Count;

    /// <summary>After <see cref="Transform"/>, the coefficients 0 … n − 1 of the first half of the slots, a slot to a lane.</summary>
    public Span<Vector<double>> FirstHalf => coefficients.AsSpan(0, n);

    /// <summary>The same for the other slots.</summary>
    public Span<Vector<double>> SecondHalf => coefficients.AsSpan(n);

    public void Load(int slot, ReadOnlySpan<double> values)
    {
        Span<double> cells = MemoryMarshal.Cast<ComplexLanes, double>(data.AsSpan(0, n))[slot..];
        for (int i = 0, front = 0, back = (n - 1) * Slots; i + 1 < values.Length; i += 2, front += Slots, back -= Slots)
        {
            cells[front] = values[i];
            cells[back] = values[i + 1];
        }

        cells[n / 2 * Slots] = values[n - 1];
    }

    public void Transform()
    {
        Span<ComplexLanes> spectrum = chirp.Length == 0 ? fourier.Transform(data, spare) : Convolve();
        Span<Vector<double>> first = FirstHalf;
        Span<Vector<double>> second = SecondHalf;
        first[0] = spectrum[0].Re / n;
        second[0] = spectrum[0].Im / n;
        for (int j = 1; j <= n / 2; j++)
        {
            var mirror = new ComplexLanes(spectrum[n - j].Re, -spectrum[n - j].Im);
            ComplexLanes ofFirst = (spectrum[j] + mirror) * turns[j];
            ComplexLanes ofSecond = (spectrum[j] - mirror).TimesMinusI() * turns[j];
            first[n - j] = -ofFirst.Im;
            second[n - j] = -ofSecond.Im;
            first[j] = ofFirst.Re;
            second[j] = ofSecond.Re;
        }
    }

    // Swapping the parts before and after turns the second transform into the inverse.
    private Span<ComplexLanes> Convolve()
    {
        data.AsSpan(n).Clear();
        for (int j = 0; j < n; j++)
        {
            data[j] *= chirp[j];
        }

        Span<ComplexLanes> spectrum = fourier.Transform(data, spare);
        for (int k = 0; k < data.Length; k++)
        {
            ComplexLanes product = spectrum[k] * filter[k];
            data[k] = new(product.Im, product.Re);
        }

        spectrum = fourier.Transform(data, spare);
        for (int j = 0; j < n; j++)
        {
            spectrum[j] = new ComplexLanes(spectrum[j].Im, spectrum[j].Re) * chirp[j];
        }

        return spectrum;
    }
}

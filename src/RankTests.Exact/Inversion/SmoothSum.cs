using System.Numerics;

namespace RankTests.Exact;

/// <summary>
/// Σ g(iw) over a run of whole numbers i, where g(x) = ln((1 − e⁻ˣ)/x), in time that hardly depends on the length of the run.
/// Centred, g(x) + x/2 is summed instead: that is of order x²/24, so nothing cancels near the middle of a distribution.
/// </summary>
internal static class SmoothSum
{
    /// <summary>Past this real part, e⁻ˣ is lost beside 1.</summary>
    public const double Saturation = 42;

    private const int ShortRun = 64;

    // Up to this |w| the first end correction that is left out, 4e-4 δ⁵g, is below 1e-14.
    private const double FineStep = 0.02;

    // The positive nodes of the 16-point Gauss-Legendre rule, and their weights.
    private static ReadOnlySpan<double> Nodes =>
    [
        0.095012509837637440, 0.28160355077925891, 0.45801677765722739, 0.61787624440264375,
        0.75540440835500303, 0.86563120238783174, 0.94457502307323258, 0.98940093499164993,
    ];

    private static ReadOnlySpan<double> Weights =>
    [
        0.18945061045506850, 0.18260341504492359, 0.16915651939500254, 0.14959598881657673,
        0.12462897125553387, 0.095158511682492785, 0.062253523938647893, 0.027152459411754095,
    ];

    // B₂ₖ / (2k (2k)!), the series of g(x) + x/2 in x².
    private static ReadOnlySpan<double> Series =>
    [
        1.0 / 24, -1.0 / 2880, 1.0 / 181440, -1.0 / 9676800, 1.0 / 479001600, -691.0 / 15692092416000, 1.0 / 1046139494400,
        -3617.0 / 170729965486080000, 43867.0 / 91963695909076992000.0, -174611.0 / 16057153253965824000000.0,
    ];

    /// <summary>Whether the run is long, its steps fine, and the points iw well clear of g's singularities at ±2πi.</summary>
    public static bool IsSmooth(long first, long last, Complex w) =>
        last - first >= ShortRun && w.Magnitude <= FineStep && (Math.Abs(w.Imaginary) <= w.Real || last * Math.Abs(w.Imaginary) <= 3.5);

    /// <summary>The sum for a real w above 0, or for a complex one with a run that is smooth or short.</summary>
    public static Complex Of(long first, long last, Complex w, bool centred) =>
        IsSmooth(first, last, w) ? Integrate(first - 0.5, last + 0.5, w, centred)
        : w.Imaginary == 0 ? Add(first, last, w.Real, centred)
        : AddEach(first, last, w, centred);

    private static Complex AddEach(long first, long last, Complex w, bool centred)
    {
        Complex sum = 0;
        for (long i = first; i <= last; i++)
        {
            sum += Term(i * w, centred);
        }

        return sum;
    }

    // The Euler-Maclaurin formula at midpoints, with central differences for its derivatives.
    private static Complex Integrate(double from, double to, Complex w, bool centred)
    {
        Complex G(double i) => Term(i * w, centred);
        Complex Correction(double end)
        {
            Complex inner = G(end + 0.5) - G(end - 0.5);
            Complex outer = G(end + 1.5) - G(end - 1.5);
            return (-inner / 24) + (17 * (outer - (3 * inner)) / 5760);
        }

        Complex sum = Correction(to) - Correction(from);
        for (double start = from; start < to;)
        {
            // Panels grow with their distance from the singularities.
            double end = Math.Min(to, start + Math.Max(2 / w.Magnitude, start / 2));
            double middle = (start + end) / 2;
            double half = (end - start) / 2;
            for (int k = 0; k < Nodes.Length; k++)
            {
                sum += half * Weights[k] * (G(middle - (half * Nodes[k])) + G(middle + (half * Nodes[k])));
            }

            start = end;
        }

        return sum;
    }

    private static double Add(long first, long last, double w, bool centred)
    {
        double sum = 0;
        long i = first;
        for (; i <= last && (centred || i * w < Saturation); i++)
        {
            sum += Term(i * w, centred).Real;
        }

        // The rest are −ln(iw).
        long rest = last - i + 1;
        return sum - (rest * Math.Log(w)) - Logarithms.OfBinomial(last, rest) - Logarithms.OfFactorial(rest);
    }

    private static Complex Term(Complex x, bool centred)
    {
        Complex square = x * x;
        if (Math.Abs(square.Real) + Math.Abs(square.Imaginary) > 1)
        {
            Complex g = Complex.Log((1 - Complex.Exp(-x)) / x);
            return centred ? g + (x / 2) : g;
        }

        Complex series = 0;
        for (int k = Series.Length - 1; k >= 0; k--)
        {
            series = (series + Series[k]) * square;
        }

        return centred ? series : series - (x / 2);
    }
}

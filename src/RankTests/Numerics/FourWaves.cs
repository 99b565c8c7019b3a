using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RankTests;

/// <summary>Four complex numbers at once. There are four on every machine, so that sums of them round alike.</summary>
internal readonly record struct FourWaves(Vector256<double> Re, Vector256<double> Im)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourWaves operator *(FourWaves a, FourWaves b) => new((a.Re * b.Re) - (a.Im * b.Im), (a.Re * b.Im) + (a.Im * b.Re));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourWaves Of(Complex z) => new(Vector256.Create(z.Real), Vector256.Create(z.Imaginary));

    /// <summary>exp(i × angle), as <see cref="Waves.At"/> finds it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static FourWaves At(Vector256<double> angle)
    {
        Vector256<double> x = (angle - (Math.Tau * Vector256.Round(angle * (1 / Math.Tau)))) * 0.25;
        Vector256<double> y = x * x;
        Vector256<double> sin = x * Series(y, -1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362_880, -2.5e-8);
        Vector256<double> cos = Series(y, -0.5, 1.0 / 24, -1.0 / 720, 1.0 / 40_320, -2.74e-7);
        Vector256<double> halfSin = (sin + sin) * cos;
        Vector256<double> halfCos = Vector256<double>.One - ((sin + sin) * sin);
        return new(Vector256<double>.One - ((halfSin + halfSin) * halfSin), (halfSin + halfSin) * halfCos);
    }

    /// <summary>A factor times this to a positive power, by repeated squaring.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public FourWaves Power(int exponent, FourWaves factor)
    {
        FourWaves square = this;
        for (; exponent > 1; exponent >>= 1)
        {
            factor = (exponent & 1) == 1 ? factor * square : factor;
            square *= square;
        }

        return factor * square;
    }

    // 1 + ay + by² + cy³ + dy⁴ + ey⁵.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Series(Vector256<double> y, double a, double b, double c, double d, double e)
    {
        Vector256<double> inner = Vector256.Create(c) + (y * (Vector256.Create(d) + (y * e)));
        return Vector256<double>.One + (y * (Vector256.Create(a) + (y * (Vector256.Create(b) + (y * inner)))));
    }
}

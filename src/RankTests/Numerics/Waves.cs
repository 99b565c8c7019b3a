using System.Numerics;
using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>exp(i × angle) to about 1e-9, several times faster than <see cref="Math.SinCos"/>.</summary>
internal static class Waves
{
    // Taylor's series at a quarter of the reduced angle, and two doublings.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex At(double angle)
    {
        double x = (angle - (Math.Tau * Math.Round(angle * (1 / Math.Tau)))) * 0.25;
        double y = x * x;
        double sin = x * (1 + (y * ((-1.0 / 6) + (y * ((1.0 / 120) + (y * ((-1.0 / 5040) + (y * ((1.0 / 362_880) - (y * 2.5e-8))))))))));
        double cos = 1 + (y * (-0.5 + (y * ((1.0 / 24) + (y * ((-1.0 / 720) + (y * ((1.0 / 40_320) - (y * 2.74e-7)))))))));
        double halfSin = 2 * sin * cos;
        double halfCos = 1 - (2 * sin * sin);
        return new(1 - (2 * halfSin * halfSin), 2 * halfSin * halfCos);
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;

namespace RankTests.Exact;

/// <summary>One complex number in each lane of a vector, so that code written for one transform runs several at once.</summary>
internal readonly struct ComplexLanes(Vector<double> re, Vector<double> im)
{
    public readonly Vector<double> Re = re;

    public readonly Vector<double> Im = im;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator ComplexLanes(Complex z) => new(new(z.Real), new(z.Imaginary));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes operator +(ComplexLanes a, ComplexLanes b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes operator -(ComplexLanes a, ComplexLanes b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes operator *(double factor, ComplexLanes a) => new(a.Re * factor, a.Im * factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes operator *(ComplexLanes a, ComplexLanes b) =>
        new((a.Re * b.Re) - (a.Im * b.Im), (a.Re * b.Im) + (a.Im * b.Re));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes TimesMinusI() => new(Im, -Re);
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RankTests;

/// <summary>A <see cref="DoubleDouble"/> in each lane of a vector.</summary>
internal readonly record struct PreciseLanes(Vector256<double> High, Vector256<double> Low)
{
    public PreciseLanes(DoubleDouble value)
        : this(Vector256.Create(value.Value), Vector256.Create(value.Low))
    {
    }

    /// <summary>This + a b. The low part is left to grow, which is harmless for some dozens of terms and keeps their chain short.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PreciseLanes PlusProduct(Vector256<double> a, Vector256<double> b)
    {
        Vector256<double> product = a * b;
        return Plus(new(product, Vector256.FusedMultiplyAdd(a, b, -product)));
    }

    /// <inheritdoc cref="PlusProduct(Vector256{double}, Vector256{double})"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PreciseLanes PlusProduct(PreciseLanes a, Vector256<double> b)
    {
        Vector256<double> product = a.High * b;
        return Plus(new(product, Vector256.FusedMultiplyAdd(a.Low, b, Vector256.FusedMultiplyAdd(a.High, b, -product))));
    }

    /// <inheritdoc cref="PlusProduct(Vector256{double}, Vector256{double})"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PreciseLanes PlusProduct(PreciseLanes a, PreciseLanes b)
    {
        Vector256<double> product = a.High * b.High;
        Vector256<double> error = Vector256.FusedMultiplyAdd(a.High, b.High, -product);
        return Plus(new(product, Vector256.FusedMultiplyAdd(a.High, b.Low, Vector256.FusedMultiplyAdd(a.Low, b.High, error))));
    }

    /// <summary>Knuth's two-sum of the high parts, with its error added to the low ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PreciseLanes Plus(PreciseLanes other)
    {
        Vector256<double> sum = High + other.High;
        Vector256<double> fromOther = sum - High;
        Vector256<double> error = (High - (sum - fromOther)) + (other.High - fromOther);
        return new(sum, Low + (error + other.Low));
    }

    /// <summary>The same numbers, with the high part the nearest double again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PreciseLanes Normalised()
    {
        Vector256<double> sum = High + Low;
        return new(sum, Low - (sum - High));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DoubleDouble Sum()
    {
        DoubleDouble sum = 0;
        for (int lane = 0; lane < Vector256<double>.Count; lane++)
        {
            sum += new DoubleDouble(High[lane], Low[lane]);
        }

        return sum;
    }
}

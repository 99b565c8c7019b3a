using System.Runtime.CompilerServices;

namespace RankTests.Exact;

/// <summary>A number held as the sum of two doubles, good to about 1e-32 of the operands.</summary>
/// <remarks>Cross-products square a condition number. In this precision they are still as good as a QR factorisation in doubles.</remarks>
internal readonly struct DoubleDouble
{
    /// <summary>Trusts that the low part is within the rounding of the high one.</summary>
    public DoubleDouble(double high, double low)
    {
        Value = high;
        Low = low;
    }

    /// <summary>The nearest double.</summary>
    public double Value { get; }

    /// <summary>What the nearest double leaves out.</summary>
    public double Low { get; }

    public static implicit operator DoubleDouble(double value) => new(value, 0);

    public static DoubleDouble operator -(DoubleDouble a) => new(-a.Value, -a.Low);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator +(DoubleDouble a, DoubleDouble b)
    {
        // Knuth's two-sum recovers the rounding error of the leading parts exactly.
        double sum = a.Value + b.Value;
        double fromB = sum - a.Value;
        double error = (a.Value - (sum - fromB)) + (b.Value - fromB);
        return Normalised(sum, error + (a.Low + b.Low));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator -(DoubleDouble a, DoubleDouble b) => a + -b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator *(DoubleDouble a, DoubleDouble b)
    {
        double product = a.Value * b.Value;
        double error = Math.FusedMultiplyAdd(a.Value, b.Value, -product);
        return Normalised(product, error + ((a.Value * b.Low) + (a.Low * b.Value)));
    }

    /// <summary>The exact product of two doubles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble Product(double a, double b)
    {
        double product = a * b;
        return new(product, Math.FusedMultiplyAdd(a, b, -product));
    }

    /// <summary>The double nearest to a/b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Quotient(DoubleDouble a, DoubleDouble b)
    {
        double guess = a.Value / b.Value;
        double shortfall = Math.FusedMultiplyAdd(-guess, b.Value, a.Value) + (a.Low - (guess * b.Low));
        return guess + (shortfall / b.Value);
    }

    /// <summary>1/x, by one Newton step from the double's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DoubleDouble Reciprocal()
    {
        double guess = 1 / Value;
        double shortfall = Math.FusedMultiplyAdd(-Value, guess, 1) - (Low * guess);
        return Normalised(guess, guess * shortfall);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDouble Normalised(double high, double low)
    {
        double sum = high + low;
        return new(sum, low - (sum - high));
    }
}

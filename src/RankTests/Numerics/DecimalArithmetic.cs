using System.Globalization;
using System.Numerics;

namespace RankTests;

/// <summary>Subtracts doubles as the decimals that were typed, so that differences which are equal on paper are equal doubles.</summary>
/// <remarks>
/// Operands count as typed when one power of ten turns them all into whole numbers below 2⁵¹, which takes in 15 digits
/// and a Unix time in microseconds. Those are subtracted exactly, and the quotient is rounded once.
/// Anything else was computed rather than typed, and is subtracted in binary.
/// </remarks>
internal static class DecimalArithmetic
{
    // Below this, a product with a power of ten is close enough to its whole number to round to it.
    private const int WholeBits = 51;

    // Floats and fixed-point readings leave these bits of a double empty. A short decimal fraction never does.
    private const long LowBits = (1 << 24) - 1;

    private static ReadOnlySpan<double> ExactPowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    /// <summary>a − b − c.</summary>
    public static double Subtract(double a, double b, double c) => SubtractTyped(a, b, c) ?? a - b - c;

    /// <summary>The same, with a bound on the error that the rounding of computed operands leaves in it; 0 if they were typed.</summary>
    public static double Subtract(double a, double b, double c, out double error)
    {
        double? typed = SubtractTyped(a, b, c);
        error = typed is null ? Rounding(a) + Rounding(b) + Rounding(c) : 0;
        return typed ?? a - b - c;

        static double Rounding(double value) => double.IsInteger(value) && Math.Abs(value) < 1L << 53 ? 0 : 3e-16 * Math.Abs(value);
    }

    /// <summary>The product to 15 digits, so that 20 × 1.05 is 21. A factor of 1 changes nothing.</summary>
    public static double Multiply(double value, double factor) => factor == 1 ? value : Shortened(value * factor);

    /// <summary>A value to 15 digits, which takes off the rounding of one product or quotient.</summary>
    public static double Shortened(double value) =>
        14 - Math.Floor(Math.Log10(Math.Abs(value))) is >= 0 and var places && places < ExactPowersOfTen.Length
            ? Math.Round(value * ExactPowersOfTen[(int)places]) / ExactPowersOfTen[(int)places]
            : value;

    /// <summary>The decimal of up to 15 digits that this double stands for, to twice the precision; otherwise the double itself.</summary>
    public static DoubleDouble Typed(double value)
    {
        int places = value == 0 ? 0 : Math.Min(14 - (int)Math.Floor(Math.Log10(Math.Abs(value))), ExactPowersOfTen.Length - 1);
        double scale = ExactPowersOfTen[Math.Max(places, 0)];
        double whole = Math.Round(value * scale);
        bool binary = (BitConverter.DoubleToInt64Bits(value) & LowBits) == 0;
        return binary || whole / scale != value ? value : (DoubleDouble)value + (Math.FusedMultiplyAdd(-value, scale, whole) / scale);
    }

    /// <summary>0, or a decimal of a few digits, if the value is that but for its error; otherwise the value.</summary>
    public static double Tidy(double value, double error)
    {
        double rounded = double.Parse(value.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return !double.IsFinite(error) ? value : Math.Abs(value) <= error ? 0 : Math.Abs(value - rounded) <= error ? rounded : value;
    }

    // Null if the operands were not typed.
    private static double? SubtractTyped(double a, double b, double c)
    {
        double largest = Math.Max(Math.Abs(a), Math.Max(Math.Abs(b), Math.Abs(c)));
        long bits = BitConverter.DoubleToInt64Bits(a) | BitConverter.DoubleToInt64Bits(b) | BitConverter.DoubleToInt64Bits(c);
        if (!double.IsFinite(largest) || (bits & LowBits) == 0)
        {
            return a - b - c;
        }

        int places = (int)Math.Floor((WholeBits - 1 - Math.ILogB(largest)) * 0.30102999566398120);
        if (places < 0 || places >= ExactPowersOfTen.Length - 1)
        {
            return SubtractDigits(a, b, c);
        }

        double scale = ExactPowersOfTen[largest * ExactPowersOfTen[places + 1] < 1L << WholeBits ? places + 1 : places];
        double wholeA = Math.Round(a * scale);
        double wholeB = Math.Round(b * scale);
        double wholeC = Math.Round(c * scale);
        bool typed = wholeA / scale == a && wholeB / scale == b && wholeC / scale == c;
        return typed ? (wholeA - wholeB - wholeC) / scale : null;
    }

    // For magnitudes whose power of ten is not a double: the same on the printed digits, some thirty times slower.
    private static double? SubtractDigits(double a, double b, double c)
    {
        if (Digits(a) is not { } first || Digits(b) is not { } second || Digits(c) is not { } third)
        {
            return null;
        }

        int exponent = Math.Min(first.Exponent, Math.Min(second.Exponent, third.Exponent));
        BigInteger Whole((long Digits, int Exponent) number) => number.Digits * BigInteger.Pow(10, number.Exponent - exponent);
        return double.Parse(
            FormattableString.Invariant($"{Whole(first) - Whole(second) - Whole(third)}E{exponent}"),
            CultureInfo.InvariantCulture);
    }

    // The value as digits × 10^exponent, if 15 digits give it back.
    private static (long Digits, int Exponent)? Digits(double value)
    {
        string text = value.ToString("E14", CultureInfo.InvariantCulture);
        if (double.Parse(text, CultureInfo.InvariantCulture) != value)
        {
            return null;
        }

        string[] parts = text.Replace(".", "", StringComparison.Ordinal).Split('E');
        return (long.Parse(parts[0], CultureInfo.InvariantCulture), int.Parse(parts[1], CultureInfo.InvariantCulture) - 14);
    }
}

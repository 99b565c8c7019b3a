using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>Gives each value a digit, which never falls as the value rises.</summary>
/// <remarks>
/// The digit is the leading bits of the value's distance from the smallest, counted in doubles. Most doubles are tiny,
/// so those between 0 and the smallest magnitude in the data are left out of the count.
/// </remarks>
internal readonly struct DigitScale
{
    private const long Octave = 1L << 52;

    private readonly long floor;
    private readonly long lowest;
    private readonly int shift;

    private DigitScale(Extent extent, int bits)
    {
        int zeroBits = BitOperations.TrailingZeroCount(extent.UsedBits | Octave);
        floor = Math.Max(0, (BitConverter.DoubleToInt64Bits(extent.SmallestMagnitude) & -Octave) - Octave);
        lowest = Place(extent.Least);
        int width = BitOperations.Log2((ulong)(Place(extent.Greatest) - lowest)) + 1;
        IsLossless = width - zeroBits <= bits;
        shift = IsLossless ? zeroBits : width - bits;
        Greatest = Digit(extent.Greatest);
    }

    /// <summary>The greatest digit. The least is 0.</summary>
    public int Greatest { get; }

    /// <summary>Whether only equal values have the same digit, as with whole numbers that are not far apart.</summary>
    public bool IsLossless { get; }

    /// <summary>A scale of at most so many bits, for the values of two spans.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static DigitScale Of(ReadOnlySpan<double> some, ReadOnlySpan<double> others, int bits) =>
        new(others.IsEmpty ? Extent.Of(some) : Extent.Of(some).With(Extent.Of(others)), bits);

    /// <summary>Writes the digit of each value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(ReadOnlySpan<double> values, Span<int> digits)
    {
        ReadOnlySpan<Vector<double>> from = MemoryMarshal.Cast<double, Vector<double>>(values);
        Span<Vector<int>> to = MemoryMarshal.Cast<int, Vector<int>>(digits)[..(from.Length / 2)];
        var floors = new Vector<long>(floor);
        var origin = new Vector<long>(lowest);
        int dropped = shift;
        for (int i = 0; i < to.Length; i++)
        {
            Vector<long> low = Place(from[2 * i], floors) - origin;
            Vector<long> high = Place(from[(2 * i) + 1], floors) - origin;
            to[i] = Vector.Narrow(low >>> dropped, high >>> dropped);
        }

        for (int i = to.Length * Vector<int>.Count; i < values.Length; i++)
        {
            digits[i] = Digit(values[i]);
        }
    }

    private int Digit(double value) => (int)((Place(value) - lowest) >>> shift);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> Place(Vector<double> values, Vector<long> floors)
    {
        Vector<long> beyond = Vector.AsVectorInt64(Vector.MaxNative(Vector.Abs(values), Vector.AsVectorDouble(floors))) - floors;
        Vector<long> isNegative = Vector.LessThan(values, Vector<double>.Zero);
        return (beyond ^ isNegative) - isNegative;
    }

    // How many doubles lie between the floor and the magnitude, with the value's sign.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Place(double value) => Place(new(value), new(floor))[0];

    // The smallest magnitude leaves out 0, and the used bits are those that any value has set.
    private readonly record struct Extent(double Least, double Greatest, double SmallestMagnitude, long UsedBits)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public static Extent Of(ReadOnlySpan<double> values)
        {
            var infinite = new Vector<double>(double.PositiveInfinity);
            Vector<double> least = infinite;
            Vector<double> greatest = -infinite;
            Vector<double> smallest = infinite;
            Vector<double> used = Vector<double>.Zero;
            int last = values.Length - Vector<double>.Count;
            for (int i = 0; i < values.Length; i += last < 0 ? 1 : Vector<double>.Count)
            {
                // The last vector overlaps the one before.
                Vector<double> lanes = last < 0 ? new(values[i]) : Vector.LoadUnsafe(in values[Math.Min(i, last)]);
                least = Vector.MinNative(least, lanes);
                greatest = Vector.MaxNative(greatest, lanes);
                smallest = Vector.MinNative(smallest, Vector.Abs(lanes) | (Vector.Equals<double>(lanes, default) & infinite));
                used |= lanes;
            }

            var extent = new Extent(least[0], greatest[0], smallest[0], Vector.AsVectorInt64(used)[0]);
            for (int lane = 1; lane < Vector<double>.Count; lane++)
            {
                extent = extent.With(new(least[lane], greatest[lane], smallest[lane], Vector.AsVectorInt64(used)[lane]));
            }

            return extent;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Extent With(Extent other) => new(
            double.MinNative(Least, other.Least),
            double.MaxNative(Greatest, other.Greatest),
            double.MinNative(SmallestMagnitude, other.SmallestMagnitude),
            UsedBits | other.UsedBits);
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>The least and the greatest of some digits.</summary>
internal readonly record struct DigitRange(int Least, int Greatest)
{
    [MethodImpl(Kernels.Alone)]
    public static DigitRange Of(ReadOnlySpan<int> digits)
    {
        var lows = new Vector<int>(digits[0]);
        Vector<int> highs = lows;
        foreach (Vector<int> lanes in MemoryMarshal.Cast<int, Vector<int>>(digits))
        {
            lows = Vector.Min(lows, lanes);
            highs = Vector.Max(highs, lanes);
        }

        foreach (int digit in digits[^(digits.Length % Vector<int>.Count)..])
        {
            lows = Vector.Min(lows, new(digit));
            highs = Vector.Max(highs, new(digit));
        }

        var range = new DigitRange(lows[0], highs[0]);
        for (int lane = 1; lane < Vector<int>.Count; lane++)
        {
            range = new(Math.Min(range.Least, lows[lane]), Math.Max(range.Greatest, highs[lane]));
        }

        return range;
    }

    /// <summary>How many low bits a digit's distance from the least must lose to fit in so many.</summary>
    public int Excess(int bits) => Math.Max(0, BitOperations.Log2((uint)(Greatest - Least)) + 1 - bits);
}

using System.Numerics;
using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>Ranks two samples without a sort when they are whole numbers, or others as coarse, that are not far apart.</summary>
internal static class WholeCounts
{
    private const int Fewest = 128;
    private const int MostBits = 15;

    /// <summary>Counts each distinct value of two samples that lie end to end.</summary>
    /// <param name="values">Both samples.</param>
    /// <param name="sizeOfFirst">Where the second starts.</param>
    /// <param name="ties">Receives the counts, smallest value first. It is longer than the values.</param>
    /// <returns>The number of distinct values and twice the first sample's rank sum, or null if the values do not suit.</returns>
    [MethodImpl(Kernels.Alone)]
    public static (int Levels, long DoubledSum)? Count(ReadOnlySpan<double> values, int sizeOfFirst, Span<int> ties)
    {
        int bits = Math.Min(MostBits, BitOperations.Log2((uint)values.Length) + 2);
        if (values.Length < Fewest || !DigitScale.Of(values[..(Fewest / 4)], [], bits).IsLossless
            || DigitScale.Of(values, [], bits) is not { IsLossless: true } scale)
        {
            return null;
        }

        scale.Write(values, ties);
        using var rented = new Scratch<int>(2 * (scale.Greatest + 1));
        rented.Span.Clear();
        Span<int> ofFirst = Tally(ties[..sizeOfFirst], rented.Span[..(scale.Greatest + 1)]);
        Span<int> ofSecond = Tally(ties[sizeOfFirst..values.Length], rented.Span[ofFirst.Length..]);
        int levels = 0;
        long below = 0;
        long doubledSum = 0;
        for (int digit = 0; digit < ofFirst.Length; digit++)
        {
            int count = ties[levels] = ofFirst[digit] + ofSecond[digit];
            doubledSum += ofFirst[digit] * (below + below + count + 1);
            below += count;
            levels += count > 0 ? 1 : 0;
        }

        return (levels, doubledSum);
    }

    [MethodImpl(Kernels.Alone)]
    private static Span<int> Tally(ReadOnlySpan<int> digits, Span<int> counts)
    {
        foreach (int digit in digits)
        {
            counts[digit]++;
        }

        return counts;
    }
}

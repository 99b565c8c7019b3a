using System.Numerics;
using System.Runtime.CompilerServices;

namespace RankTests.Exact;

/// <summary>
/// The powers of ω = exp(−2πi/n), each the product of two entries from tables of about √n.
/// Unlike a running product, that keeps every power within a few rounding errors.
/// </summary>
internal sealed class UnitRoots
{
    private readonly int fineBits;
    private readonly Complex[] fine;
    private readonly Complex[] coarse;

    public UnitRoots(long n)
    {
        fineBits = (BitOperations.Log2((ulong)n) + 1) / 2;
        fine = new Complex[1 << fineBits];
        coarse = new Complex[(n >> fineBits) + 1];
        for (int k = 0; k < fine.Length; k++)
        {
            fine[k] = Power(k, n);
        }

        for (long k = 0; k < coarse.Length; k++)
        {
            coarse[k] = Power(k << fineBits, n);
        }
    }

    /// <summary>ωᵏ for k from 0 to n.</summary>
    public Complex this[long k]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => coarse[k >> fineBits] * fine[k & (fine.Length - 1)];
    }

    /// <summary>ωᵏ computed directly.</summary>
    public static Complex Power(long k, long n)
    {
        (double sin, double cos) = double.SinCosPi(2.0 * k / n);
        return new(cos, -sin);
    }
}

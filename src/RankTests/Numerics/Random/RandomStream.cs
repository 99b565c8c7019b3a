using System.Numerics;
using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>
/// The xoshiro256++ generator of Blackman and Vigna. It is our own, because the runtime does not promise that
/// a seed of <see cref="Random"/> gives the same numbers in its next version.
/// </summary>
internal struct RandomStream
{
    private ulong a;
    private ulong b;
    private ulong c;
    private ulong d;

    /// <summary>One of the many independent streams of a seed.</summary>
    public RandomStream(long seed, long stream)
    {
        ulong state = (ulong)seed;
        state = SplitMix(ref state) ^ (ulong)stream;
        state = SplitMix(ref state);
        a = SplitMix(ref state);
        b = SplitMix(ref state);
        c = SplitMix(ref state);
        d = SplitMix(ref state);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits()
    {
        ulong result = BitOperations.RotateLeft(a + d, 23) + a;
        ulong shifted = b << 17;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = BitOperations.RotateLeft(d, 45);
        return result;
    }

    /// <summary>A whole number from 0 to bound − 1. The bias, below 2⁻³³, is far under any simulation's error.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextBelow(int bound) => (int)(Math.BigMul(NextBits(), (ulong)bound) >> 64);

    /// <summary>The same for a bound of any size. The bias is below bound / 2⁶⁴.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long NextBelow(long bound) => (long)Math.BigMul(NextBits(), (ulong)bound, out _);

    /// <summary>A number from 0 up to but not including 1.</summary>
    public double NextShare() => Math.ScaleB(NextBits() >> 11, -53);

    /// <summary>A standard normal value, by Marsaglia's polar method.</summary>
    public double NextNormal()
    {
        while (true)
        {
            double x = (2 * NextShare()) - 1;
            double y = (2 * NextShare()) - 1;
            if ((x * x) + (y * y) is > 0 and < 1 and double square)
            {
                return x * Math.Sqrt(-2 * Math.Log(square) / square);
            }
        }
    }

    /// <summary>Moves a uniform random selection of the items, in random order, to the first places.</summary>
    public void Shuffle<T>(Span<T> items, int places, CancellationToken token)
    {
        // A local copy lets the state live in registers.
        RandomStream random = this;
        for (int i = 0; i < places; i++)
        {
            int pick = i + random.NextBelow(items.Length - i);
            (items[i], items[pick]) = (items[pick], items[i]);
            if ((i & 0xFFFF) == 0xFFFF)
            {
                token.ThrowIfCancellationRequested();
            }
        }

        this = random;
    }

    private static ulong SplitMix(ref ulong state)
    {
        state += 0x9E3779B97F4A7C15;
        ulong mixed = (state ^ (state >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return mixed ^ (mixed >> 31);
    }
}

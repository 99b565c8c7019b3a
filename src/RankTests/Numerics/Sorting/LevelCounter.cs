using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RankTests;

/// <summary>Counts how many of the levels added so far lie below a given one. The levels run from 0 to a largest.</summary>
/// <remarks>
/// A tree with a node of 16 counts for each hexadecimal prefix: of the levels with that prefix, how many have a smaller next digit.
/// Adding is one vector step for each digit, with no branch to mispredict, which makes it about three times as fast as a Fenwick tree.
/// </remarks>
internal readonly struct LevelCounter
{
    private readonly int[] counts;

    // Where each tier starts, from that of the last digit up.
    private readonly int[] tiers;

    public LevelCounter(int largest)
    {
        List<int> starts = [];
        int length = 0;
        do
        {
            starts.Add(length);
            length += (largest | 15) + 1;
        }
        while ((largest >>= 4) > 0);
        counts = new int[length];
        tiers = [.. starts];
    }

    public void Clear() => Array.Clear(counts);

    /// <summary>A hint that this level is used soon.</summary>
    public void Expect(int level) => Prefetch.At(counts.AsSpan(), level);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(int level)
    {
        int below = 0;
        foreach (int start in tiers)
        {
            below += counts[start + level];
            level >>= 4;
        }

        return below;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int level)
    {
        foreach (int start in tiers)
        {
            // A lane of a comparison that holds is −1.
            Span<int> node = counts.AsSpan(start + (level & ~15), 16);
            var digit = Vector256.Create(level & 15);
            (Vector256.Create<int>(node) - Vector256.GreaterThan(Vector256<int>.Indices, digit)).CopyTo(node);
            (Vector256.Create<int>(node[8..]) - Vector256.GreaterThan(Vector256.CreateSequence(8, 1), digit)).CopyTo(node[8..]);
            level >>= 4;
        }
    }
}

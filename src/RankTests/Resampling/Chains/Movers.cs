namespace RankTests;

/// <summary>
/// A table seen from the margin that has the fewer items outside its commonest level. Only those items need to move: each has a place
/// among the items of the other margin, and the commonest level fills the places that are left.
/// </summary>
/// <remarks>So the work follows the size of a small group, or the number of rare values, and not the size of the whole.</remarks>
internal sealed class Movers
{
    private const int LongestListed = 1 << 17;

    private readonly long[] ends;
    private readonly int[]? levels;

    /// <param name="own">The counts of the margin that moves.</param>
    /// <param name="other">Those of the other margin.</param>
    /// <param name="longestListed">The most places that are worth listing, which makes draws quicker.</param>
    public Movers(ReadOnlySpan<long> own, ReadOnlySpan<long> other, long longestListed = LongestListed)
    {
        long[] counts = own.ToArray();
        Commonest = Array.IndexOf(counts, counts.Max());
        Kinds = [.. counts.SelectMany((count, kind) => Enumerable.Repeat(kind, kind == Commonest ? 0 : (int)count))];
        Places = other.ToArray();
        ends = TieCounts.Ends(Places);
        levels = Total <= longestListed ? [.. Places.SelectMany((count, level) => Enumerable.Repeat(level, (int)count))] : null;
    }

    /// <summary>The level of their own margin that does not move.</summary>
    public int Commonest { get; }

    /// <summary>Each mover's level in its own margin, in ascending order.</summary>
    public int[] Kinds { get; }

    /// <summary>How many places each level of the other margin has.</summary>
    public long[] Places { get; }

    public long Total => ends[^1];

    /// <summary>The level of every place, if they are few enough to list.</summary>
    public int[]? Deck() => (int[]?)levels?.Clone();

    /// <summary>The level of a random place.</summary>
    public int RandomLevel(ulong bits)
    {
        long place = (long)Math.BigMul(bits, (ulong)Total, out _);
        if (levels is not null)
        {
            return levels[place];
        }

        int found = Array.BinarySearch(ends, place);
        return found >= 0 ? found + 1 : ~found;
    }
}

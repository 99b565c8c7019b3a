namespace RankTests;

/// <summary>How many of the pooled values lie at or below each distinct one. Untied values take no memory.</summary>
internal sealed class TieEnds
{
    private readonly long[]? ends;

    public TieEnds(TiePattern ties)
    {
        Levels = (int)ties.Groups;
        ends = ties.HasTies ? GC.AllocateUninitializedArray<long>(Levels) : null;
        long end = 0;
        for (int level = 0; level < ends?.Length; level++)
        {
            ends[level] = end += ties[level];
        }
    }

    public TieEnds(long[] counts)
    {
        Levels = counts.Length;
        ends = TieCounts.Ends(counts);
    }

    public int Levels { get; }

    public long this[int level] => ends is null ? level + 1 : ends[level];

    /// <summary>The last level that ends at or before a place; −1 if none does.</summary>
    public int LastBy(long place) =>
        ends is null ? (int)Math.Min(place, Levels) - 1 : Array.BinarySearch(ends, place) is int found && found >= 0 ? found : ~found - 1;

    /// <summary>Σ t √t over the sizes t of the ties after one level, up to another.</summary>
    public double Coarseness(int after, int last)
    {
        double sum = ends is null ? last - after : 0;
        for (int level = after + 1; ends is not null && level <= last; level++)
        {
            double tie = ends[level] - ends[level - 1];
            sum += tie * Math.Sqrt(tie);
        }

        return sum;
    }
}

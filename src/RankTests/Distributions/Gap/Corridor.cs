namespace RankTests;

/// <summary>The counts within which a sample must stay, for the gap between two distribution functions to be less than some size.</summary>
/// <remarks>
/// If i of the c smallest pooled values are the sample's, its distribution function leads the other by (iN − cm)/mn. With ties, only
/// those c count at which a tie ends.
/// </remarks>
/// <param name="Ends">Where the ties end.</param>
/// <param name="M">The size of the smaller sample, whose values are counted.</param>
/// <param name="N">That of the other.</param>
/// <param name="Reach">The gap times mn, which is positive.</param>
/// <param name="HasCeiling">Whether a lead counts.</param>
/// <param name="HasFloor">Whether a lag does.</param>
internal sealed record Corridor(TieEnds Ends, long M, long N, Int128 Reach, bool HasCeiling, bool HasFloor)
{
    public long Total => M + N;

    /// <summary>The least count among so many values that is a lead of the full gap.</summary>
    public long Ceiling(long place) => (long)((Reach + Math.BigMul(place, M) + Total - 1) / Total);

    /// <summary>The greatest that is such a lag; −1 if none is.</summary>
    public long Floor(long place) => Math.BigMul(place, M) - Reach is var excess && excess < 0 ? -1 : (long)(excess / Total);

    public MarkedDraw CountAt(long place) => new(Total, M, place);

    /// <summary>
    /// The places at which a walk must be looked at. Counts never fall, so of those with one ceiling only the last matters, and of
    /// those with one floor only the first. That leaves at most 2m, however large the other sample.
    /// </summary>
    public IEnumerable<Gate> Gates()
    {
        int ofCeiling = HasCeiling ? LastUnder(0) : Ends.Levels;
        int ofFloor = HasFloor ? FirstOver(-1) : Ends.Levels;
        for (int level; (level = Math.Min(ofCeiling, ofFloor)) < Ends.Levels - 1;)
        {
            long place = Ends[level];
            MarkedDraw count = CountAt(place);
            long floor = Floor(place);
            var gate = new Gate(
                place,
                Math.Max(HasFloor ? floor + 1 : 0, count.Fewest),
                Math.Min(HasCeiling ? Ceiling(place) - 1 : M, count.Most));
            if (gate.Least > count.Fewest || gate.Most < count.Most)
            {
                yield return gate;
            }

            ofCeiling = level == ofCeiling ? LastUnder(level + 1) : ofCeiling;
            ofFloor = level == ofFloor ? FirstOver(floor) : ofFloor;
        }
    }

    // The last level that has the ceiling of this one.
    private int LastUnder(int level) => Ends.LastBy(Place((Math.BigMul(Ceiling(Ends[level]), Total) - Reach) / M));

    // The first level with a floor above this.
    private int FirstOver(long floor) => Ends.LastBy(Place((Math.BigMul(floor + 1, Total) + Reach - 1) / M)) + 1;

    private long Place(Int128 place) => (long)Int128.Min(place, Total);

    /// <summary>Among so many of the smallest values, the counts from one to another pass.</summary>
    internal readonly record struct Gate(long Place, long Least, long Most);
}

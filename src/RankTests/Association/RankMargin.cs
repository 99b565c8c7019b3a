namespace RankTests;

/// <summary>What the quick ways to a correlation's p-value need to know of one variable.</summary>
internal sealed class RankMargin
{
    private readonly RankMoments ranks;
    private readonly RankMoments others;

    public RankMargin(TiePattern ties)
    {
        ranks = new(ties);
        if (ties.Groups > 1 && DominantTie.Suits(ties))
        {
            Direction = ties.Counts[0] >= ties.Counts[^1] ? 1 : -1;
            others = new(ties.WithoutEnd(lowest: Direction > 0));
        }
    }

    public ref readonly RankMoments Ranks => ref ranks;

    /// <summary>1 if the lowest value is a large tie, −1 if the highest is, and otherwise 0.</summary>
    public int Direction { get; }

    /// <summary>The ranks of the values besides that tie, among themselves.</summary>
    public ref readonly RankMoments Others => ref others;

    /// <summary>Whether both are untied, and of one size.</summary>
    public bool IsLike(RankMargin? other) =>
        ranks.Levels == ranks.Size && other?.ranks.Levels == ranks.Size && other.ranks.Size == ranks.Size;
}

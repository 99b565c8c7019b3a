namespace RankTests;

/// <summary>The settings of <see cref="AlignedRank"/>.</summary>
public sealed record AlignedRankOptions : RegressionTestOptions
{
    internal static AlignedRankOptions Default { get; } = new();
}

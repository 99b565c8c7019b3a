namespace RankTests;

/// <summary>The settings of <see cref="AlignedRank"/>.</summary>
public sealed record AlignedRankOptions : RegressionTestOptions;

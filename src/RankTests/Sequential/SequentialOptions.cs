namespace RankTests;

/// <summary>The settings of <see cref="SequentialRankTest"/> and <see cref="SequentialSignedRankTest"/>.</summary>
public sealed record SequentialOptions : EstimateOptions;

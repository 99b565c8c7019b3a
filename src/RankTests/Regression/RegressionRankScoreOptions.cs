namespace RankTests;

/// <summary>The settings of <see cref="RegressionRankScore"/>.</summary>
public sealed record RegressionRankScoreOptions : RegressionTestOptions;

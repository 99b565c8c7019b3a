namespace RankTests;

/// <summary>The settings of <see cref="WilcoxonRankSum"/>.</summary>
public sealed record WilcoxonRankSumOptions : LocationTestOptions;

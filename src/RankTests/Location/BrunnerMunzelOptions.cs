namespace RankTests;

/// <summary>The settings of <see cref="BrunnerMunzel"/>.</summary>
public sealed record BrunnerMunzelOptions : DirectionalTestOptions;

namespace RankTests;

/// <summary>The settings of <see cref="Sign"/>.</summary>
public sealed record SignOptions : LocationTestOptions;

namespace RankTests;

/// <summary>The settings of <see cref="KruskalWallis"/>.</summary>
public sealed record KruskalWallisOptions : TestOptions;

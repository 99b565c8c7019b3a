namespace RankTests;

/// <summary>The settings of <see cref="FlignerKilleen"/>.</summary>
public sealed record FlignerKilleenOptions : TestOptions;

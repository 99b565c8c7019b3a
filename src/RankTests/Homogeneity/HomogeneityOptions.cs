namespace RankTests;

/// <summary>The settings of <see cref="Homogeneity"/>.</summary>
public sealed record HomogeneityOptions : BlockTestOptions;

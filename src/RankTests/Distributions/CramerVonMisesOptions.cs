namespace RankTests;

/// <summary>The settings of <see cref="CramerVonMises"/>.</summary>
public sealed record CramerVonMisesOptions : TestOptions;

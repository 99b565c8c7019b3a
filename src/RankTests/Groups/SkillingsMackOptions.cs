namespace RankTests;

/// <summary>The settings of <see cref="SkillingsMack"/>.</summary>
public sealed record SkillingsMackOptions : TestOptions;

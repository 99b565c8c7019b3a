namespace RankTests;

/// <summary>The settings of <see cref="VanElteren"/>.</summary>
public sealed record VanElterenOptions : DirectionalTestOptions;

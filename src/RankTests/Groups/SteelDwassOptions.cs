namespace RankTests;

/// <summary>The settings of <see cref="SteelDwass"/>. Only comparisons with a control can be one-sided.</summary>
public sealed record SteelDwassOptions : DirectionalTestOptions;

namespace RankTests;

/// <summary>The settings of <see cref="PageTrend"/>.</summary>
public sealed record PageTrendOptions : DirectionalTestOptions;

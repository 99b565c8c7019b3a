namespace RankTests;

/// <summary>The settings of <see cref="LimitingPower"/>.</summary>
public sealed record LimitingPowerOptions : PlanningOptions;

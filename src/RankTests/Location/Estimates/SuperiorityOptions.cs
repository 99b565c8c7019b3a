namespace RankTests;

/// <summary>The settings of <see cref="Superiority"/>.</summary>
public sealed record SuperiorityOptions : EstimateOptions;

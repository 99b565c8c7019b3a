namespace RankTests;

/// <summary>The settings of <see cref="AndersonDarling"/>.</summary>
public sealed record AndersonDarlingOptions : TestOptions;

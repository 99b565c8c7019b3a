namespace RankTests;

/// <summary>The settings of <see cref="JonckheereTerpstra"/>.</summary>
public sealed record JonckheereTerpstraOptions : DirectionalTestOptions;

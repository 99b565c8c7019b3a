namespace RankTests;

/// <summary>The settings of <see cref="Friedman"/>.</summary>
public sealed record FriedmanOptions : TestOptions;

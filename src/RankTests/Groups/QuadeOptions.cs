namespace RankTests;

/// <summary>The settings of <see cref="Quade"/>.</summary>
public sealed record QuadeOptions : TestOptions;

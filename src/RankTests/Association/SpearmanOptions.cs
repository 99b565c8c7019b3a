namespace RankTests;

/// <summary>The settings of <see cref="Spearman"/>.</summary>
public sealed record SpearmanOptions : DirectionalTestOptions;

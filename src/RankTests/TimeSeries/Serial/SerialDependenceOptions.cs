namespace RankTests;

/// <summary>The settings of <see cref="SerialDependence"/>.</summary>
public sealed record SerialDependenceOptions : DirectionalTestOptions;

namespace RankTests;

/// <summary>A corner of a rank-score function.</summary>
/// <param name="Tau">The quantile, from 0 to 1.</param>
/// <param name="Score">The rank score there, from 0 to 1.</param>
public readonly record struct RankScorePoint(double Tau, double Score);

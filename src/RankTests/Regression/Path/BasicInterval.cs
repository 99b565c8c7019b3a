namespace RankTests;

/// <summary>
/// A stretch of τ, from one knot to a later one, over which a row is basic: its score is free, and goes from First to Last.
/// </summary>
internal readonly record struct BasicInterval(int Row, int From, int To, double First, double Last);

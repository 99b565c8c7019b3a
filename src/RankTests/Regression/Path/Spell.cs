namespace RankTests;

/// <summary>A stretch of the path, from one knot to a later one, over which a row's score is free and goes from First to Last.</summary>
internal readonly record struct Spell(int Row, int From, int To, double First, double Last);

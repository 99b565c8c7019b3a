namespace RankTests.Examples;

/// <summary>One analysis, which prints its results.</summary>
internal sealed record Example(string Title, Action Run);

namespace RankTests;

/// <summary>Some rows of a matrix.</summary>
internal sealed class RowSet(bool[] holds)
{
    public int Count { get; } = holds.AsSpan().Count(true);

    public bool Contains(int row) => holds[row];
}

namespace RankTests;

/// <summary>
/// A statistic of a table that is quickly updated when one of a <see cref="TableChain{TStatistic}"/>'s movers changes place.
/// </summary>
internal interface IMovingStatistic
{
    double StepNanoseconds { get; }

    /// <summary>What each mover adds to the time of a <see cref="Load"/>.</summary>
    double LoadNanoseconds => StepNanoseconds / 4;

    double Value { get; }

    /// <summary>Starts afresh, with each mover at the level given for it.</summary>
    void Load(ReadOnlySpan<int> places);

    void Move(int mover, int from, int to);
}

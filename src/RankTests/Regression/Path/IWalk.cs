namespace RankTests;

/// <summary>A way to follow the rank scores as τ moves.</summary>
internal interface IWalk
{
    /// <summary>The width of the band about a plane within which the walk takes rows to be on it; 0 if that is only rounding.</summary>
    double Resolution { get; }

    /// <summary>Goes to the median, to the same state every time. Returns false if it cannot.</summary>
    bool StartAtMedian();

    /// <summary>Goes from there to τ = 0 or 1, and tells a recorder of each step. Returns false if it cannot.</summary>
    bool Follow(double end, PathRecorder recorder);

    bool IsFree(int row);

    double Score(int row);
}

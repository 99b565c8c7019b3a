namespace RankTests;

/// <summary>How much a test needs to know of a difference.</summary>
internal enum DifferencePart
{
    /// <summary>Its sign alone, which an overflow keeps.</summary>
    Sign,

    /// <summary>Its sign, and the order of its magnitude among the others.</summary>
    Magnitude,
}

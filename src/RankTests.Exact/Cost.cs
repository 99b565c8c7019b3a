namespace RankTests.Exact;

/// <summary>
/// What an exact computation will take, estimated from sizes and ties and never from a clock,
/// so that the same data get the same method on every machine.
/// </summary>
internal readonly record struct Cost(double Nanoseconds, double Bytes)
{
    /// <summary>The nanoseconds that may be spent unasked.</summary>
    public const double Small = 50e6;

    /// <summary>The nanoseconds that may be spent when exactness was asked for by name.</summary>
    public const double Feasible = 20e9;

    /// <summary>Counts and chances that are plain doubles have logarithms from −708 to 709. This leaves room at both ends.</summary>
    public const double LargestLogCount = 680;

    public static Cost Unbounded => new(double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>Whether the work may prove too much only after a long search.</summary>
    public bool IsUncertain { get; init; }

    /// <summary>Cheap enough to do unasked.</summary>
    public bool IsSmall => Nanoseconds <= Small && IsFeasible;

    /// <summary>Within the limits of an exact computation that was asked for by name.</summary>
    public bool IsFeasible => Nanoseconds <= Feasible && Bytes <= 300e6;

    /// <summary>Refuses a distribution that is past its limit.</summary>
    public void ThrowIfInfeasible(string limit, string parameter)
    {
        if (!IsFeasible)
        {
            throw Refusal(limit, parameter);
        }
    }

    public static ArgumentOutOfRangeException Refusal(string limit, string parameter) =>
        new(parameter, $"{limit} Use an asymptotic or Monte Carlo p-value instead.");
}

namespace RankTests.Exact;

/// <summary>
/// What an exact computation will take, estimated from sizes and ties alone and never from a clock,
/// so that the same data get the same method on every machine.
/// </summary>
internal readonly record struct Cost(double Nanoseconds, double Bytes)
{
    public static Cost Unbounded => new(double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>Cheap enough to do unasked.</summary>
    public bool IsSmall => Nanoseconds <= 50e6 && IsFeasible;

    /// <summary>Within the limits of an exact computation that was asked for by name.</summary>
    public bool IsFeasible => Nanoseconds <= 10e9 && Bytes <= 400e6;

    /// <summary>Refuses a distribution that is past its limit.</summary>
    public void ThrowIfInfeasible(string limit, string parameter)
    {
        if (!IsFeasible)
        {
            throw new ArgumentOutOfRangeException(parameter, $"{limit} Use an asymptotic or Monte Carlo p-value instead.");
        }
    }
}

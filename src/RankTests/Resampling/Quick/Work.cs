namespace RankTests;

/// <summary>The estimated nanoseconds that are left for one p-value, and the token that can cancel it.</summary>
internal struct Work(double nanoseconds, CancellationToken token)
{
    public double Left { get; private set; } = nanoseconds;

    public readonly CancellationToken Token => token;

    /// <summary>Returns false once more has been spent than there was.</summary>
    public bool Spend(double nanoseconds)
    {
        token.ThrowIfCancellationRequested();
        Left -= nanoseconds;
        return Left > 0;
    }
}

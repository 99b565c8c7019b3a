namespace RankTests.Exact;

/// <summary>Where long work meets its caller: it reports progress and notices cancellation.</summary>
internal readonly struct Checkpoint(IProgress<double>? progress, CancellationToken token)
{
    public CancellationToken Token => token;

    public static implicit operator Checkpoint(CancellationToken token) => new(null, token);

    /// <summary>Throws if the work is cancelled, and otherwise reports the share of it that is done.</summary>
    public void Reach(double done)
    {
        token.ThrowIfCancellationRequested();
        progress?.Report(done);
    }

    /// <summary>As <see cref="Reach(double)"/> after one of many steps, reporting no more than a hundred of them.</summary>
    public void Reach(long step, long steps)
    {
        token.ThrowIfCancellationRequested();
        if (progress is not null && step < steps && step * 100 / steps != (step - 1) * 100 / steps)
        {
            progress.Report((double)step / steps);
        }
    }
}

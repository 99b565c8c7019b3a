namespace RankTests.Exact;

/// <summary>Where long work meets its caller: it reports progress, notices cancellation, and says how much work is too much.</summary>
internal readonly struct Checkpoint(IProgress<double>? progress, CancellationToken token)
{
    public IProgress<double>? Progress => progress;

    public CancellationToken Token => token;

    /// <summary>Whether the caller has a cheaper method at hand, and would rather use that than wait.</summary>
    public bool Impatient { get; init; }

    /// <summary>The estimated nanoseconds that one tail may take.</summary>
    public double Budget => Impatient ? 2 * Cost.Small : Cost.Feasible;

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

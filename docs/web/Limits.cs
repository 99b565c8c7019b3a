namespace RankTests.Web;

/// <summary>What one request may cost.</summary>
internal sealed class Limits
{
    public TimeSpan Deadline { get; set; } = TimeSpan.FromSeconds(2);

    public int Values { get; set; } = 200_000;

    public int Resamples { get; set; } = 100_000;

    /// <summary>Why a request asks too much, or null.</summary>
    public string? Objection(Comparison request) =>
        request.X is null || request.Y is null ? "Send both x and y."
        : request.X.Length + request.Y.Length > Values ? $"Send at most {Values} values."
        : request.Options?.MonteCarlo?.Resamples > Resamples ? $"Ask for at most {Resamples} resamples."
        : request.Options?.MonteCarlo?.MaxDegreeOfParallelism > 1 ? "A request gets one thread."
        : request.Options?.Method == PValueMethod.Exact ? "Leave the method at Auto, which is exact when that is cheap."
        : null;
}

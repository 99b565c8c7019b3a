namespace RankTests;

/// <summary>Counts the simulated statistics that are at least as extreme as the one observed.</summary>
internal sealed class Hits(Extremes extremes)
{
    public long Lows { get; private set; }

    public long Highs { get; private set; }

    /// <summary>Those that the p-value is made of.</summary>
    public long Total => extremes.TwiceSmaller ? Math.Min(Lows, Highs) : Lows + Highs;

    public void Count(ReadOnlySpan<double> statistics)
    {
        double low = extremes.Low + Rounding.Slack(extremes.Low, extremes.Tolerance);
        double high = extremes.High - Rounding.Slack(extremes.High, extremes.Tolerance);
        int below = 0;
        int above = 0;
        foreach (double statistic in statistics)
        {
            below += statistic <= low ? 1 : 0;
            above += statistic >= high ? 1 : 0;
        }

        Lows += below;
        Highs += above;
    }

    /// <summary>For when the statistics were those of all the arrangements.</summary>
    public Significance ConcludeExactly(long arrangements)
    {
        Chance Share(long hits) => Chance.FromCounts(hits, arrangements - hits);
        return new(extremes.PValue(Share(Lows), Share(Highs)), PValueMethod.Exact);
    }

    /// <summary>The observed arrangement counts as one more hit, which keeps the level at or below its nominal value.</summary>
    public Significance Conclude(MonteCarloOptions options) => Conclude(options.ResampleCount, options.Seed);

    /// <inheritdoc cref="Conclude(MonteCarloOptions)"/>
    public Significance Conclude(int resamples, long seed)
    {
        long hits = Math.Min(Total, resamples);
        Chance tail = Chance.FromCounts(hits + 1.0, resamples - hits);
        double error = Math.Sqrt(tail.Value * (1 - tail.Value) / resamples) * (extremes.TwiceSmaller ? 2 : 1);
        var summary = new MonteCarloSummary { Resamples = resamples, Seed = seed, StandardError = error };
        return new(extremes.TwiceSmaller ? tail.Plus(tail) : tail, PValueMethod.MonteCarlo, summary) { IsBound = hits == 0 };
    }
}

namespace RankTests;

/// <summary>The null values of a statistic whose mean and scale are unknown: those of all arrangements, or of random ones.</summary>
internal sealed class NullSample
{
    /// <summary>The share by which statistics may differ and be equal, when nothing is known of their rounding.</summary>
    public const double Tolerance = 1e-12;

    private const int MostKept = 20_000_000;

    // Null when every arrangement was visited.
    private readonly MonteCarloOptions? settings;

    private NullSample(double[] values, MonteCarloOptions? settings)
    {
        Values = values;
        this.settings = settings;
    }

    public double[] Values { get; }

    /// <param name="start">The values to rearrange, laid out for the scheme.</param>
    /// <param name="scheme">The rearrangements.</param>
    /// <param name="createStatistic">Makes the statistic for each thread.</param>
    /// <param name="affordable">How many arrangements Auto may visit, if that is more than the resamples.</param>
    /// <param name="options">The settings, checked.</param>
    /// <param name="checkpoint">Cancels the work and reports on it.</param>
    public static NullSample Draw(
        double[] start,
        PermutationScheme scheme,
        Func<ArrangementStatistic> createStatistic,
        double affordable,
        TestOptions options,
        Checkpoint checkpoint)
    {
        var methods = new Methods(start, scheme, createStatistic, affordable, options.MonteCarlo ?? MonteCarloOptions.Default);
        return MethodChoice.Run<Methods, NullSample>(methods, options.Method, checkpoint.Progress, checkpoint.Token);
    }

    /// <summary>Random arrangements, from resamplers of the test's own.</summary>
    public static NullSample Of(Func<Resampler> resamplers, MonteCarloOptions settings, Checkpoint checkpoint) =>
        new(Simulation.Sample(resamplers, settings, checkpoint), settings);

    /// <summary>The null mean. Among random arrangements the observed one counts too.</summary>
    public double Mean(double statistic)
    {
        double[] all = settings is null ? Values : [statistic, .. Values];
        return all.Aggregate((DoubleDouble)0, (sum, value) => sum + (value / all.Length)).Value;
    }

    public Significance Test(Extremes extremes, double statistic, double tolerance)
    {
        double slack = Slack(statistic, tolerance);
        var hits = new Hits(extremes with { Low = Math.Min(extremes.Low + slack, double.MaxValue), High = extremes.High - slack });
        hits.Count(Values);
        return settings is null ? hits.ConcludeExactly(Values.Length) : hits.Conclude(settings);
    }

    /// <summary>The largest statistic whose upper tail is above the level; null if every one's is.</summary>
    public double? CriticalValue(double level)
    {
        // 1 − 0.9 is a little under 0.1, and must not lose a whole hit.
        int own = settings is null ? 0 : 1;
        int hits = Math.Min((int)(level * (Values.Length + own) * (1 + 1e-12)) + 1 - own, Values.Length);
        return hits > 0 ? Selection.Smallest([.. Values], Values.Length - hits) : null;
    }

    /// <summary>How far statistics that differ by rounding may lie apart: a tiny part of this one or of a large null value.</summary>
    public double Slack(double statistic, double tolerance)
    {
        int stride = (Values.Length / 1000) + 1;
        double[] sizes = [0, .. Values.Where((value, i) => i % stride == 0 && double.IsFinite(value)).Select(Math.Abs)];
        return tolerance * Math.Max(Math.Abs(statistic), Selection.Quantile(sizes, 0.95));
    }

    private sealed class Methods(
        double[] start,
        PermutationScheme scheme,
        Func<ArrangementStatistic> createStatistic,
        double affordable,
        MonteCarloOptions settings)
        : IMethods<NullSample>
    {
        private const string Limit = "A permutation test reaches 20 million arrangements or resamples.";

        private readonly double arrangements = Math.Round(Math.Exp(scheme.LogCount));

        // The time of a caller's statistic is unknown, so visiting is cheap when it is no more work than resampling.
        public Cost ExactCost =>
            arrangements > MostKept ? Cost.Unbounded
            : new(arrangements <= Math.Max(affordable, settings.ResampleCount) ? Cost.Small : Cost.Feasible, 0);

        public string PastExact => $"{Limit} Use PValueMethod.MonteCarlo.";

        public NullSample Exact(Checkpoint checkpoint)
        {
            var values = new double[(int)arrangements];
            int filled = 0;
            ArrangementStatistic statisticOf = createStatistic();
            scheme.Visit(start, arrangement => values[filled++] = statisticOf(arrangement), checkpoint);
            return new(values, null);
        }

        public NullSample Approximate(PValueMethod method, Checkpoint checkpoint) =>
            method == PValueMethod.Saddlepoint ? throw MethodChoice.NoSaddlepoint("options")
            : settings.ResampleCount <= MostKept
            ? Of(() => new SchemeResampler(start, scheme, createStatistic()), settings, checkpoint)
            : throw TooMany("options");

        private static ArgumentException TooMany(string parameter) => new(Limit, parameter);
    }
}

namespace RankTests;

/// <summary>The permutation test of a caller's statistic. Its null mean and scale are unknown, so all its values are drawn first.</summary>
internal static class NullSample
{
    private const int MostKept = 20_000_000;

    /// <param name="observed">The values as they were observed, laid out for the design.</param>
    /// <param name="design">The rearrangements.</param>
    /// <param name="measures">Makes the statistic for each thread.</param>
    /// <param name="options">The settings, checked.</param>
    /// <param name="token">Cancels the work.</param>
    public static PermutationResult Test(
        double[] observed,
        Design design,
        Func<Measure> measures,
        PermutationOptions options,
        CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        double statistic = measures()(observed);
        CheckValues([statistic], mustBeFinite: true, nameof(statistic));

        MonteCarloOptions settings = options.MonteCarlo ?? MonteCarloOptions.Default;
        double arrangements = Math.Round(Math.Exp(design.LogCount));
        bool exact = options.Method == PValueMethod.Auto ? arrangements <= settings.ResampleCount : options.Method == PValueMethod.Exact;
        if ((exact ? arrangements : settings.ResampleCount) > MostKept)
        {
            throw new ArgumentException(
                "A permutation test reaches 20 million arrangements or resamples. Use PValueMethod.MonteCarlo with no more than that.",
                nameof(options));
        }

        var checkpoint = new Checkpoint(options.Progress, token);
        double[] sample = exact
            ? Enumerate(observed, design, measures(), (int)arrangements, checkpoint)
            : Simulation.Sample(() => new DesignResampler(observed, design, measures()), settings, checkpoint);
        Alternative alternative = options.Alternative ?? Alternative.TwoSided;
        bool needsMean = alternative == Alternative.TwoSided && options.TwoSidedRule == TwoSidedRule.DistanceFromMean;
        CheckValues(sample, mustBeFinite: needsMean || options.KeepNullSample, nameof(statistic));

        double mean = needsMean ? Mean(exact ? sample : [statistic, .. sample]) : 0;
        var hits = new Hits(Widen(Extremes.Of(statistic, mean, alternative, options.TwoSidedRule), statistic, sample));
        hits.Count(sample);
        options.Progress?.Report(1);
        return new(exact ? hits.ConcludeExactly(sample.Length) : hits.Conclude(settings))
        {
            Statistic = statistic,
            Alternative = alternative,
            NullSample = options.KeepNullSample ? sample : [],
        };
    }

    private static double[] Enumerate(double[] values, Design design, Measure measure, int count, Checkpoint checkpoint)
    {
        (var sample, int filled) = (new double[count], 0);
        design.Visit(values, arrangement => sample[filled++] = measure(arrangement), checkpoint);
        return sample;
    }

    private static double Mean(double[] sample) => sample.Aggregate((DoubleDouble)0, (sum, value) => sum + (value / sample.Length)).Value;

    // Statistics are equal when they differ by rounding: a tiny part of the observed one or, if that is near 0, of a large null value.
    private static Extremes Widen(Extremes extremes, double statistic, double[] sample)
    {
        int stride = (sample.Length / 1000) + 1;
        double[] sizes = [0, .. sample.Where((value, i) => i % stride == 0 && double.IsFinite(value)).Select(Math.Abs)];
        double slack = 1e-12 * Math.Max(Math.Abs(statistic), Selection.Quantile(sizes, 0.95));
        return extremes with { Low = Math.Min(extremes.Low + slack, double.MaxValue), High = extremes.High - slack };
    }

    private static void CheckValues(double[] values, bool mustBeFinite, string parameter)
    {
        if (Array.Exists(values, value => mustBeFinite ? !double.IsFinite(value) : double.IsNaN(value)))
        {
            throw new ArgumentException(
                $"The statistic is NaN{(mustBeFinite ? " or infinite" : "")} for some arrangement of the data.",
                parameter);
        }
    }
}

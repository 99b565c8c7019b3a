namespace RankTests;

/// <summary>A lack-of-fit statistic when every order of the responses along the design is equally likely.</summary>
internal readonly struct SeriesNull(Series series, SeriesStatistic statistic, LackOfFitOptions options, CancellationToken token)
    : INullModel
{
    // Up to this length, raw data with an estimated variance are resampled whole. Beyond it, the estimate hardly varies.
    private const int LongestRawSimulation = 2000;

    public bool HasInformation => series.HasInformation;

    public double LogArrangements => Logarithms.OfFactorial(series.Size);

    public NullLaw Law
    {
        get
        {
            SeriesNull self = this;
            return series.DifferenceVariance is null || series.Size <= SeriesLaw.MostTerms
                ? new SeriesLaw(series, statistic, options, self.Simulate, token)
                : series.Size <= LongestRawSimulation ? NullLaw.Unknown(PValueMethod.MonteCarlo)
                : new SeriesLaw(series, options.Statistic(series.Size), options, self.Simulate, token);
        }
    }

    public Cost ExactCost => Arrangements.Estimate(new(series.Size, series.TieCounts));

    public string ExactLimit => "The exact distribution of a lack-of-fit statistic reaches 12 observations.";

    // A null of ranks depends only on sizes, ties and these settings, and so can be kept. One of raw data is of no use again.
    private int[] Design => [series.Size, (int)options.Scores, (int)options.RankDivisor, options.Variant, .. series.DesignCounts];

    public ITails Exact(Checkpoint checkpoint)
    {
        if (series.Scoring.IsRaw)
        {
            return new ArrangementLaw(EveryOrder());
        }

        var key = new NullKey(options.GetType(), Design, series.TieCounts);
        return NullCache.Shared.Law(key, this, (of, at) => ArrangementLaw.Of(of.EveryOrder(), at), checkpoint);
    }

    public Chance Asymptotic(Extremes extremes) => options.LimitLaw(extremes.High, series.Size);

    public Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
    {
        SeriesNull self = this;
        var scores = new Lazy<double[]>(() => self.Ascending());
        int[] designCounts = series.DesignCounts;
        SeriesStatistic measure = statistic;
        Resampler Create() => new SeriesResampler(scores.Value, designCounts, measure, projection: null);
        return series.Scoring.IsRaw
            ? Simulation.Run(Create, extremes, settings, checkpoint)
            : Simulation.RunOnce(new(options.GetType(), Design, series.TieCounts), Create, extremes, settings, checkpoint);
    }

    private Arrangements EveryOrder() => new(Ascending(), series.Design, statistic);

    private double[] Ascending() => RowOrder.Sorted(series.Values, token);
}

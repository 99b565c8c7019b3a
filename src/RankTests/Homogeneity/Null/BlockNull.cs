namespace RankTests;

/// <summary>A block statistic's null distribution for some responses: a smooth law where that serves, and otherwise permutations.</summary>
internal sealed class BlockNull
{
    // The time of one arrangement beyond which 9,999 of them take longer than a default should.
    private const double LongWork = 2e4;

    // Up to this, the gamma law's level is near enough in simulations.
    private const double MostLumpiness = 0.35;

    private readonly BlockLaw? law;
    private readonly Lazy<NullSample> sample;
    private readonly double tolerance = NullSample.Tolerance;
    private readonly int rows;

    /// <param name="statistic">The statistic.</param>
    /// <param name="responses">The responses, of which only the order counts.</param>
    /// <param name="options">The settings, checked.</param>
    /// <param name="checkpoint">Cancels the work and reports on it.</param>
    public BlockNull(BlockStatistic statistic, double[][] responses, TestOptions options, Checkpoint checkpoint)
    {
        rows = statistic.Blocks.Rows;
        (Func<ArrangementStatistic> create, double[] arrangement, double[][] ranks) = statistic.Prepare(responses, checkpoint.Token);
        Observed = create()(arrangement);
        bool isLong = options is { Method: PValueMethod.Auto, MonteCarlo: null or { Resamples: null } } && statistic.Work > LongWork;
        if ((isLong || options.Method == PValueMethod.Asymptotic) && statistic.Law(ranks, checkpoint.Token) is BlockLaw smooth)
        {
            law = !isLong ? smooth.Normal() : smooth.Lumpiness <= MostLumpiness ? Simplest(smooth, Observed) : null;
        }


        Func<Resampler>? quick = isLong && statistic is RankDistance distance ? FewMovers.Of(distance, ranks[0], checkpoint.Token) : null;

        // Its statistic is a difference of sums that grow with the rows.
        tolerance *= quick is null ? 1 : Math.Max(rows / 6.0 / Math.Max(Observed, 0.01), 1);
        sample = law is null ? new(Draw(statistic, create, quick, options, checkpoint)) : Later(statistic, responses, quick, options);
    }

    public double Observed { get; }

    /// <summary>The statistics of permutations. If a law stands for them, they are drawn when first asked for.</summary>
    public double[] Values => sample.Value.Values;

    public double Mean => law?.Mean ?? Values.Average();

    public Significance Test(double statistic)
    {
        if (law is null)
        {
            return sample.Value.Test(Extremes.AtLeast(statistic, tolerance: 0), statistic, tolerance);
        }

        Chance p = law.UpperTail(statistic);
        return new(
            p.Value > 0 ? p : Chance.FromLog(Math.Max(p.Log, -Logarithms.OfFactorial(rows))),
            law.Skewness == 0 ? PValueMethod.Asymptotic : PValueMethod.Saddlepoint);
    }

    /// <summary>The largest statistic that is not rejected, and the same with room for rounding; null if none is rejected.</summary>
    public (double Value, double Ceiling)? Critical(double level) => (law?.CriticalValue(level) ?? sample.Value.CriticalValue(level)) switch
    {
        double value => (value, value + (law is null ? sample.Value.Slack(value, tolerance) : tolerance * Math.Abs(value))),
        _ => null,
    };

    private static NullSample Draw(
        BlockStatistic statistic,
        Func<ArrangementStatistic> create,
        Func<Resampler>? quick,
        TestOptions options,
        Checkpoint checkpoint)
    {
        // Starting from the sorted rows makes the draws the same whatever order the rows came in.
        double[] start = [.. Enumerable.Range(0, statistic.Blocks.Rows).Select(row => (double)row)];
        return quick is null
            ? NullSample.Draw(start, new([statistic.Blocks.Sizes]), create, Cost.Small / statistic.Work, options, checkpoint)
            : NullSample.Of(quick, options.MonteCarlo ?? MonteCarloOptions.Default, checkpoint);
    }

    // It outlives the call, and so must not hold the call's token.
    private static Lazy<NullSample> Later(BlockStatistic statistic, double[][] responses, Func<Resampler>? quick, TestOptions options) =>
        new(() => Draw(
            statistic,
            statistic.Prepare(responses, CancellationToken.None).Factory,
            quick,
            options with { Method = PValueMethod.MonteCarlo },
            CancellationToken.None));

    // The normal law if it is close both at the statistic and at the level 0.01.
    private static BlockLaw Simplest(BlockLaw law, double statistic)
    {
        BlockLaw normal = law.Normal();
        bool IsClose(double at) => Promise.IsKept(normal.UpperTail(at), new(law.UpperTail(at), 0), atAnyDepth: false);
        return IsClose(statistic) && IsClose(law.CriticalValue(0.01)) ? normal : law;
    }
}

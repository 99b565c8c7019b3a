namespace RankTests;

/// <summary>Rₙ when every order of the responses along the design is equally likely.</summary>
internal readonly ref struct OrderSelectionNull : INullModel
{
    // Averaging within ties of x damps the coefficients, which makes the limit law conservative. The loss is negligible
    // while no tie holds more than this share of the rows.
    private const double FineTie = 0.02;

    // Past this size a simulation takes seconds, too long to start unasked.
    private const int LargestUnaskedSimulation = 20_000;

    private readonly TiePattern ties;
    private readonly TiePattern design;
    private readonly double reportedScale;

    public OrderSelectionNull(TiePattern ties, TiePattern design, double reportedScale)
    {
        this.ties = ties;
        this.design = design;
        this.reportedScale = reportedScale;
    }

    public bool HasInformation => ties.Groups > 1 && design.Groups > 1;

    public double LogArrangements => Logarithms.OfFactorial(ties.Size);

    public PValueMethod Fallback =>
        ties.Size <= LargestUnaskedSimulation && design.Counts.ContainsAnyExceptInRange(1, Math.Max(1, (int)(FineTie * ties.Size)))
            ? PValueMethod.MonteCarlo
            : PValueMethod.Asymptotic;

    public Cost ExactCost => Arrangements.Estimate(ties);

    public string ExactLimit => OrderSelectionDistribution.Limit;

    public NullDistribution Exact(Checkpoint checkpoint)
    {
        var key = new NullKey(typeof(OrderSelectionDistribution), design.HasTies ? design.Counts : [(int)design.Size], ties.Counts);
        return NullCache.Shared.Find(key) ?? NullCache.Shared.Add(key, new OrderSelectionDistribution(ties, design, "options"), checkpoint);
    }

    public Chance Asymptotic(Extremes extremes) => OrderSelectionLimit.UpperTail(reportedScale * extremes.High);

    public Func<Resampler> Resamplers()
    {
        double scale = SeriesStatistic.RankScale(ties);
        (double[] ranks, int[] designCounts) = ([.. ties.CentredMidRanks().Select(rank => rank * scale)], design.Counts.ToArray());
        var statistic = new OrderSelectionStatistic();
        return () => new Orders(ranks, designCounts, statistic);
    }

    private sealed class Orders(double[] centredRanks, int[] designCounts, OrderSelectionStatistic statistic) : Resampler(centredRanks)
    {
        private readonly CosineTransform transform = new(centredRanks.Length);
        private readonly double[] work = new double[centredRanks.Length];

        public override double Tolerance => Rounding.Tolerance;

        public override double Draw(ref RandomStream random, CancellationToken token)
        {
            random.Shuffle(Scores.AsSpan(), Scores.Length - 1, token);
            Scores.CopyTo(work, 0);
            new TiePattern(work.Length, designCounts).AverageWithin(work);
            transform.Compute(work, work, token);
            return statistic.Of((ReadOnlySpan<double>)work.AsSpan(1)).Value;
        }

        public override void Dispose()
        {
            transform.Dispose();
            base.Dispose();
        }
    }
}

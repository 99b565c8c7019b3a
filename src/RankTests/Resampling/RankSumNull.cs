namespace RankTests;

/// <summary>U when any m of the N pooled values are equally likely to be the first sample.</summary>
internal readonly ref struct RankSumNull : INullModel
{
    private readonly int m;
    private readonly int n;
    private readonly TiePattern ties;

    public RankSumNull(int m, int n, TiePattern ties, bool continuityCorrection)
        : this(m, n, ties, ties.SumOfSquares(), continuityCorrection)
    {
    }

    /// <summary>For tests that share their ties, and so the ranks' sum of squares.</summary>
    public RankSumNull(int m, int n, TiePattern ties, double squares, bool continuityCorrection)
    {
        this.m = m;
        this.n = n;
        this.ties = ties;

        // E U = mn/2, and Var U = mn Σ (R − R̄)² / (N (N − 1)).
        double pairs = (double)m * n;
        Normal = new(pairs / 2, pairs * squares / (ties.Size * (ties.Size - 1)), continuityCorrection);
    }

    public NormalApproximation Normal { get; }

    public bool HasInformation => ties.Groups > 1;

    public double LogArrangements => Logarithms.OfBinomial(ties.Size, m);

    public NullLaw Law => LinearLaw.OfRankSum(m, TieCounts.Of(ties), Normal.Mean);

    public Cost ExactCost => RankSumDistribution.Estimate(m, n, ties);

    public string ExactLimit => RankSumDistribution.Limit;

    /// <summary>The test of two tables, at any size.</summary>
    public static (double? Z, Significance Significance) Test(
        PooledTable pooled, DirectionalTestOptions options, bool continuityCorrection, CancellationToken token)
    {
        (long m, long n) = (pooled.Sizes[0], pooled.Sizes[1]);
        if (pooled.HasPattern)
        {
            var written = new RankSumNull((int)m, (int)n, pooled.Ties, continuityCorrection);
            double u = (double)(pooled.DoubledSums[0] - Math.BigMul(m, m + 1)) / 2;
            return (written.Normal.Z(u), Significance.Of(written, options.ExtremesOf(u, written.Normal.Mean), options, token));
        }

        double excess = pooled.Deviations[0];
        var normal = new NormalApproximation(0, pooled.RankVariance * ((double)m * n) / pooled.Size, continuityCorrection);
        NullLaw Law() => LinearLaw.OfRankSum(m, pooled.Counts, 0);
        var counted = CountedNull.OfDeals(pooled, normal.PValue, (deviations, _) => deviations[0], Law, RankSumDistribution.Limit);
        return (normal.Z(excess), Significance.Of(counted, options.ExtremesOf(excess, 0), options, token));
    }

    public ITails Exact(Checkpoint checkpoint)
    {
        var key = new NullKey(typeof(RankSumDistribution), [m, n], ties.Counts);
        return NullCache.Shared.Law(key, this, (of, at) => new RankSumDistribution(of.m, of.n, of.ties).Law(at), checkpoint);
    }

    public Chance Asymptotic(Extremes extremes) => Normal.PValue(extremes);

    public Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
    {
        double mean = Normal.Mean;
        return Simulation.Run(RankSumResampler.Of([m, n], ties, deviations => mean + deviations[0]), extremes, settings, checkpoint);
    }
}

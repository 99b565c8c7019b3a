namespace RankTests;

/// <summary>V when each non-zero difference is as likely positive as negative.</summary>
internal readonly ref struct SignedRankNull : INullModel
{
    private readonly TiePattern ties;
    private readonly int rankedZeros;

    public SignedRankNull(TiePattern ties, int rankedZeros, bool continuityCorrection)
    {
        this.ties = ties;
        this.rankedZeros = rankedZeros;

        // E V = Σ R / 2, and Var V = Σ R² / 4.
        double n = ties.Size;
        double meanRank = rankedZeros + ((n + 1) / 2);
        Normal = new(n * meanRank / 2, (ties.SumOfSquares() + (n * meanRank * meanRank)) / 4, continuityCorrection);
    }

    public NormalApproximation Normal { get; }

    public bool HasInformation => ties.Size > 0;

    public double LogArrangements => ties.Size * Math.Log(2);

    public NullLaw Law
    {
        get
        {
            long[] counts = TieCounts.Of(ties);
            return LinearLaw.OfSigns(TieCounts.MidRanks(counts, rankedZeros), counts, Normal.Mean);
        }
    }

    public Cost ExactCost => SignedRankDistribution.Estimate(ties, rankedZeros);

    public string ExactLimit => SignedRankDistribution.Limit;

    public ITails Exact(Checkpoint checkpoint)
    {
        var key = new NullKey(typeof(SignedRankDistribution), [(int)ties.Size, rankedZeros], ties.Counts);
        return NullCache.Shared.Law(
            key,
            this,
            (of, at) => new SignedRankDistribution(of.ties, of.rankedZeros, "options").Law(at),
            checkpoint);
    }

    public Chance Asymptotic(Extremes extremes) => Normal.PValue(extremes);

    public Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
    {
        if (TiedRankSumResampler.Suits(ties.Size, ties.Groups))
        {
            long[] counts = TieCounts.Of(ties);
            double mean = Normal.Mean;
            double[] scores = TieCounts.MidRanks(counts, rankedZeros);
            return Simulation.Run(() => new TiedSignResampler(scores, counts, mean), extremes, settings, checkpoint);
        }

        double[] ranks = ties.MidRanks(offset: rankedZeros);
        return Simulation.Run(() => new SignFlips(ranks), extremes, settings, checkpoint);
    }
}

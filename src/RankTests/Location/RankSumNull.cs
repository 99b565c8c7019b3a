namespace RankTests;

/// <summary>U when any m of the N pooled values are equally likely to be the first sample.</summary>
internal readonly ref struct RankSumNull : INullModel
{
    private readonly int m;
    private readonly int n;
    private readonly TiePattern ties;

    public RankSumNull(int m, int n, TiePattern ties, bool continuityCorrection)
    {
        this.m = m;
        this.n = n;
        this.ties = ties;

        // E U = mn/2, and Var U = mn Σ (R − R̄)² / (N (N − 1)).
        double pairs = (double)m * n;
        Normal = new(pairs / 2, pairs * ties.SumOfSquares() / (ties.Size * (ties.Size - 1)), continuityCorrection);
    }

    public NormalApproximation Normal { get; }

    public bool HasInformation => ties.Groups > 1;

    public double LogArrangements => Logarithms.OfBinomial(ties.Size, m);

    public PValueMethod Fallback => PValueMethod.Asymptotic;

    public Cost ExactCost => RankSumCount.Estimate(m, n, ties);

    public string ExactLimit => RankSumDistribution.Limit;

    public NullDistribution Exact(Checkpoint checkpoint)
    {
        var key = new NullKey(typeof(RankSumDistribution), [m, n], ties.Counts);
        return NullCache.Shared.Find(key) ?? NullCache.Shared.Add(key, new RankSumDistribution(m, n, ties), checkpoint);
    }

    public Chance Asymptotic(Extremes extremes) => Normal.PValue(extremes);

    public Func<Resampler> Resamplers()
    {
        (double[] ranks, int sizeX, int sizeY) = (ties.CentredMidRanks(), m, n);
        return () => new Subsets(ranks, sizeX, sizeY);
    }

    // Only the smaller sample is drawn: the centred ranks of the other add up to the opposite.
    private sealed class Subsets(double[] centredRanks, int m, int n) : Resampler(centredRanks)
    {
        // Resetting copies every score, but a copy is far cheaper than a random pick.
        public override int Work => Math.Min(m, n) + (Scores.Length / 1024);

        public override double Draw(ref RandomStream random, CancellationToken token)
        {
            int drawn = Math.Min(m, n);
            random.Shuffle(Scores.AsSpan(), drawn, token);
            double deviation = Sum(Scores.AsSpan(0, drawn));
            return ((double)m * n / 2) + (drawn == m ? deviation : -deviation);
        }
    }
}

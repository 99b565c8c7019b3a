namespace RankTests;

/// <summary>H when every way to deal the values into groups of the given sizes is equally likely.</summary>
internal readonly ref struct KruskalWallisNull : INullModel
{
    // Ascending, so that neither the cache nor a simulation depends on the order of the groups.
    private readonly int[] sizes;
    private readonly TiePattern ties;
    private readonly double workLimit;

    public KruskalWallisNull(ReadOnlySpan<int> groupSizes, TiePattern ties, PValueMethod method)
    {
        workLimit = method == PValueMethod.Exact ? Cost.Feasible : Cost.Small;
        sizes = groupSizes.ToArray();
        Array.Sort(sizes);
        this.ties = ties;
    }

    // With one value in every group, H is N − 1 whatever the data.
    public bool HasInformation => ties.Groups > 1 && sizes[^1] > 1;

    public double LogArrangements => Logarithms.OfArrangements(sizes);

    // Large groups cannot tell ranks that lie within a ten-thousandth of the range, so those need not all be listed.
    public NullLaw Law => GroupsLaw.Of(
        sizes.Select(size => (long)size),
        Urn.OfRanks(TieCounts.Joined(ties, sizes.Length > 2 && sizes[0] >= 1000 && ties.Groups > 20_000 ? ties.Size / 10_000 : 1)));

    public Cost ExactCost => KruskalWallisCount.Estimate(sizes, ties, workLimit);

    public string ExactLimit => KruskalWallisDistribution.Limit;

    public ITails Exact(Checkpoint checkpoint)
    {
        var key = new NullKey(typeof(KruskalWallisDistribution), sizes, ties.Counts);
        return NullCache.Shared.Law(key, this, (of, at) => new KruskalWallisDistribution(of.sizes, of.ties).Law(at), checkpoint);
    }

    public Chance Asymptotic(Extremes extremes) => Tails.ChiSquared(extremes.High, sizes.Length - 1);

    public Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
    {
        int[] groupSizes = sizes;
        var statistic = new KruskalWallisStatistic(ties);
        return Simulation.Run(
            RankSumResampler.Of(sizes, ties, deviations => statistic.Of(deviations, groupSizes)), extremes, settings, checkpoint);
    }
}

namespace RankTests;

/// <summary>The sum of Kendall's S over two or more independent seasons, in each of which it can vary.</summary>
internal sealed class SeasonalLaw(Season[] seasons) : NullLaw
{
    private readonly double deviation = Math.Sqrt(seasons.Sum(season => season.Variance));

    public override bool CanSimulate => DeepSimulation.Suits(Movers.Sum() + (20L * seasons.Length), 30 + (0.2 * Movers.Max()));

    private (long[] Times, long[] Values)[] Ties =>
        field ??= Array.ConvertAll(seasons, season => (TieCounts.Of(season.Times), TieCounts.Of(season.Values)));

    private IEnumerable<long> Movers => Ties.Select(ties => Math.Min(Others(ties.Times), Others(ties.Values)));

    // Cumulants add up. A season without ties in both variables fills in the others' lumps, but that is not relied on.
    private SmoothCorrelation Smooth
    {
        get
        {
            var sum = new SmoothCorrelation(default, deviation, 0) { HalfStep = 1 / deviation };
            foreach (Season season in seasons)
            {
                double share = Math.Sqrt(season.Variance) / deviation;
                SmoothCorrelation own = Concordance.Smooth(new(season.Times), new(season.Values), share * deviation);
                sum = sum with
                {
                    Cumulants = new(
                        sum.Cumulants.Third + (own.Cumulants.Third * Math.Pow(share, 3)),
                        sum.Cumulants.Fourth + (own.Cumulants.Fourth * Math.Pow(share, 4))),
                    Lumps = Math.Max(sum.Lumps, season.Times.HasTies && season.Values.HasTies ? own.Lumps * share : 0),
                    Unsure = sum.Unsure + (own.Unsure * Math.Pow(share, 4)),
                    HalfStep = Math.Min(sum.HalfStep, own.HalfStep * share),
                };
            }

            return sum;
        }
    }

    public PermutationNull Model(bool continuityCorrection, CancellationToken token)
    {
        var scheme = new PermutationScheme([.. seasons.Select(season => PermutationScheme.Of(season.Times).Strata[0])]);
        ArrangementStatistic Counter()
        {
            PairCounter[] counters = [.. seasons.Select(one => new PairCounter((int)one.Values.Groups, one.Values.HasTies, token))];
            return arrangement =>
            {
                double s = 0;
                for (int i = 0, start = 0; i < seasons.Length; start += seasons[i++].Size)
                {
                    s += counters[i].S(arrangement.Slice(start, seasons[i].Size), seasons[i].Times);
                }

                return s;
            };
        }

        ExactWay counting = SeasonalCount.Way(seasons);
        return new([.. seasons.SelectMany(season => Concordance.Levels(season.Values))], scheme, Counter)
        {
            HasInformation = true,
            LimitLaw = extremes => Concordance.Normal(extremes, deviation, continuityCorrection),
            CreateLaw = () => Ties.All(ties => Math.Min(ties.Times.Length, ties.Values.Length) == 2) ? RankSums() : this,
            Shortcut = (() => counting.Cost, counting.Law, "The exact distribution of seasons reaches about 250 untied values."),
        };
    }

    public override TailEstimate Estimate(Extremes extremes, double tolerance, CancellationToken token) => Smooth.Estimate(extremes);

    public override TailEstimate Refine(TailEstimate estimate, Extremes extremes, CancellationToken token) =>
        estimate.Error <= Promise.Usual || seasons.Max(season => season.Size) > TiltedInversions.Longest
            ? estimate
            : estimate.OrBetter(TailEstimate.Of(extremes, new TiltedInversions(Ties, Smooth).Tail));

    public override Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
    {
        Movers[] movers = Array.ConvertAll(
            Ties,
            ties => Others(ties.Times) <= Others(ties.Values) ? new Movers(ties.Times, ties.Values) : new(ties.Values, ties.Times));
        Chain Create() => new SummedChain([.. movers.Select(own => new TableChain<MovingConcordance>(own, new(own)))]);
        return new DeepSimulation(Create, extremes, settings, checkpoint).Run();
    }

    private static long Others(long[] ties) => ties.Sum() - ties.Max();

    // With two levels in one variable, S is twice the sum of the other's centred ranks at the higher level.
    private LinearLaw RankSums()
    {
        static Pairing Of(long[] two, long[] other) => new(new(new double[] { 0, 2 }, two), Urn.OfRanks(other));
        var strata = Ties.Select(ties => ties.Values.Length == 2 ? Of(ties.Values, ties.Times) : Of(ties.Times, ties.Values));
        return new(Pairing.Gathered(strata), origin: 0, deviation: null);
    }
}

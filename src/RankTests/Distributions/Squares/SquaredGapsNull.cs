namespace RankTests;

/// <summary><see cref="SquaredGaps"/> when every way to deal the values into the groups is equally likely.</summary>
/// <param name="gaps">The statistic.</param>
/// <param name="observed">Its value, on which the cost of counting depends.</param>
/// <param name="limitLaw">The textbook tail at that value.</param>
/// <param name="method">The method that was asked for.</param>
internal sealed class SquaredGapsNull(SquaredGaps gaps, double observed, Func<Chance> limitLaw, PValueMethod method) : NullLaw, INullModel
{
    public const double Tolerance = 1e-11;

    // Steps add up rounding, and two states that are apart by less have nearly one tail.
    private const double WalkingTolerance = 1e-9;

    private const int SpectrumBins = 24;

    // The most cells among which a chain of bins mixes in time.
    private const int MostCells = 160;

    private readonly long[] ascending = [.. gaps.Sizes.Order()];
    private GapSpectrum? spectrum;
    private (NullLaw Law, Extremes Extremes)? leading;
    private ExactWay? way;

    public bool HasInformation => gaps.Counts.Length > 1 && ascending[^1] > 1 && observed > 0;

    public double LogArrangements => Logarithms.OfArrangements<long>(gaps.Sizes);

    public NullLaw Law => this;

    public Cost ExactCost => Way.Cost;

    public string ExactLimit =>
        "The exact distribution reaches about 21 v 21 or three groups of 9, and further with few distinct values or for Cramér-von Mises.";

    public override bool CanSimulate => MembersMove || BinsMove || leading?.Law.CanSimulate == true;

    private ExactWay Way => way ??= HalfPaths.Way(gaps, observed, Tolerance, method == PValueMethod.Exact ? Cost.Feasible : Cost.Small);

    // Beside a tie of nearly all values, the sums over pairs would cancel.
    private bool MembersMove => gaps.Total - ascending[^1] is var members
        && DeepSimulation.Suits(members, 20 + MovingGaps.Nanoseconds(members))
        && gaps.Counts.Max() < 0.999 * gaps.Total;

    private int Bins => Math.Min(gaps.Counts.Length, BinChain.Affordable(ascending.Length));

    private bool BinsMove => Bins * ascending.Length <= MostCells;

    public ITails Exact(Checkpoint checkpoint) => Way.Law(checkpoint);

    public Chance Asymptotic(Extremes extremes) => limitLaw();

    public override TailEstimate Estimate(Extremes extremes, double tolerance, CancellationToken token) =>
        Spectrum(token).Tail(extremes.High, token);

    // With many groups, what the engine knows of the leading term stands in.
    public override TailEstimate Refine(TailEstimate estimate, Extremes extremes, CancellationToken token)
    {
        if (Promise.IsKept(estimate.P, estimate, atAnyDepth: false))
        {
            return estimate;
        }

        if (MembersMove || BinsMove)
        {
            TailEstimate ofLeading = Spectrum(token).ByLeadingTerm(extremes.High, token);
            return Promise.IsKept(ofLeading.P, ofLeading, atAnyDepth: false) ? ofLeading : estimate;
        }

        leading = Spectrum(token).Leading(extremes.High);
        (NullLaw law, Extremes equivalent) = leading.Value;
        return law.Refine(law.Estimate(equivalent, Promise.Usual, token), equivalent, token);
    }

    public override Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
    {
        if (leading is var (law, equivalent))
        {
            return law.Simulate(equivalent, settings, checkpoint);
        }

        bool binsAreValues = Bins == gaps.Counts.Length;
        if (MembersMove && !(BinsMove && binsAreValues && 3 * Bins * gaps.Freedom < gaps.Total - ascending[^1]))
        {
            return new DeepSimulation(MemberChains(), extremes with { Tolerance = WalkingTolerance }, settings, checkpoint).Run();
        }

        var binned = new BinnedGaps(gaps, Bins, checkpoint.Token);
        double bound = binsAreValues
            ? extremes.High
            : Spectrum(checkpoint.Token).Coarsened(extremes.High, new(gaps, binned, checkpoint.Token));
        var coarse = Extremes.AtLeast(bound, WalkingTolerance);
        return new DeepSimulation(() => new BinChain(ascending, binned), coarse, settings, checkpoint).Run();
    }

    // By name, every resample is of the statistic itself.
    Significance INullModel.Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint) => MembersMove
        ? ChainResampler.Run(MemberChains(), extremes with { Tolerance = WalkingTolerance }, settings, checkpoint)
        : Simulation.Run(() => new Dealer(gaps), extremes, settings, checkpoint);

    private GapSpectrum Spectrum(CancellationToken token) => spectrum ??= new(gaps, new(gaps, SpectrumBins, token), token);

    private Func<Chain> MemberChains()
    {
        var movers = new Movers(ascending, gaps.Counts);
        var terms = new MovingGaps.Terms(gaps);
        return () => new TableChain<MovingGaps>(movers, new(terms, movers, ascending));
    }

    // Deals a tie at a time, to the groups in order of size so that their own order does not matter.
    private sealed class Dealer(SquaredGaps gaps) : Resampler([])
    {
        private readonly int[] order = [.. Enumerable.Range(0, gaps.Sizes.Length).OrderByDescending(group => gaps.Sizes[group])];
        private readonly long[] room = new long[gaps.Sizes.Length];
        private readonly GapSum sum = new(gaps);

        public override int Work => (int)Math.Min(gaps.Counts.Sum(LogConcaveDraws.Steps) * room.Length, int.MaxValue);

        public override double Draw(ref RandomStream random, CancellationToken token)
        {
            gaps.Sizes.CopyTo(room, 0);
            sum.Reset();
            long undealt = gaps.Total;
            foreach (long tie in gaps.Counts)
            {
                token.ThrowIfCancellationRequested();
                for (long i = 0, left = tie, places = undealt; left > 0; i++)
                {
                    int group = order[i];
                    long taken = LogConcaveDraws.Marked(new(places, room[group], left), ref random);
                    places -= room[group];
                    room[group] -= taken;
                    left -= taken;
                    if (taken > 0)
                    {
                        sum.Add(group, taken);
                    }
                }

                undealt -= tie;
            }

            return sum.Value;
        }
    }
}

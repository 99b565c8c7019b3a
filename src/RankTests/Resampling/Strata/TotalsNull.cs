namespace RankTests;

/// <summary>Tests of the groups' totals, when each stratum's scores are dealt to its groups at random.</summary>
internal static class TotalsNull
{
    private const string Limit =
        "Two groups reach dozens of strata or about 100 events, and more groups about 100 million combinations of the strata's tables.";

    // The tables of more strata than this are never listed or convolved.
    private const int MostCounted = 1000;

    /// <summary>By Q, whose limit law is χ². A test may know a better law than that of the deals.</summary>
    public static Significance TestSquares(GroupTotals totals, TestOptions options, CancellationToken token, NullLaw? better = null)
    {
        NullLaw Law() => totals.DegreesOfFreedom == 1
            ? new SquaredLaw(new StrataLaw(Pairings(totals, token)))
            : better ?? TotalsLaw.Of(totals, token);
        Chance ChiSquared(Extremes extremes) => Tails.ChiSquared(extremes.High, totals.DegreesOfFreedom);
        return Test(totals, sums => totals.Q(sums), Extremes.AtLeast(totals.Statistic), ChiSquared, Law, options, token);
    }

    /// <summary>For two groups, by twice the smaller tail of the first one's standardised total.</summary>
    public static Significance TestFirst(GroupTotals totals, Func<NullLaw> law, TestOptions options, CancellationToken token)
    {
        int first = totals.Informative[0];
        double deviation = Math.Sqrt(totals.Variances[first]);
        var extremes = Extremes.Of(totals.Excess[first] / deviation, 0, Alternative.TwoSided, TwoSidedRule.TwiceSmallerTail);
        var normal = new NormalApproximation(0, 1, ContinuityCorrection: false);
        return Test(totals, sums => sums[first] / deviation, extremes, normal.PValue, law, options, token);
    }

    /// <summary>For two groups, the first one's sample from each stratum.</summary>
    public static Pairing[] Pairings(GroupTotals totals, CancellationToken token) => Pairing.Gathered(totals.Deals.Select(deal =>
    {
        token.ThrowIfCancellationRequested();
        return Pairing.OfSample(deal.Sizes[0], deal.Scores);
    }));

    private static Significance Test(
        GroupTotals totals,
        Func<double[], double> statistic,
        Extremes extremes,
        Func<Extremes, Chance> limitLaw,
        Func<NullLaw> createLaw,
        TestOptions options,
        CancellationToken token)
    {
        if (totals.DegreesOfFreedom == 0)
        {
            return Significance.OfConstant(options, token);
        }

        var model = new Model(totals, statistic, limitLaw, new(createLaw));
        return Significance.Of(model, extremes with { Tolerance = PermutationNull.Tolerance }, options, token);
    }

    private sealed class Model(GroupTotals totals, Func<double[], double> statistic, Func<Extremes, Chance> limitLaw, Lazy<NullLaw> law)
        : INullModel
    {
        private ExactWay? way;

        public bool HasInformation => true;

        public double LogArrangements => totals.LogArrangements;

        public NullLaw Law => law.Value;

        public Cost ExactCost => Way.Cost;

        public string ExactLimit => Limit;

        private ExactWay Way => way ??= totals.Varied <= MostCounted ? Law.Counting : ExactWay.None;

        public ITails Exact(Checkpoint checkpoint) => Way.Law(checkpoint);

        public Chance Asymptotic(Extremes extremes) => limitLaw(extremes);

        public Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
        {
            Stratum.Deal[] deals = totals.Deals;
            return Simulation.Run(() => new TotalsResampler(deals, totals.Excess.Length, statistic), extremes, settings, checkpoint);
        }
    }
}

namespace RankTests;

/// <summary>Kendall's S, the concordant pairs less the discordant, which the Jonckheere-Terpstra test is made of too.</summary>
/// <param name="S">The statistic.</param>
/// <param name="Z">S in null deviations, or null if one variable is constant.</param>
/// <param name="PairsX">The number of pairs that are not tied in x.</param>
/// <param name="PairsY">The same for y.</param>
/// <param name="Significance">The p-value.</param>
internal readonly record struct Concordance(double S, double? Z, double PairsX, double PairsY, Significance Significance)
{
    public static Concordance Test(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        DirectionalTestOptions options,
        bool continuityCorrection,
        CancellationToken token)
    {
        using var byX = RankedSample.ByPosition(x, token);
        using var byY = RankedSample.ByPosition(y, token);
        using var levels = new Scratch<double>(y.Length);
        byY.WriteRanks(levels.Span, TieMethod.Dense, token);
        var scores = new double[y.Length];
        byX.Arrange(levels.Span, scores);

        var scheme = PermutationScheme.Of(byX.Ties);
        int distinct = (int)byY.Ties.Groups;
        ArrangementStatistic Counter() => new PairCounter(scheme.Strata[0], distinct, token).S;
        double s = Counter()(scores);
        byY.Arrange(levels.Span, scores);

        // S/2 has whole steps, so that is where the correction of ½ belongs.
        double pairsX = byX.Ties.UnequalPairs();
        double pairsY = byY.Ties.UnequalPairs();
        var normal = new NormalApproximation(0, Variance(byX.Ties, byY.Ties) / 4, continuityCorrection);
        long[] tiesX = TieCounts.Of(byX.Ties);
        long[] tiesY = TieCounts.Of(byY.Ties);
        var model = new PermutationNull(scores, scheme, Counter)
        {
            HasInformation = pairsX > 0 && pairsY > 0,
            LimitLaw = extremes => normal.PValue(extremes with { Low = extremes.Low / 2, High = extremes.High / 2 }),
            CreateLaw = () => ConcordanceLaw.Of(tiesX, tiesY, 2 * Math.Sqrt(normal.Variance)),
            Shortcut = byX.Ties.HasTies && byY.Ties.HasTies ? null : Inversions(byX.Ties.HasTies ? byX.Ties : byY.Ties),
        };
        return new(s, model.HasInformation ? normal.Z(s / 2) : null, pairsX, pairsY, model.Test(options.ExtremesOf(s, 0), options, token));
    }

    // Kendall's variance with ties in both variables, arranged so that its terms are all positive: a₂ counts the unequal pairs
    // and a₃ the triples that are not all equal.
    private static double Variance(TiePattern x, TiePattern y)
    {
        double n = x.Size;
        static double Triples(TiePattern ties) => (2 * ties.SumOfSquares()) - ties.UnequalPairs();
        double ofPairs = n > 1 ? 2 * x.UnequalPairs() * y.UnequalPairs() / (n * (n - 1)) : 0;
        return ofPairs + (n > 2 ? 4 * Triples(x) * Triples(y) / (n * (n - 1) * (n - 2)) : 0);
    }

    // With one variable untied, S is the unequal pairs less twice the inversions.
    private static (Func<Cost>, Func<Checkpoint, ITails>, string) Inversions(TiePattern groups)
    {
        int n = (int)groups.Size;
        int[] counts = groups.Counts.ToArray();
        ITails Law(Checkpoint checkpoint)
        {
            var key = new NullKey(typeof(Concordance), [n], counts);
            ILaw law = NullCache.Shared.Law(key, new TiePattern(n, counts), InversionCount.Count, checkpoint);
            return ConcordanceLaw.FromInversions(law, new TiePattern(n, counts).UnequalPairs());
        }

        return (
            () => InversionCount.Estimate(new(n, counts)),
            Law,
            "With ties in at most one variable, the exact distribution reaches 30 million values, or fewer if nearly all of them tie.");
    }
}

using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>Kendall's S, the concordant pairs less the discordant, which the Jonckheere-Terpstra test is made of too.</summary>
/// <param name="S">The statistic.</param>
/// <param name="Z">S in null deviations, or null if one variable is constant.</param>
/// <param name="PairsX">The number of pairs that are not tied in x.</param>
/// <param name="PairsY">The same for y.</param>
/// <param name="FewestLevels">The number of distinct values of the variable that has fewer.</param>
/// <param name="Significance">The p-value.</param>
internal readonly record struct Concordance(double S, double? Z, double PairsX, double PairsY, long FewestLevels, Significance Significance)
{
    public static Concordance Test(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        DirectionalTestOptions options,
        bool continuityCorrection,
        CancellationToken token)
    {
        using var byX = RankedSample.ByPosition(x, token);
        using var arranged = new Scratch<double>(y.Length);
        byX.Arrange(y, arranged.Span);
        using var byY = RankedSample.ByPosition(arranged.Span, token);
        return Test(Count(byX.Ties, byY, token), byX.Ties, byY.Ties, options, continuityCorrection, token);
    }

    /// <summary>The same for an S that is known, with the ties of both variables.</summary>
    public static Concordance Test(
        double s, TiePattern x, TiePattern y, DirectionalTestOptions options, bool continuityCorrection, CancellationToken token)
    {
        var ranksX = new RankMoments(x);
        var ranksY = new RankMoments(y);
        double deviation = Math.Sqrt(Variance(ranksX, ranksY));
        int n = (int)x.Size;
        int[] countsX = x.Counts.ToArray();
        int[] countsY = y.Counts.ToArray();
        Chance LimitLaw(Extremes extremes) => Normal(extremes, deviation, continuityCorrection);
        PermutationNull Written() => WriteOut(new(n, countsX), new(n, countsY), deviation, LimitLaw, token);
        var model = new CorrelationNull(Smooth(ranksX, ranksY, deviation), Written)
        {
            HasInformation = x.Groups > 1 && y.Groups > 1,
            LimitLaw = LimitLaw,
            KnownCost = !x.HasTies || !y.HasTies ? InversionCount.Estimate(x.HasTies ? x : y)
                : n > PermutationNull.LongestVisited ? Cost.Unbounded
                : null,
            IsPromisedAtAnyDepth = IsPromisedAtAnyDepth(ranksX, ranksY),
        };
        Significance significance = model.Test(options.ExtremesOf(s, 0), options, token);
        double? z = model.HasInformation ? s / deviation : null;
        return new(s, z, ranksX.UnequalPairs, ranksY.UnequalPairs, Math.Min(x.Groups, y.Groups), significance);
    }

    /// <summary>S/2 has whole steps, so that is where the correction of ½ belongs.</summary>
    public static Chance Normal(Extremes extremes, double deviation, bool continuityCorrection) =>
        new NormalApproximation(0, deviation * deviation / 4, continuityCorrection)
            .PValue(extremes with { Low = extremes.Low / 2, High = extremes.High / 2 });

    public static SmoothCorrelation Smooth(in RankMoments x, in RankMoments y, double deviation) => SmoothCorrelation.OfRanks(x, y)
        .AsKendalls(x.Size, x.DistinctTriples * y.DistinctTriples, deviation, Math.Max(x.Levels, y.Levels) < x.Size);

    public static bool IsPromisedAtAnyDepth(in RankMoments x, in RankMoments y) =>
        Math.Min(x.Levels, y.Levels) == 2 || Math.Min(x.Levels, y.Levels) == x.Size;

    /// <summary>Kendall's variance with ties in both variables, from terms that are all positive.</summary>
    public static double Variance(in RankMoments x, in RankMoments y)
    {
        // Besides the unequal pairs, it counts the triples that are not all equal.
        double n = x.Size;
        static double Triples(in RankMoments ranks) => (2 * ranks.Squares) - ranks.UnequalPairs;
        double ofPairs = n > 1 ? 2 * x.UnequalPairs * y.UnequalPairs / (n * (n - 1)) : 0;
        return ofPairs + (n > 2 ? 4 * Triples(x) * Triples(y) / (n * (n - 1) * (n - 2)) : 0);
    }

    /// <summary>S, when the tags of the second variable are places in the order of the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long Count(TiePattern first, RankedSample second, CancellationToken token)
    {
        int n = (int)first.Size;
        using var rented = new Scratch<int>(n);
        using var rentedLevels = new Scratch<int>(n);
        Span<int> places = rented.Span;
        Span<int> levels = rentedLevels.Span;
        SortEntry.Separate(second.Entries, levels, places);
        for (int level = 0, start = 0; level < first.Counts.Length; start += first[level++])
        {
            levels.Slice(start, first[level]).Fill(level);
        }

        foreach (ref int place in first.HasTies ? places : [])
        {
            token.ThrowIfCancellationRequested();
            place = levels[place];
        }

        return new PairCounter((int)first.Groups, first.HasTies, token).S<int>(places, second.Ties);
    }

    /// <summary>The level of every value in ascending order, counted from 1.</summary>
    public static double[] Levels(TiePattern ties)
    {
        var levels = new double[ties.Size];
        for (int level = 0, start = 0; level < ties.Groups; start += ties[level++])
        {
            levels.AsSpan(start, ties[level]).Fill(level + 1);
        }

        return levels;
    }

    /// <summary>The counted law of the inversions among groups, which is kept for later calls.</summary>
    public static ILaw CountedInversions(TiePattern groups, Checkpoint checkpoint) =>
        NullCache.Shared.Law(new(typeof(Concordance), [(int)groups.Size], groups.Counts), groups, InversionCount.Count, checkpoint);

    private static PermutationNull WriteOut(
        TiePattern x, TiePattern y, double deviation, Func<Extremes, Chance> limit, CancellationToken token)
    {
        double[] levels = Levels(y);
        var scheme = PermutationScheme.Of(x);
        long[] tiesX = TieCounts.Of(x);
        long[] tiesY = TieCounts.Of(y);
        ArrangementStatistic Counter()
        {
            var counter = new PairCounter(tiesY.Length, tiesY.Length < levels.Length, token);
            return arrangement => counter.S(arrangement, new(levels.Length, scheme.Strata[0]));
        }

        return new(levels, scheme, Counter)
        {
            HasInformation = deviation > 0,
            LimitLaw = limit,
            CreateLaw = () => ConcordanceLaw.Of(tiesX, tiesY, deviation),
            Shortcut = x.HasTies && y.HasTies ? null : Inversions(x.HasTies ? x : y),
        };
    }

    // With one variable untied, S is the unequal pairs less twice the inversions.
    private static (Func<Cost>, Func<Checkpoint, ITails>, string) Inversions(TiePattern groups)
    {
        int n = (int)groups.Size;
        int[] counts = groups.Counts.ToArray();
        ITails Law(Checkpoint checkpoint) =>
            ConcordanceLaw.FromInversions(CountedInversions(new(n, counts), checkpoint), new TiePattern(n, counts).UnequalPairs());

        return (
            () => InversionCount.Estimate(new(n, counts)),
            Law,
            "With ties in at most one variable, the exact distribution reaches 30 million values, or fewer if nearly all of them tie.");
    }
}

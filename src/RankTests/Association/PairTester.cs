using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>Gives a pair of a matrix its p-value, by the quickest way that keeps the promise. It serves one thread.</summary>
/// <param name="options">The settings.</param>
/// <param name="isKendall">Whether the statistic is Kendall's S, or else Spearman's sum.</param>
/// <param name="known">What the single call's engine has found so far, for pairs with the same ties and statistic.</param>
/// <param name="token">Cancels the work.</param>
internal sealed class PairTester(
    CorrelationMatrixOptions options, bool isKendall, ConcurrentDictionary<PairTester.Key, Significance> known, CancellationToken token)
{
    // The limit law is reported if it is this close.
    private const double Close = 0.05;

    // Up to so many untied rows, all pairs share one quick table of Kendall's S.
    private const int Tabled = 50;

    private const int MostKnown = 100_000;

    // The progress is that of the matrix, and not of one test.
    private readonly CorrelationMatrixOptions settings = options with { Progress = null };
    private readonly LogFactorials factorials = new();
    private readonly QuickRankSum rankSum = new();

    // The margins of the last pair, and the |z| up to which the limit law has been found close for them. Untied pairs all share it.
    private (RankMargin? X, RankMargin? Y, double Z) close;

    /// <summary>The correlation, the standardised statistic and the p-value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Statistic, double Z, Significance Significance) Test(ColumnPair pair, double sum)
    {
        ref readonly RankMoments x = ref pair.X.Margin.Ranks;
        ref readonly RankMoments y = ref pair.Y.Margin.Ranks;
        if (x.Levels < 2 || y.Levels < 2)
        {
            return (0, 0, Significance.Uninformed(settings));
        }

        double deviation = isKendall ? Math.Sqrt(Concordance.Variance(x, y)) : 1;
        double statistic = isKendall ? PairCounts.Of(x, y).TauB(sum) : RankProducts.Rho(sum, x, y)!.Value;
        double observed = isKendall ? sum : RankProducts.Z(statistic, x.Size);
        Extremes extremes = settings.ExtremesOf(observed, 0);
        Significance? quick = settings.Method switch
        {
            PValueMethod.Asymptotic => Limit(pair, extremes, deviation),
            PValueMethod.Auto when Math.Abs(statistic) == 1 => Perfect(pair.X.Ties, statistic > 0, extremes),
            PValueMethod.Auto => Default(pair, sum, observed / deviation, extremes, deviation),
            _ => null,
        };
        return (statistic, observed / deviation, quick ?? Slowly(pair, sum));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Significance? Default(ColumnPair pair, double sum, double z, Extremes extremes, double deviation)
    {
        ref readonly RankMoments x = ref pair.X.Margin.Ranks;
        ref readonly RankMoments y = ref pair.Y.Margin.Ranks;
        if (isKendall && x.Size <= Tabled && Math.Min(x.Levels, y.Levels) == x.Size)
        {
            return null;
        }

        bool isLikeTheLast = pair.X.Margin.IsLike(close.X) && pair.Y.Margin.IsLike(close.Y);
        if (isLikeTheLast && Math.Abs(z) <= close.Z)
        {
            return Limit(pair, extremes, deviation);
        }

        // Student's t makes ρ √(n − 1) a symmetric beta variable.
        SmoothCorrelation smooth = isKendall ? Concordance.Smooth(x, y, deviation) : SmoothCorrelation.OfRanks(x, y);
        if (smooth.DistanceFrom(isKendall ? 0 : -6.0 / (x.Size + 1), Math.Abs(z)) <= Close)
        {
            close = (pair.X.Margin, pair.Y.Margin, Math.Abs(z));
            return Limit(pair, extremes, deviation);
        }

        if (Math.Min(x.Levels, y.Levels) == 2)
        {
            return x.Levels == 2 ? OfTwoSamples(pair.X.Ties, pair.Y.Ties, sum) : OfTwoSamples(pair.Y.Ties, pair.X.Ties, sum);
        }

        TailEstimate estimate = smooth.Roughness(Math.Abs(z)) > Close && SharedRows.Suits(pair.X.Margin, pair.Y.Margin)
            ? TailEstimate.Of(extremes, new SharedRows(pair.X.Margin, pair.Y.Margin, isKendall, factorials).Tail)
            : TailEstimate.Unknown;
        estimate = estimate.Error > Close ? estimate.OrBetter(smooth.Estimate(extremes)) : estimate;
        return Kept(pair, estimate) ?? Simulated(pair, extremes) ?? Kept(pair, Law(pair, deviation).Refine(estimate, extremes, token));
    }

    // A p-value so small that it may be under that of one arrangement is left to the engine's floor.
    private Significance? Kept(ColumnPair pair, TailEstimate estimate)
    {
        ref readonly RankMoments x = ref pair.X.Margin.Ranks;
        ref readonly RankMoments y = ref pair.Y.Margin.Ranks;
        return Promise.IsKept(estimate.P, estimate, isKendall && Concordance.IsPromisedAtAnyDepth(x, y))
            && -estimate.P.Log < Math.Min(LeastLogArrangements(x), LeastLogArrangements(y))
            ? new(estimate.P, PValueMethod.Saddlepoint)
            : null;
    }

    // The places of the largest tie, times the orders of the other levels.
    private double LeastLogArrangements(in RankMoments ranks) =>
        factorials[ranks.Size] - factorials[ranks.LargestTie] - factorials[ranks.Size - ranks.LargestTie] + factorials[ranks.Levels - 1];

    // A stated number of resamples is the engine's to obey.
    private Significance? Simulated(ColumnPair pair, Extremes extremes) =>
        settings.MonteCarlo?.Resamples is null && SharedRowsSimulation.Suits(pair.X.Margin.Ranks, pair.Y.Margin.Ranks)
            ? new SharedRowsSimulation(pair.X.Ties, pair.Y.Ties, isKendall).Run(extremes, settings.MonteCarlo?.Seed ?? 0, token)
            : null;

    private NullLaw Law(ColumnPair pair, double deviation) => isKendall
        ? ConcordanceLaw.Of(TieCounts.Of(pair.X.Ties), TieCounts.Of(pair.Y.Ties), deviation)
        : new LinearLaw([new(Urn.OfRanks(TieCounts.Of(pair.X.Ties)), Urn.OfRanks(TieCounts.Of(pair.Y.Ties)))], 0, 1);

    // Where the limit law says 0, the single call has a floor.
    private Significance? Limit(ColumnPair pair, Extremes extremes, double deviation) =>
        (isKendall ? Concordance.Normal(extremes, deviation, false) : RankProducts.Student(extremes, pair.X.Ties)) is { Value: > 0 } p
            ? new(p, PValueMethod.Asymptotic)
            : null;

    // Only one arrangement is as extreme in this direction. Whether one is as far in the other is left to the engine.
    private Significance? Perfect(TiePattern ties, bool rises, Extremes extremes)
    {
        double logArrangements = factorials[ties.Size];
        foreach (int count in ties.Counts)
        {
            logArrangements -= factorials[count];
        }

        // Few arrangements are divided plainly, so that one in twenty is the double 0.05.
        Chance one = logArrangements < 20 ? Chance.FromValue(1 / Math.Round(Math.Exp(logArrangements))) : Chance.FromLog(-logArrangements);
        return extremes.TwiceSmaller ? new(one.Plus(one), PValueMethod.Exact)
            : double.IsInfinity(rises ? extremes.Low : extremes.High) ? new(one, PValueMethod.Exact)
            : double.IsInfinity(rises ? extremes.High : extremes.Low) ? new(Chance.Certain, PValueMethod.Exact)
            : null;
    }

    // Against two values either statistic is a rank sum: S is 2 (U − mn/2), and Spearman's sum is N/4 times that.
    private Significance OfTwoSamples(TiePattern samples, TiePattern ranks, double sum)
    {
        long m = samples[1];
        double mean = m * (double)samples[0] / 2;
        double u = mean + (Math.Round(isKendall ? sum : 4 * sum / samples.Size) / 2);
        rankSum.Load(ranks);
        return rankSum.Test(ranks, m, settings.ExtremesOf(u, mean), token);
    }

    private Significance Slowly(ColumnPair pair, double sum)
    {
        static IReadOnlyList<int> Counts(TiePattern ties) => ValueList.Of(ties.Counts.ToArray());
        var key = new Key(sum, pair.X.Ties.Size, Counts(pair.X.Ties), Counts(pair.Y.Ties));
        if (!known.TryGetValue(key, out Significance found))
        {
            found = isKendall
                ? Concordance.Test(sum, pair.X.Ties, pair.Y.Ties, settings, continuityCorrection: false, token).Significance
                : RankProducts.Test(sum, pair.X.Ties, pair.Y.Ties, settings, token);
            if (key.X.Count + key.Y.Count <= 64 && known.Count < MostKnown)
            {
                known.TryAdd(key, found);
            }
        }

        return found;
    }

    internal readonly record struct Key(double Sum, long Size, IReadOnlyList<int> X, IReadOnlyList<int> Y);
}

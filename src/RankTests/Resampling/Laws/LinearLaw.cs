namespace RankTests;

/// <summary>A statistic that is origin + deviation × the standardised sum of weights × scores over one or more strata.</summary>
internal sealed class LinearLaw : NullLaw
{
    // The saddlepoint takes each stratum's sizes from Stirling's formula, whose errors add up over many small ones.
    private const int SmallStratum = 24;

    private readonly Pairing[] strata;
    private readonly double origin;
    private readonly double deviation;
    private readonly double ofSum;
    private readonly double rounding;
    private Draw[]? draws;

    /// <param name="strata">In none are all the weights, or all the scores, equal.</param>
    /// <param name="origin">The statistic's mean.</param>
    /// <param name="deviation">Its deviation; null if it is the sum itself.</param>
    /// <param name="rounding">The relative difference within which two standardised sums are equal.</param>
    public LinearLaw(Pairing[] strata, double origin, double? deviation, double rounding = 1e-12)
    {
        this.strata = strata;
        this.origin = origin;
        this.rounding = rounding;
        ofSum = Math.Sqrt(strata.Sum(stratum => stratum.Copies * stratum.Variance));
        this.deviation = deviation ?? ofSum;
    }

    public override bool HasSaddlepoint => Array.TrueForAll(strata, stratum => stratum.IsDraw);

    public override bool IsPromisedAtAnyDepth => Array.TrueForAll(strata, stratum => stratum.Weights.Levels == 2);

    public override ExactWay Counting => ExactWay.Cheapest(StrataCount.Way(strata, ofSum, rounding), OfOneTable).Scaled(origin, deviation);

    public override bool CanSimulate => strata is [{ Copies: 1 } only] && DeepSimulation.Suits(only.Sides.Moving.Others, 24);

    private ExactWay OfOneTable => strata is [{ Copies: 1 } only]
        ? ExactWay.Cheapest(
            TableListing.Way(only.Weights.Counts, only.Scores.Counts, () => table => only.Sum(table) / ofSum, rounding),
            TinySample.Way(only, ofSum))
        : ExactWay.None;

    /// <summary>The sum of a sample's mid-ranks, with its mean put at a value.</summary>
    public static LinearLaw OfRankSum(long size, long[] ties, double mean)
    {
        var ranks = Urn.OfRanks(ties);
        return new([Pairing.OfSample(size, ranks)], mean, null, ranks.Tolerance(1e-12));
    }

    /// <summary>The sum of the scores that get a positive sign, with its mean put at a value.</summary>
    public static LinearLaw OfSigns(double[] scores, long[] counts, double mean) => new([Pairing.OfTosses(scores, counts)], mean, null);

    public override TailEstimate Estimate(Extremes extremes, double tolerance, CancellationToken token) =>
        TailEstimate.Of(extremes, (sign, bound) => Tail(sign, (bound - (sign * origin)) / deviation, tolerance, token));

    public override TailEstimate Refine(TailEstimate estimate, Extremes extremes, CancellationToken token) =>
        HasSaddlepoint || estimate.Error <= Promise.Usual ? estimate : estimate.OrBetter(
            TailEstimate.Of(extremes, (sign, bound) => TiltedTable.Tail(strata[0], sign, (bound - (sign * origin)) / deviation, token)));

    /// <summary>P(sign × the standardised sum ≥ z).</summary>
    public TailEstimate Tail(int sign, double z, double tolerance, CancellationToken token)
    {
        if (!HasSaddlepoint)
        {
            return AtTheEnd(strata[0], sign, z) ?? ManyLevels.Tail(strata[0], ManyLevels.Smooth(strata[0]), sign, z, token);
        }

        draws ??= [.. strata.Select(stratum => Simplified(stratum, token).AsDraw())];
        Draw[] signed = sign > 0 ? draws : Array.ConvertAll(draws, draw => draw.Negated());
        double bound = signed.Sum(draw => draw.Copies * draw.Mean) + (z * ofSum);
        return ScoreSum.Tail(signed, bound, (ofSum * Rounding.Slack(z, rounding)) + (4e-16 * Math.Abs(bound)), tolerance, token);
    }

    /// <summary>The same for a statistic that is only nearly this sum. A lump at the bound may then lie on either side of it.</summary>
    public TailEstimate NearlyTail(int sign, double z, CancellationToken token)
    {
        const double Margin = 0.02;
        TailEstimate tail = Tail(sign, z, Promise.Usual, token);
        double hazard = Math.Max(z, 0) + 0.8;
        if (hazard * strata[0].Jump < 0.05 || tail.P.Value < Promise.Overwhelming)
        {
            return tail;
        }

        double Change(double by) => Math.Abs(Tail(sign, z + by, Promise.Usual, token).P.Log - tail.P.Log);
        return tail with { Error = tail.Error + Math.Max(0, Math.Max(Change(-Margin), Change(Margin)) - (1.5 * hazard * Margin)) };
    }

    public override Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
    {
        (Urn moving, Urn other) = strata[0].Sides;
        var movers = new Movers(moving.Counts, other.Counts);
        Chain Create() => new TableChain<MovingSum>(movers, new(movers, moving, other, 1 / ofSum));
        Extremes standardised = extremes with
        {
            Low = (extremes.Low - origin) / deviation,
            High = (extremes.High - origin) / deviation,
            Tolerance = 1e-10,
        };
        return new DeepSimulation(Create, standardised, settings, checkpoint).Run();
    }

    // A perfect correlation has the chance of its one table. The mirror image of a strong one may lie beyond any table.
    private TailEstimate? AtTheEnd(Pairing pairing, int sign, double z)
    {
        (double sum, List<long> cells) = pairing.Extreme(sign);
        if (z * ofSum < sum * (1 - 1e-13) || z * ofSum > sum * (1 + 1e-10))
        {
            return z * ofSum < sum ? null : new(Chance.Impossible, 0);
        }

        double log = Logarithms.OfArrangements<long>([.. cells]) - pairing.Weights.LogArrangements - pairing.Scores.LogArrangements;
        return new(Chance.FromLog(log), 0);
    }

    // Among several strata, the copies of a small one are independent values from its counted law.
    private Pairing Simplified(Pairing stratum, CancellationToken token)
    {
        if (stratum.Scores.Total > SmallStratum || (strata.Length == 1 && stratum.Copies == 1))
        {
            return stratum;
        }

        // Real-valued scores can have millions of sums, and are smooth long before that.
        bool isWholeSum = stratum.Weights.Levels == 2 && stratum.Scores.Step > 0;
        if (!isWholeSum && StrataCount.NanosecondsOf(stratum) > Math.Max(2e4, Cost.Small / 10 / strata.Length))
        {
            return stratum;
        }

        return StrataCount.AsIndependent(stratum, token);
    }
}

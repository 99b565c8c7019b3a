namespace RankTests;

/// <summary>One of two groups' weighted events, standardised: a sum of independent hypergeometric counts, one for each time.</summary>
/// <param name="totals">The tables.</param>
/// <param name="ties">How much of the observed count's own chance belongs to each tail.</param>
/// <param name="token">Cancels the work.</param>
internal sealed class EventsLaw(GroupTotals totals, TieShares ties, CancellationToken token) : NullLaw
{
    // More tables than this are pooled by their weight and their share.
    private const int MostKept = 150;
    private const int WeightBins = 48;
    private const int ShareBins = 12;

    private readonly int first = totals.Informative[0];
    private readonly double deviation = Math.Sqrt(totals.Variances[totals.Informative[0]]);
    private (SmoothCorrelation Law, double Least, double Most)? smooth;
    private (LinearLaw Law, double Observed, double Deviation)? pooled;

    public override bool HasSaddlepoint => true;

    public override ExactWay Counting => ties == TieShares.Whole && totals.Varied <= MostKept
        ? StrataCount.Way(Tables, deviation, PermutationNull.Tolerance)
        : ExactWay.None;

    private double Skewness => totals.Thirds[first] / Math.Pow(deviation, 3);

    private Pairing[] Tables => field ??= TotalsNull.Pairings(totals, token);

    private LinearLaw OfTables => field ??= new(Tables, 0, 1, PermutationNull.Tolerance);

    public override TailEstimate Estimate(Extremes extremes, double tolerance, CancellationToken token) =>
        TailEstimate.Of(extremes, (sign, z) =>
        {
            TailEstimate whole = Tail(sign, z, tolerance);
            double share = sign > 0 ? ties.Upper : ties.Lower;

            // Nothing lies beyond the most extreme count, so it keeps all its chance.
            if (share == 1 || Tail(sign, z + (1 / deviation), tolerance).P.Log is not (> double.NegativeInfinity and double beyond))
            {
                return whole;
            }

            double kept = double.Lerp(Math.Exp(Math.Min(0, beyond - whole.P.Log)), 1, share);
            return whole with { P = Chance.FromLog(whole.P.Log + Math.Log(kept)) };
        });

    private TailEstimate Tail(int sign, double z, double tolerance)
    {
        if (totals.Varied <= MostKept)
        {
            return OfTables.Tail(sign, z, tolerance, token);
        }

        // The fourth cumulant is at most the square of the largest jump, which often spares a pass over the tables.
        double jump = totals.Widest / deviation;
        if (new SmoothCorrelation(new(Skewness, 0), 1, jump, jump * jump).Tail(sign, z) is var rough && rough.Error <= tolerance)
        {
            return rough;
        }

        (SmoothCorrelation law, double least, double most) = smooth ??= Smooth();
        TailEstimate tail = law.Tail(sign, z);
        if (tail.Error <= Math.Max(tolerance, -tail.P.Log / 200))
        {
            return tail;
        }

        (LinearLaw ofPools, double observed, double ownDeviation) = pooled ??= Pooled(least, most);
        double beyondObserved = (z * deviation) - (sign * totals.Excess[first]);
        beyondObserved = Math.Abs(beyondObserved) < 1e-6 * most ? 0 : beyondObserved;
        return tail.OrBetter(ofPools.Tail(sign, ((sign * observed) + beyondObserved) / ownDeviation, tolerance, token));
    }

    // The law from its cumulants, and the range of the weights.
    private (SmoothCorrelation Law, double Least, double Most) Smooth()
    {
        double fourth = 0;
        double least = double.PositiveInfinity;
        double most = 0;
        foreach (Stratum table in totals.Strata)
        {
            if (EventCount.Of(table, first) is { Variance: > 0 } count)
            {
                double square = count.Weight * count.Weight;
                fourth += square * square * count.Fourth;
                least = Math.Min(least, count.Weight);
                most = Math.Max(most, count.Weight);
            }
        }

        var cumulants = new Cumulants(Skewness, fourth / Math.Pow(deviation, 4));
        double jump = most / deviation;
        return (least == most ? new(cumulants, 1, 0) { HalfStep = jump / 2 } : new(cumulants, 1, jump), least, most);
    }

    // Tables with about one weight and share add up to a binomial count with their mean and variance. The observed events are weighted
    // as the pools are, so that they stay on the law's lumps.
    private (LinearLaw Law, double Observed, double Deviation) Pooled(double least, double most)
    {
        Dictionary<(int, int, int), EventCount> pools = [];
        foreach (Stratum table in totals.Strata)
        {
            if (EventCount.Of(table, first) is { Variance: > 0 } count)
            {
                int bin = most > least ? (int)(WeightBins * Math.Sqrt((count.Weight - least) / (most - least))) : 0;
                (int, int, int) key = (bin, (int)(ShareBins * (1 - (count.Variance / count.Mean))), count.Sign);
                pools[key] = pools.TryGetValue(key, out EventCount pool) ? pool.Plus(count) : count;
            }
        }

        (Pairing Law, double Excess)[] binomials = [.. pools.OrderBy(pool => pool.Key).Select(pool => pool.Value.AsBinomial(token))];
        Pairing[] laws = Array.ConvertAll(binomials, binomial => binomial.Law);
        return (new(laws, 0, 1, 1e-9), binomials.Sum(binomial => binomial.Excess), Math.Sqrt(laws.Sum(law => law.Variance)));
    }
}

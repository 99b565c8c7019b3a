namespace RankTests;

/// <summary>The standardised sum of weights × scores over strata, each of which may have many levels in both.</summary>
/// <remarks>
/// A <see cref="LinearLaw"/> of several strata needs a margin of at most three levels in each. A stratum with more becomes one value from
/// its counted law, if that is cheap. If not, it is large enough for its cumulants, or else few enough items move to simulate them.
/// </remarks>
internal sealed class StrataLaw(Pairing[] strata) : NullLaw
{
    private readonly double deviation = Math.Sqrt(strata.Sum(stratum => stratum.Copies * stratum.Variance));
    private LinearLaw? ofDraws;

    public override bool HasSaddlepoint { get; } =
        strata.Sum(stratum => stratum.IsDraw ? 0 : StrataCount.NanosecondsOf(stratum)) <= Cost.Small;

    public override bool IsPromisedAtAnyDepth => Array.TrueForAll(strata, stratum => stratum.Weights.Levels == 2);

    public override ExactWay Counting => StrataCount.Way(strata, deviation, PermutationNull.Tolerance);

    public override bool CanSimulate =>
        !HasSaddlepoint && DeepSimulation.Suits(strata.Sum(stratum => stratum.Copies * (20 + stratum.Sides.Moving.Others)), 24);

    public override TailEstimate Estimate(Extremes extremes, double tolerance, CancellationToken token)
    {
        if (!HasSaddlepoint)
        {
            return Smooth().Estimate(extremes);
        }

        ofDraws ??= new(Draws(token), 0, 1, PermutationNull.Tolerance);
        return ofDraws.Estimate(extremes, tolerance, token);
    }

    public override Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
    {
        Chain Of(Pairing stratum)
        {
            (Urn moving, Urn other) = stratum.Sides;
            var movers = new Movers(moving.Counts, other.Counts);
            return new TableChain<MovingSum>(movers, new(movers, moving, other, 1 / deviation));
        }

        Chain Create() => new SummedChain([.. strata.SelectMany(stratum => Enumerable.Repeat(stratum, stratum.Copies)).Select(Of)]);
        return new DeepSimulation(Create, extremes, settings, checkpoint).Run();
    }

    // A stratum of two items adds a fixed amount, with a sign that is tossed. Many kinds of those make one draw.
    private Pairing[] Draws(CancellationToken token)
    {
        Pairing[] pairs = Array.FindAll(strata, stratum => stratum.Scores.Total == 2);
        IEnumerable<Pairing> parts = strata;
        if (pairs.Length > 1)
        {
            double[] gains = Array.ConvertAll(pairs, pair => pair.Weights.Range * pair.Scores.Range);
            var tossed = Urn.Of(gains, Array.ConvertAll(pairs, pair => (long)pair.Copies), token);
            parts = strata.Where(stratum => stratum.Scores.Total > 2).Append(Pairing.OfTosses([.. tossed.Scores], [.. tossed.Counts]));
        }

        return [.. parts.Select(stratum => stratum.IsDraw ? stratum : StrataCount.AsIndependent(stratum, token))];
    }

    // Cumulants add up.
    private SmoothCorrelation Smooth()
    {
        var sum = new SmoothCorrelation(default, 1, 0);
        foreach (Pairing stratum in strata)
        {
            double share = Math.Sqrt(stratum.Variance) / deviation;
            SmoothCorrelation own = ManyLevels.Smooth(stratum);
            sum = sum with
            {
                Cumulants = new(
                    sum.Cumulants.Third + (stratum.Copies * own.Cumulants.Third * Math.Pow(share, 3)),
                    sum.Cumulants.Fourth + (stratum.Copies * own.Cumulants.Fourth * Math.Pow(share, 4))),
                Lumps = Math.Max(sum.Lumps, own.Lumps * share),
            };
        }

        return sum;
    }
}

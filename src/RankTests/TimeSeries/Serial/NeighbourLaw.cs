namespace RankTests;

/// <summary>The standardised sum of the products of neighbours, when some mid-ranks stand round a circle in random order.</summary>
/// <remarks>
/// The ranks are measured from the commonest one, which adds only a constant. In a series of mostly zeros, the sum is then over the
/// few pairs of other values that touch, and nothing cancels.
/// </remarks>
internal sealed class NeighbourLaw : NullLaw
{
    private readonly Urn ranks;
    private readonly double common;

    /// <param name="ranks">The mid-ranks less their mean.</param>
    public NeighbourLaw(Urn ranks)
    {
        this.ranks = ranks;
        common = ranks.Scores[ranks.Commonest];

        // Wald and Wolfowitz (1943).
        double n = ranks.Total;
        double squared = ranks.Squares * ranks.Squares;
        double variance = ((squared - ranks.FourthPowers) / (n - 1))
            + ((squared - (2 * ranks.FourthPowers)) / ((n - 1) * (n - 2)))
            - (squared / ((n - 1) * (n - 1)));
        Mean = Constant - (ranks.Squares / (n - 1));
        Deviation = Math.Sqrt(variance);
    }

    public bool Varies => ranks.Total > 3 && ranks.Others > 1;

    public double Mean { get; }

    public double Deviation { get; }

    public override bool CanSimulate => IsSparse || DeepSimulation.Suits(ranks.Others, 30);

    // What the sum has more than that of the centred ranks.
    private double Constant => ranks.Total * common * common;

    // Fewer than two pairs of the other values are expected to touch.
    private bool IsSparse => (double)ranks.Others * ranks.Others < 2.0 * ranks.Total && 2 * ranks.Others < ranks.Total;

    // The sum is nearly that of the ranks paired with a shuffled copy of themselves.
    private LinearLaw Paired => field ??= new([new(ranks, ranks)], 0, 1);

    /// <summary>The sum for mid-ranks that count from 1.</summary>
    public double SumOf(ReadOnlySpan<double> order)
    {
        double origin = common + ((ranks.Total + 1) / 2.0);
        double previous = order[^1] - origin;
        double sum = 0;
        foreach (double rank in order)
        {
            sum += previous * (rank - origin);
            previous = rank - origin;
        }

        return sum;
    }

    public double Correlation(double sum) => Math.Clamp((sum - Constant) / ranks.Squares, -1, 1);

    public PermutationNull Model(TiePattern ties) =>
        new(ties.MidRanks(), PermutationScheme.Of(new(ties.Size, [])), () => order => (SumOf(order) - Mean) / Deviation)
        {
            HasInformation = true,
            LimitLaw = new NormalApproximation(0, 1, ContinuityCorrection: false).PValue,
            CreateLaw = () => ranks.Levels == 2 ? Runs() : this,
        };

    public override TailEstimate Estimate(Extremes extremes, double tolerance, CancellationToken token) => IsSparse
        ? TailEstimate.Unknown
        : TailEstimate.Of(extremes, (sign, bound) => Adjusted(Paired.Tail(sign, AsPaired(sign, bound), tolerance, token), sign));

    public override TailEstimate Refine(TailEstimate estimate, Extremes extremes, CancellationToken token)
    {
        TailEstimate Tail(int sign, double bound) =>
            Adjusted(TiltedTable.Tail(new(ranks, ranks), sign, AsPaired(sign, bound), token), sign);
        return IsSparse || estimate.Error <= Promise.Usual ? estimate : estimate.OrBetter(TailEstimate.Of(extremes, Tail));
    }

    public override Significance Simulate(Extremes extremes, MonteCarloOptions settings, Checkpoint checkpoint)
    {
        double[] weights = Array.ConvertAll(ranks.Scores.ToArray(), rank => rank - common);
        if (IsSparse)
        {
            double[] others = [.. Enumerable.Range(0, ranks.Levels).Where(level => level != ranks.Commonest)
                .SelectMany(level => Enumerable.Repeat(weights[level], (int)ranks.Counts[level]))];
            double Sum(double z, int side) => Mean + (Deviation * (z + (side * Rounding.Slack(z, extremes.Tolerance))));
            Extremes ofSums = extremes with { Low = Sum(extremes.Low, 1), High = Sum(extremes.High, -1) };
            return new TouchingPairs(others, ranks.Total).Run(ofSums, settings, checkpoint);
        }

        var movers = new Movers(ranks.Counts, TieCounts.Of(new(ranks.Total, [])));
        Chain Create() => new TableChain<MovingNeighbours>(movers, new(movers, weights, Mean, Deviation));
        return new DeepSimulation(Create, extremes, settings, checkpoint).Run();
    }

    // With m of the rarer value, the number of them that follow another is that of the marked among m − 1 drawn from n − 1.
    private LinearLaw Runs() => new(
        [Pairing.OfSample(ranks.Others - 1, new(new double[] { 0, 1 }, new[] { ranks.Total - 1 - ranks.Others, ranks.Others }))],
        0,
        1,
        PermutationNull.Tolerance);

    private double PairedDeviation => ranks.Squares / Math.Sqrt(ranks.Total - 1);

    private double AsPaired(int sign, double bound) => ((bound * Deviation) + (sign * (Mean - Constant))) / PairedDeviation;

    // No value is its own neighbour, which lowers the mean and the variance a little. The tail is moved for that, since moving the bound
    // could carry it past a lump.
    private TailEstimate Adjusted(TailEstimate paired, int sign)
    {
        if (!double.IsFinite(paired.P.Log) || paired.P.Value >= 1)
        {
            return paired with { Error = paired.P.Value >= 1 ? paired.Error : double.PositiveInfinity };
        }

        double z = Quantiles.Normal(paired.P);
        double moved = ((z * PairedDeviation) - (sign * (Mean - Constant))) / Deviation;
        double reach = Math.Max(z, 1);
        double crowding = reach * reach * (ranks.Kurtosis + 3) / ranks.Total;
        return paired with { P = Tails.Normal(moved), Error = paired.Error + (crowding * (0.3 + crowding)) };
    }
}

namespace RankTests;

/// <summary>The default p-value of a rank sum in microseconds, to the <see cref="Accuracy"/> of calls that test many columns.</summary>
/// <remarks>
/// Each way is tried only if the quicker ones could not vouch for their answer. Sums and bounds are of doubled ranks, which are whole.
/// It serves one thread.
/// </remarks>
internal sealed class QuickRankSum
{
    // So few values besides the commonest are counted about as fast as they are approximated.
    private const int FewOthers = 14;

    // With less variance than this in the number of values taken, an inversion can leave few frequencies out.
    private const double FewInPlay = 16;

    private readonly RankTilt tilt = new();
    private DominantTie? dominant;
    private MiddleTie? middle;
    private RankMoments ranks;
    private Graininess grain;
    private bool hasFewOthers;

    // What has been made of these ties so far.
    private (bool Grain, bool Dominant, bool Middle, bool Tilt) loaded;

    public ref readonly RankMoments Ranks => ref ranks;

    /// <summary>Takes the ties that the next calls will bring.</summary>
    /// <param name="ties">The ties.</param>
    /// <param name="isSmeared">Whether to find at once how far lumps are smeared, rather than when that is needed.</param>
    public void Load(TiePattern ties, bool isSmeared = false)
    {
        ranks = new(ties);
        loaded = (isSmeared && ties.HasTies && ties.Groups > 1, false, false, false);
        grain = loaded.Grain ? new(ranks, ties.Counts) : new(ranks);
        hasFewOthers = ties.HasTies && ties.Size - ranks.LargestTie <= FewOthers;
    }

    /// <summary>How wide the lumps of a sample's rank sum can be.</summary>
    public double LumpWidth(long size) => grain.Width((double)size * (ranks.Size - size) / ranks.Size / ranks.Size);

    /// <summary>The p-value of U among values that are not all equal.</summary>
    public Significance Test(TiePattern ties, long size, Extremes extremes, CancellationToken token)
    {
        // Untied columns of one size share a table.
        if (!ties.HasTies && RankSumCount.Estimate(size, ties.Size - size, ties).Nanoseconds <= RankSumCount.Quick)
        {
            return Significance.Exact(new RankSumNull((int)size, (int)(ties.Size - size), ties, false).Exact(token), extremes, token);
        }

        var accuracy = new Accuracy(extremes.TwiceSmaller ? 2 : 1);
        var work = new Work(1e6 + (300.0 * ties.Groups), token);
        TailEstimate first = Side(ties, size, extremes, extremes.LeansHigh, accuracy, ref work);
        TailEstimate second = (extremes.TwiceSmaller && first.P.Value <= 0.5) || double.IsInfinity(first.Error)
            ? new(Chance.Certain, 0)
            : Side(ties, size, extremes, !extremes.LeansHigh, accuracy, ref work);
        double error = first.Error + second.Error;
        return double.IsFinite(error)
            ? new(extremes.PValue(first.P, second.P), error > 0 ? PValueMethod.Saddlepoint : PValueMethod.Exact)
            : Slowly(ties, size, extremes, accuracy, token);
    }

    /// <summary>P(sum ≥ bound) for a sample of this size. The error is 0 if it is exact, and infinite if it is not allowed.</summary>
    public TailEstimate Tail(TiePattern ties, long size, long bound, Accuracy accuracy, ref Work work)
    {
        bound = OnLattice(ties, size, bound);
        if (hasFewOthers)
        {
            return Counted(ties, size, bound, int.MaxValue, ref work);
        }

        if (bound > size * (ties.Size + 1))
        {
            return Upper(ties, size, bound, accuracy, ref work);
        }

        return Complement(Upper(ties, ties.Size - size, Mirrored(bound), accuracy with { IsComplement = true }, ref work));
    }

    /// <summary>The same from the moments alone, however large its error.</summary>
    public TailEstimate Rough(TiePattern ties, long size, long bound)
    {
        bound = OnLattice(ties, size, bound);
        return bound > size * (ties.Size + 1) ? Smooth(size, bound) : Complement(Smooth(ties.Size - size, Mirrored(bound)));
    }

    // By the engine of the single call.
    private static Significance Slowly(TiePattern ties, long size, Extremes extremes, Accuracy accuracy, CancellationToken token)
    {
        long other = ties.Size - size;
        Cost cost = RankSumDistribution.Estimate(size, other, ties);
        ExactWay own = cost.IsSmall ? new(cost, new RankSumDistribution(size, other, ties).Law) : ExactWay.None;
        var law = LinearLaw.OfRankSum(size, TieCounts.Of(ties), size * (double)other / 2);
        return DefaultMethod.Closely(law, own, extremes, p => accuracy.Allowed(p.Value / accuracy.Sides), token);
    }

    // A low U is a high one of the other sample.
    private TailEstimate Side(TiePattern ties, long size, Extremes extremes, bool upper, Accuracy accuracy, ref Work work)
    {
        double pairs = (double)size * (ties.Size - size);
        double u = upper ? extremes.High : pairs - extremes.Low;
        size = upper ? size : ties.Size - size;
        return u <= 0 || u > pairs
            ? new(u <= 0 ? Chance.Certain : Chance.Impossible, 0)
            : Tail(ties, size, (long)Math.Ceiling(2 * u) + (size * (size + 1)), accuracy, ref work);
    }

    // For a bound on the lattice, above the mean.
    private TailEstimate Upper(TiePattern ties, long size, long bound, Accuracy accuracy, ref Work work)
    {
        if (Smooth(size, bound) is var smooth && accuracy.Admits(smooth))
        {
            return smooth;
        }

        double inPlay = (double)size * (ties.Size - size) / ties.Size;
        if (DominantTie.Suits(ties) && Mixed(ties, size, bound, accuracy, inPlay, ref work) is var mixed && accuracy.Admits(mixed))
        {
            return mixed;
        }

        if (Around(ties, size, bound, inPlay) is var around && accuracy.Admits(around))
        {
            return around;
        }

        if (!loaded.Grain && ties.HasTies)
        {
            grain = new(ranks, ties.Counts);
            loaded.Grain = true;
            if (Smooth(size, bound) is var smeared && accuracy.Admits(smeared))
            {
                return smeared;
            }
        }

        (long highest, long tied, long taken) = Highest(ties, size);
        if (bound >= highest)
        {
            double log = Logarithms.OfBinomial(tied, taken) - Logarithms.OfBinomial(ties.Size, size);
            return new(bound > highest ? Chance.Impossible : Chance.FromLog(log), 0);
        }

        // A small sample seldom takes many of a few rare values, and counting is far quicker without those outcomes.
        (int most, double beyond) = LikelyTaken(ties, size);
        double counting = ties.HasTies ? HalvesCount.Of(size, ties, most).Nanoseconds : double.PositiveInfinity;
        double budget = counting < work.Left ? Math.Min(counting, work.Left - counting) : work.Left;
        if (counting > 3000 + (150.0 * ties.Groups) && Tilted(ties, size, bound, highest, accuracy, budget, ref work) is var tilted
            && accuracy.Admits(tilted))
        {
            return tilted;
        }

        TailEstimate counted = Counted(ties, size, bound, most, ref work);
        counted = counted with { Error = counted.Error + (beyond > 0 ? beyond / counted.P.Value : 0) };
        return accuracy.Admits(counted) ? counted : Counted(ties, size, bound, int.MaxValue, ref work);
    }

    private TailEstimate Smooth(long size, long bound) => new SmoothRankSum(ranks, grain, size).Tail(Excess(size, bound));

    private TailEstimate Mixed(TiePattern ties, long size, long bound, Accuracy accuracy, double inPlay, ref Work work)
    {
        dominant ??= new();
        if (!loaded.Dominant)
        {
            dominant.Load(ties);
            loaded.Dominant = true;
        }

        TailEstimate rough = dominant.Tail(ties, size, bound, mostDoubt: double.PositiveInfinity, ref work);
        double others = 1 - ((double)Math.Max(ties.Counts[0], ties.Counts[^1]) / ties.Size);
        return accuracy.Admits(rough) || !double.IsFinite(rough.Error) || (inPlay * others > FewInPlay && others > 0.1)
            ? rough
            : dominant.Tail(ties, size, bound, rough.P.Log + Math.Log(accuracy.Allowed(rough.P.Value) / 4), ref work);
    }

    private TailEstimate Around(TiePattern ties, long size, long bound, double inPlay)
    {
        double others = 1 - ((double)ranks.LargestTie / ties.Size);
        int end = Math.Max(ties[0], ties[(int)ties.Groups - 1]);
        if (end == ranks.LargestTie || inPlay * others > FewInPlay || 2L * ranks.LargestTie < ties.Size)
        {
            return TailEstimate.Unknown;
        }

        middle ??= new();
        if (!loaded.Middle)
        {
            middle.Load(ties);
            loaded.Middle = true;
        }

        return middle.Tail(ties, size, bound);
    }

    private TailEstimate Tilted(TiePattern ties, long size, long bound, long highest, Accuracy accuracy, double budget, ref Work work)
    {
        // Any tilt serves an inversion, but it must be steep enough to damp what wraps round.
        const double LeastZ = 1.2;
        long step = ranks.DoubledStep;
        if (!loaded.Tilt)
        {
            tilt.Load(ties, step);
            loaded.Tilt = true;
        }

        double lacking = (LeastZ * new SmoothRankSum(ranks, grain, size).Deviation) - Excess(size, bound);
        double place = tilt.PositionOf(size, bound);
        double target = Math.Min(tilt.PositionOf(size, highest), place + (Math.Max(0, lacking) * 2 / step)) - 0.5;
        if (!work.Spend(50.0 * ties.Groups) || !tilt.Aim(size, target, work.Token))
        {
            return TailEstimate.Unknown;
        }

        double lumps = (tilt.Theta + (0.8 / tilt.Deviation)) * grain.Width(tilt.LeastVariance) / step;
        if (lacking <= 0 && lumps < Accuracy.Roughest && tilt.Saddlepoint(target) is var smooth
            && accuracy.Admits(smooth with { Error = smooth.Error + lumps }))
        {
            return smooth;
        }

        var inversion = new RoughInversion(tilt, place, 2 * ranks.LargestGap / step);
        return inversion.Tail(accuracy, Logarithms.OfBinomial(ties.Size, size), work.Left - budget, ref work);
    }

    private long OnLattice(TiePattern ties, long size, long bound) => ranks.DoubledStep is > 1 and long step
        ? bound + (((((size * (ties[0] + 1L)) - bound) % step) + step) % step)
        : bound;

    // The other sample's sum is at least this just when that of the first is below the bound.
    private long Mirrored(long bound) => (ranks.Size * (ranks.Size + 1)) - bound + ranks.DoubledStep;

    // In plain ranks, and less half a step.
    private double Excess(long size, long bound) => (bound - (size * (ranks.Size + 1)) - (ranks.DoubledStep / 2.0)) / 2;

    private static TailEstimate Complement(TailEstimate tail) => tail.P.Value < 1 - 1e-9
        ? new(tail.P.Complement(), tail.Error > 0 ? Math.Max(1e-9, tail.Error * tail.P.Value / (1 - tail.P.Value)) : 0)
        : TailEstimate.Unknown;

    private static TailEstimate Counted(TiePattern ties, long size, long bound, int mostTaken, ref Work work) =>
        ties.HasTies && HalvesCount.Of(size, ties, mostTaken) is var count && count.Nanoseconds < work.Left && work.Spend(count.Nanoseconds)
            ? new(count.Compute(size, bound, Region.AtLeast, work.Token), 0)
            : TailEstimate.Unknown;

    // The most values besides the commonest that the smaller sample is likely to take, and a bound on the chance of more.
    private (int Most, double Beyond) LikelyTaken(TiePattern ties, long size)
    {
        double smaller = Math.Min(size, ties.Size - size);
        double others = ties.Size - ranks.LargestTie;
        double mean = smaller * others / ties.Size;
        int most = 0;
        double beyond = mean;
        for (; beyond > 2e-6 && mean < 8; most++)
        {
            beyond *= mean / (most + 2);
        }

        return mean < 8 && 3 * most < 2 * Math.Min(smaller, others / 4) ? (most, beyond) : (int.MaxValue, 0);
    }

    // The highest sum takes every value above some tie, and so many of that.
    private static (long Sum, long Tied, long Taken) Highest(TiePattern ties, long size)
    {
        long above = ties.HasTies ? 0 : size - 1;
        int level = (int)ties.Groups - 1;
        for (; above + ties[level] < size; level--)
        {
            above += ties[level];
        }

        long ofAbove = above * ((2 * ties.Size) - above + 1);
        return (ofAbove + ((size - above) * ((2 * (ties.Size - above)) - ties[level] + 1)), ties[level], size - above);
    }
}

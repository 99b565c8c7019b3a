namespace RankTests;

/// <summary>The likeliest cut of a stretch, and those that are nearly as likely.</summary>
/// <remarks>
/// The cut with the largest rank sum leans towards the middle, and even the largest z often misses a plain step by a place or two. So
/// cuts are compared by their <see cref="Separation"/>. That is fitted at few of them: being convex, it lies above its tangent at one
/// cut, which shows the better ones among all the others at little cost.
/// </remarks>
internal sealed class CutProfile
{
    // The odds k/(n − k) grow by this factor across a band of cuts.
    private const double Band = 1.4;

    // A tangent that has fallen so far tells nothing of what lies beyond.
    private const double Hopeless = 30;

    private readonly Stretch stretch;
    private readonly (int First, int Last) cuts;
    private readonly CancellationToken token;

    // The cut with the largest z in each band.
    private readonly List<int> candidates = [];
    private readonly Dictionary<int, Fitted> fits = [];
    private Urn? sharperScores;

    /// <param name="stretch">The values.</param>
    /// <param name="cuts">The cuts that are allowed.</param>
    /// <param name="side">The sign that the sum must have, or 0.</param>
    /// <param name="token">Cancels the work.</param>
    public CutProfile(Stretch stretch, (int First, int Last) cuts, int side, CancellationToken token)
    {
        this.stretch = stretch;
        this.cuts = cuts;
        this.token = token;
        for (int from = cuts.First, to; from <= cuts.Last; from = to + 1)
        {
            token.ThrowIfCancellationRequested();
            double odds = Band * stretch.Place(from) / (stretch.Size - stretch.Place(from));
            to = Math.Clamp(stretch.Ends.LastBy((long)(stretch.Size * odds / (1 + odds))) + 1, from, cuts.Last);
            if (stretch.Largest((from, to), side, isStandardised: true) is int cut)
            {
                candidates.Add(cut);
            }
        }

        Fitted? leader = null;
        foreach (int cut in candidates.OrderByDescending(cut => Math.Abs(stretch.Sums[cut]) / stretch.Deviation(stretch.Place(cut))))
        {
            leader = leader is not Fitted known || Gains(cut, Math.BitIncrement(known.Separation.Gain)) ? Fit(cut) : leader;
        }

        Best = leader is Fitted first ? Sharpened(Climb(first)) : null;
    }

    /// <summary>Null if the sum is 0, or of the wrong sign, at every cut.</summary>
    public Fitted? Best { get; }

    /// <summary>The first and the last cut, of a change in the same direction, whose gain is within a deficit of the best.</summary>
    public (int Earliest, int Latest) Within(double deficit)
    {
        Fitted best = Best!.Value;
        double least = best.Separation.Gain - deficit;
        Fitted[] near = [best, .. candidates.Where(cut => stretch.Sums[cut] * best.Separation.Sum > 0 && Gains(cut, least)).Select(Fit)];
        int End(Fitted end, int direction)
        {
            for (int round = 0; round < 6 && Follow(end, direction, least).Farthest is int cut && cut != end.Cut; round++)
            {
                end = Fit(cut);
            }

            return end.Cut;
        }

        return (End(near.MinBy(one => one.Cut), -1), End(near.MaxBy(one => one.Cut), 1));
    }

    /// <summary>
    /// The deficit for an interval. The gain on either side of the true cut exceeds its own by c with a chance of at most exp(−c).
    /// </summary>
    public static double Deficit(double confidence, Persistence memory)
    {
        double tail = 1 - Math.Sqrt(confidence);
        return -Math.Log(tail) * Math.Pow(memory.Critical(Math.Min(tail, 0.1)) / Persistence.None.Critical(Math.Min(tail, 0.1)), 2);
    }

    private bool Gains(int cut, double least) =>
        Separation.MostGain(stretch.Scores, stretch.Place(cut), stretch.Sums[cut]) >= least && Fit(cut).Separation.Gain >= least;

    private Fitted Fit(int cut) => fits.TryGetValue(cut, out Fitted known)
        ? known
        : fits[cut] = new(cut, Separation.ForLikelihood(sharperScores ?? stretch.Scores, stretch.Place(cut), stretch.Sums[cut]));

    private Fitted Climb(Fitted best)
    {
        for (int round = 0; round < 6; round++)
        {
            Fitted next = ((int[])[-1, 1]).Select(direction => Follow(best, direction, best.Separation.Gain).Highest)
                .Concat([Math.Max(best.Cut - 1, cuts.First), Math.Min(best.Cut + 1, cuts.Last)])
                .Where(cut => stretch.Sums[cut] * best.Separation.Sum > 0)
                .Select(Fit)
                .MaxBy(one => one.Separation.Gain);
            if (next.Separation.Gain <= best.Separation.Gain)
            {
                break;
            }

            best = next;
        }

        return best;
    }

    // When the two sides hardly overlap, single ranks count where they meet.
    private Fitted Sharpened(Fitted best)
    {
        if (Math.Abs(best.Separation.PerSum) * stretch.Size < 10 || stretch.Scores.Levels == stretch.Ties.Groups)
        {
            return best;
        }

        int before = stretch.Place(best.Cut);
        sharperScores = CoarseScores.Of(stretch.Ties, focus: best.Separation.Sum < 0 ? before : stretch.Size - before);
        fits.Clear();
        return Climb(Fit(best.Cut));
    }

    // Along the tangent at a cut: where it is highest, and the farthest cut at which it reaches a gain.
    private (int Highest, int Farthest) Follow(Fitted from, int direction, double least)
    {
        token.ThrowIfCancellationRequested();
        ReadOnlySpan<double> sums = stretch.Sums;
        bool isEven = stretch.Cells == stretch.Size;
        (double gain, double sum, double perSum, double perValue, _) = from.Separation;
        double origin = gain - (perSum * sum) - (perValue * stretch.Place(from.Cut));
        double peak = gain;
        int highest = from.Cut;
        int farthest = from.Cut;
        for (int cut = from.Cut + direction; cut >= cuts.First && cut <= cuts.Last && gain > least - Hopeless; cut += direction)
        {
            gain = origin + (perSum * sums[cut]) + (perValue * (isEven ? cut : stretch.Place(cut)));
            if (gain >= least && sums[cut] * sum > 0)
            {
                farthest = cut;
                highest = gain > peak ? cut : highest;
                peak = Math.Max(peak, gain);
            }
        }

        return (highest, farthest);
    }

    internal readonly record struct Fitted(int Cut, Separation Separation);
}

namespace RankTests;

/// <summary>The chance that a standardised <see cref="Cusum"/> of many rare values reaches a bound, with cuts near the ends.</summary>
/// <remarks>
/// There, one or two of the rare values can reach the bound alone, which no diffusion describes. So each end is divided into bands, each
/// a third longer than the last. The number of rare values up to a band's end is hypergeometric, and for each number it is simulated how
/// often they first reach the bound in that band. The middle is left to <see cref="CusumDiffusion"/>.
/// </remarks>
internal sealed class CusumEnds
{
    // An end is so long that its sum is made of about so many jumps.
    private const double Jumps = 5;

    private const double Negligible = 1e-30;
    private const int Pilot = 60;
    private const int Draws = 40_000;

    private readonly Cusum cusum;
    private readonly Stretch stretch;
    private readonly double bound;

    // The commonest score, and what each of the others has more.
    private readonly double common;
    private readonly double[] gains;

    // Those of each sign, from which some draws are made, since a run of one sign may be too rare to meet.
    private readonly double[][] signed;
    private readonly List<int> places = [];
    private RandomStream random;

    public CusumEnds(Cusum cusum, double bound, long seed)
    {
        this.cusum = cusum;
        this.bound = bound;
        stretch = cusum.Stretch;
        random = new(seed, -1);
        double[] ranks = stretch.Ties.CentredMidRanks();
        common = 2 * ranks[stretch.Ties.Commonest().Start];
        gains = [.. ranks.Select(rank => (2 * rank) - common).Where(gain => gain != 0)];
        signed = [.. gains.GroupBy(Math.Sign).Select(pool => pool.ToArray()).Where(pool => pool.Length < gains.Length)];
    }

    /// <summary>Whether some cuts lie in the ends, and those are short enough not to bear on each other.</summary>
    public static bool Suits(Cusum cusum) => cusum.IsStandardised && 8 * Length(cusum) < cusum.Stretch.Size && Middle(cusum) != cusum.Cuts;

    public Significance Run(int seenAt, MonteCarloOptions settings, Checkpoint checkpoint)
    {
        Cusum middle = cusum with { Cuts = Middle(cusum) };
        bool hasMiddle = middle.Cuts.First <= middle.Cuts.Last;
        TailEstimate inner = hasMiddle ? new CusumDiffusion(middle, bound, seenAt, checkpoint.Token).OfRanks() : TailEstimate.Unknown;
        Chance ofMiddle = double.IsFinite(inner.Error) ? inner.P : Chance.Impossible;
        List<Stratum> strata = Strata(ofMiddle.Value, checkpoint.Token);
        double Doubt(Stratum stratum) => stratum.Chance * Math.Sqrt(0.005 + (stratum.Share * (1 - stratum.Share)));
        double found = ofMiddle.Value + strata.Sum(stratum => stratum.Chance * stratum.Share);
        double[] doubts = [.. strata.Select(stratum => Math.Min(Doubt(stratum), found + Negligible))];
        double doubt = doubts.Sum();
        foreach ((int index, Stratum stratum) in strata.Index())
        {
            Sample(stratum, (int)(Draws * doubts[index] / doubt), checkpoint.Token);
            checkpoint.Reach(index + 1, strata.Count + 1);
        }

        double Of(bool isLate) => Math.Min(1, strata.Where(one => one.IsLate == isLate).Sum(one => one.Chance * one.Share));
        double ofEnds = Of(false) + ((1 - Of(false)) * Of(true));
        Chance p = ofMiddle.Plus(Chance.FromValue(ofEnds * (1 - ofMiddle.Value)));
        double variance = strata.Sum(one => one.Chance * one.Chance * one.Share * (1 - one.Share) / one.Trials);
        var summary = new MonteCarloSummary
        {
            Resamples = strata.Sum(one => one.Trials),
            Seed = settings.Seed,
            StandardError = Math.Sqrt(variance),
        };

        // If the data have their statistic in an end and no draw did, that stratum is all that is known.
        bool isMissed = ofEnds == 0 && (seenAt < middle.Cuts.First || seenAt > middle.Cuts.Last);
        double unseen = isMissed ? strata.Select(one => one.Chance / one.Trials).Append(Negligible).Max() : 0;
        return new(p.Plus(Chance.FromValue(unseen)), PValueMethod.MonteCarlo, summary) { IsBound = unseen > p.Value };
    }

    private static int Length(Cusum cusum) => (int)Math.Min(Jumps * (cusum.Stretch.Scores.Kurtosis + 3), cusum.Stretch.Size);

    private static int Start(int end) => (int)(0.75 * end);

    private static (int First, int Last) Middle(Cusum cusum) => cusum.Stretch.Cuts(Length(cusum) + 1) is var (first, last)
        ? (Math.Max(first, cusum.Cuts.First), Math.Min(last, cusum.Cuts.Last))
        : default;

    // Those that can matter beside what has been found so far, each with a few trials.
    private List<Stratum> Strata(double found, CancellationToken token)
    {
        List<Stratum> strata = [];
        double largest = gains.Max(Math.Abs);
        for (int end = Length(cusum); end > 0; end = Start(end))
        {
            double wall = bound * cusum.Unit(Start(end) + 1);
            for (int count = Math.Max(0, end + gains.Length - stretch.Size); count <= Math.Min(end, gains.Length); count++)
            {
                double chance = Math.Exp(Logarithms.OfHypergeometric(stretch.Size, gains.Length, end, count));
                if (chance < Math.Max(1e-4 * found, Negligible) && count > (double)end * gains.Length / stretch.Size)
                {
                    break;
                }

                foreach (bool isLate in (ReadOnlySpan<bool>)((count * largest) + (end * Math.Abs(common)) >= wall ? [false, true] : []))
                {
                    strata.Add(new(isLate, end, count, chance));
                    Sample(strata[^1], Pilot, token);
                    found += chance * strata[^1].Share;
                }
            }
        }

        return strata;
    }

    private void Sample(Stratum stratum, int trials, CancellationToken token)
    {
        double[][] pools = [gains, .. signed.Where(pool => pool.Length >= stratum.Count)];
        double[] odds = Array.ConvertAll(
            pools,
            pool => Math.Exp(Logarithms.OfBinomial(gains.Length, stratum.Count) - Logarithms.OfBinomial(pool.Length, stratum.Count)));
        for (int trial = 0; trial < trials; trial++)
        {
            token.ThrowIfCancellationRequested();
            double[] drawn = pools[random.NextBelow(pools.Length)];
            random.Shuffle<double>(drawn, stratum.Count, token);
            for (places.Clear(); places.Count < stratum.Count;)
            {
                int place = random.NextBelow(stratum.End);
                if (places.BinarySearch(place) is < 0 and int missing)
                {
                    places.Insert(~missing, place);
                }
            }

            if (Reaches(drawn, stratum.IsLate, stratum.End) && !Reaches(drawn, stratum.IsLate, Start(stratum.End)))
            {
                bool CouldGive(int pool) => pool == 0 || drawn.Take(stratum.Count).All(gain => gain * pools[pool][0] > 0);
                stratum.Hits += pools.Length / Enumerable.Range(0, pools.Length).Where(CouldGive).Sum(pool => odds[pool]);
            }
        }

        stratum.Trials += trials;
    }

    // Whether a cut within so many values of an end does. Between two rare values, only the first cut and the last can.
    private bool Reaches(double[] drawn, bool isLate, int length)
    {
        double sum = 0;
        for (int passed = 0, from = 1; from <= length; from = places[passed] + 1, sum += drawn[passed++])
        {
            int to = passed < places.Count ? Math.Min(places[passed], length) : length;
            (int first, int last) = isLate ? CutsWithin(stretch.Size - to, stretch.Size - from) : CutsWithin(from, to);
            foreach (int cut in (ReadOnlySpan<int>)(first <= last ? [first, last] : []))
            {
                int count = isLate ? stretch.Size - stretch.Place(cut) : stretch.Place(cut);
                if (cusum.Reach((isLate ? -1 : 1) * (sum + (count * common))) >= bound * cusum.Unit(count))
                {
                    return true;
                }
            }

            if (passed == places.Count)
            {
                break;
            }
        }

        return false;
    }

    private (int First, int Last) CutsWithin(int from, int to) =>
        (Math.Max(cusum.Cuts.First, stretch.Ends.LastBy(from - 1) + 2), Math.Min(cusum.Cuts.Last, stretch.Ends.LastBy(to) + 1));

    // So many rare values lie among the first or last values up to a band's end.
    private sealed record Stratum(bool IsLate, int End, int Count, double Chance)
    {
        public int Trials { get; set; }

        public double Hits { get; set; }

        public double Share => Math.Min(1, Hits / Trials);
    }
}

namespace RankTests.Exact;

/// <summary>
/// A sum of mid-ranks over a random subset, with any ties, a tail at a time: by inversion or by counting, whichever is cheaper.
/// </summary>
internal sealed class TiedLaw : LatticeLaw
{
    // Up to these sizes every tail of every tie pattern is within the budget.
    private const int SureRankSum = 2000;
    private const int SureSignedRank = 5000;

    // What is dropped, and separately what is rounded, may each be this share of the result.
    private const double Tolerance = 2e-11;

    // Past the sure sizes, a refusal must come quickly, so the search for peaks gets only so many nanoseconds.
    private const double QuickSearch = 18e6;

    private const double FirstFloor = 1e-22;
    private const double LastFloor = 1e-280;
    private const int MostGroups = 10_000;

    private readonly Lattice lattice;
    private readonly bool sure;

    private TiedLaw(Lattice lattice, double origin, bool sure)
        : base(origin, lattice.Step, lattice.Largest - lattice.Smallest)
    {
        this.lattice = lattice;
        this.sure = sure;
        Halves = lattice.Chosen is long size && Ties.HasTies ? HalvesCount.Of(size, Ties).Nanoseconds : double.PositiveInfinity;
        double total = lattice.Size;
        double mean = lattice.Sum(score => score) / total;
        Moments = lattice.Chosen is long m
            ? (
                (m * mean) - lattice.Smallest,
                Math.Sqrt(lattice.Sum(score => (score - mean) * (score - mean)) * m * (total - m) / (total * (total - 1))))
            : (total * mean / 2, Math.Sqrt(lattice.Sum(score => score * score)) / 2);
    }

    public override long Bytes => 12L * lattice.Scores.Length;

    /// <summary>The work of a central tail, or of finding out that it is too much.</summary>
    public Cost Cost
    {
        get
        {
            if (Halves < Planning)
            {
                return new(Halves, 0);
            }

            // The search for peaks takes about two strides for each step in the range of the scores.
            long[] scores = lattice.Scores;
            double search = (2.0 * scores[^1] * (20 + (scores.Length * TiedInversion.NanosecondsPerRoot))) + (3000.0 * scores.Length);
            double inverting = sure || search < 1.5 * QuickSearch ? search : double.PositiveInfinity;
            double cheapest = inverting < Cost.Small
                ? inverting
                : Math.Min(inverting, TiltedCount.Estimate(Toward(1, (long)Moments.Mean, default), FirstFloor));
            return new(sure ? Math.Min(Math.Min(cheapest, Halves), Cost.Feasible) : cheapest, 0) { IsUncertain = !sure };
        }
    }

    protected override (double Mean, double Deviation) Moments { get; }

    protected override bool HasGaps => true;

    protected override bool IsSymmetric => lattice.Chosen is null;

    private TiePattern Ties => new(lattice.Size, lattice.Counts);

    // The nanoseconds of a HalvesCount.
    private double Halves { get; }

    // Finding a tilt and inverting under it takes at least so many nanoseconds.
    private double Planning => 1e5 + (8000.0 * Math.Min(lattice.Scores.Length, 100));

    /// <summary>U, or null when there are too many distinct values to try.</summary>
    public static TiedLaw? OfRankSum(long m, long n, TiePattern ties)
    {
        if (ties.Groups > MostGroups || ties.Size > 100_000_000)
        {
            return null;
        }

        var lattice = new Lattice(ties, 0, m);
        double lowestRank = (ties[0] + 1) / 2.0;
        return new(lattice, (m * lowestRank) + (lattice.Smallest * lattice.Step) - (m * (m + 1) / 2), m + n <= SureRankSum);
    }

    /// <summary>V, or null when there are too many distinct values to try.</summary>
    public static TiedLaw? OfSignedRank(TiePattern ties, long zeros) => ties.Groups > MostGroups || ties.Size + zeros > 50_000_000
        ? null
        : new(new(ties, zeros, null), 0, ties.Size + zeros <= SureSignedRank);

    protected override Chance Compute(long index, Region region, Checkpoint checkpoint)
    {
        if (Halves < Planning)
        {
            return CountHalves(index, region, checkpoint);
        }

        int sign = region == Region.AtMost || (region == Region.Exactly && index < Moments.Mean) ? -1 : 1;
        Tilt tilt = Toward(sign, index, checkpoint.Token);
        double budget = sure && !checkpoint.Impatient ? double.PositiveInfinity : checkpoint.Budget;
        double counting = TiltedCount.Estimate(tilt, FirstFloor);
        bool isQuick = counting < 1e5 + (1000.0 * lattice.Scores.Length);
        double? inverted = isQuick ? null : Invert(tilt, region, Math.Min(Math.Min(counting, Halves), budget), checkpoint);
        if (inverted is null && Halves < Math.Min(counting, budget))
        {
            return CountHalves(index, region, checkpoint);
        }

        if (inverted is null && counting > budget)
        {
            throw new TooCostlyException();
        }

        return Chance.FromLog(Math.Min(0, tilt.LogFactor + Math.Log(inverted ?? CountStates(tilt, region, counting < 2e6, checkpoint))));
    }

    // A tail's Q is positive, so a lower floor settles it in the end. A single value may be unattainable, which no floor can show:
    // if it is not found, it is looked for once more at the lowest floor where that is cheap, and is otherwise taken to be.
    private static double CountStates(Tilt tilt, Region region, bool cheap, Checkpoint checkpoint)
    {
        for (double floor = FirstFloor; ;)
        {
            (double q, double shortfall) = TiltedCount.Of(tilt, region, floor, checkpoint);
            bool absent = region == Region.Exactly && q == 0;
            if (shortfall <= Tolerance * q || (absent && (!cheap || floor == LastFloor)))
            {
                return q;
            }

            floor = floor == LastFloor ? throw new TooCostlyException()
                : absent ? LastFloor
                : Math.Max(LastFloor, floor * Math.Max(1e-20, Tolerance * q / shortfall / 30));
        }
    }

    private Chance CountHalves(long index, Region region, Checkpoint checkpoint)
    {
        long m = lattice.Chosen!.Value;
        long doubledSum = (m * (lattice.Counts[0] + 1L)) + ((lattice.Smallest + index) * (long)(2 * lattice.Step));
        return HalvesCount.Of(m, Ties).Compute(m, doubledSum, region, checkpoint);
    }

    private Tilt Toward(int sign, long index, CancellationToken token) =>
        Tilt.Toward(
            [.. lattice.Scores.Select(score => sign * score)],
            lattice.Counts,
            lattice.Chosen,
            sign * (lattice.Smallest + index),
            token);

    // Null if it would pass the limit, or if Q is so small beside the terms that add up to it that rounding would show.
    private double? Invert(Tilt tilt, Region region, double workLimit, Checkpoint checkpoint)
    {
        // What Q would be for a normal law, less a margin.
        double deviationK = Math.Sqrt(tilt.Coins.Sum(coin => coin.Variance * coin.Step * coin.Step));
        double deviationY = Math.Sqrt(tilt.Coins.Sum(coin => coin.Variance * coin.Score * coin.Score));
        double least = 0.1 / (1 + (2.5 * deviationK)) / (1 + (deviationY * (region == Region.Exactly ? 1 : tilt.Theta)));
        for (int attempt = 0; attempt < 3; attempt++)
        {
            var inversion = new TiedInversion(tilt, region, Tolerance * least / 4);
            if (!inversion.TryPlan(sure ? double.PositiveInfinity : QuickSearch, workLimit, checkpoint.Token))
            {
                return null;
            }

            (double q, double rounding) = inversion.Sum(checkpoint);
            if (rounding > Tolerance * q)
            {
                return null;
            }

            if (q >= least)
            {
                return q;
            }

            least = q / 2;
        }

        return null;
    }

    // The mid-ranks as whole multiples of their largest common step. For a subset of fixed size they start from 0.
    private sealed class Lattice
    {
        public Lattice(TiePattern ties, long zeros, long? chosen)
        {
            Chosen = chosen;
            Size = ties.Size;
            Counts = ties.HasTies ? ties.Counts.ToArray() : [.. Enumerable.Repeat(1, (int)ties.Size)];
            long[] doubled = new long[Counts.Length];
            long divisor = 0;
            for (long g = 0, below = zeros; g < Counts.Length; below += Counts[g++])
            {
                doubled[g] = (2 * below) + Counts[g] + 1 - (chosen is null ? 0 : Counts[0] + 1);
                divisor = Divisors.Greatest(divisor, doubled[g]);
            }

            divisor = Math.Max(divisor, 1);
            Step = divisor / 2.0;
            Scores = Array.ConvertAll(doubled, score => score / divisor);
            Smallest = Take(chosen ?? 0, from: 0, direction: 1);
            Largest = Take(chosen ?? ties.Size, from: Counts.Length - 1, direction: -1);
        }

        public long[] Scores { get; }

        public int[] Counts { get; }

        public long Size { get; }

        public long? Chosen { get; }

        public double Step { get; }

        public long Smallest { get; }

        public long Largest { get; }

        public double Sum(Func<double, double> f)
        {
            double sum = 0;
            for (int g = 0; g < Counts.Length; g++)
            {
                sum += Counts[g] * f(Scores[g]);
            }

            return sum;
        }

        private long Take(long left, int from, int direction)
        {
            long sum = 0;
            for (int g = from; left > 0; g += direction)
            {
                long taken = Math.Min(left, Counts[g]);
                sum += taken * Scores[g];
                left -= taken;
            }

            return sum;
        }
    }
}

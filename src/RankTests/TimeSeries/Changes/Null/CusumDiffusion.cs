namespace RankTests;

/// <summary>The chance that a <see cref="Cusum"/> reaches a positive bound: a <see cref="Crossing"/> of its walls.</summary>
/// <param name="cusum">The statistic.</param>
/// <param name="bound">The bound.</param>
/// <param name="seenAt">A cut at which the data reach it, if it is one of the statistic's.</param>
/// <param name="token">Cancels the work.</param>
internal sealed class CusumDiffusion(Cusum cusum, double bound, int seenAt, CancellationToken token)
{
    // With so few cuts, the lumps of each one's law are not smoothed over by the others.
    private const int FewCuts = 12;

    private readonly Stretch stretch = cusum.Stretch;
    private double errorOfWalls;

    private Urn Scores => stretch.Scores;

    private Urn AllRanks => field ??= Urn.OfRanks(TieCounts.Of(stretch.Ties));

    // How far rare jumps in both directions go, in the scores' deviations.
    private double TwoWayJump => Math.Sqrt(Math.Max(0, Scores.Kurtosis - (Scores.Skewness * Scores.Skewness)));

    public Chance OfNormalScores() => Cross((place, _) => bound * cusum.Unit(place) / stretch.Deviation(place)).P;

    public TailEstimate OfRanks()
    {
        int cuts = cusum.Cuts.Last - cusum.Cuts.First + 1;
        double allowance = Allowance();
        Crossing crossing = Cross(cuts <= FewCuts ? LumpyWall : (place, side) => SmoothWall(place, side, allowance));

        // The error falls with the number of values, or of rare ones, on the shorter side of the cuts that matter.
        // Of standardised cuts those are the outermost, unless the scores are too even to reach a wall from there.
        double shorter = Math.Min(crossing.Place, stretch.Size - crossing.Place);
        double outermost = Math.Min(stretch.Place(cusum.Cuts.First), stretch.Size - stretch.Place(cusum.Cuts.Last));
        shorter = !cusum.IsStandardised ? shorter : Math.Max(outermost, Scores.Kurtosis < 0 ? stretch.Size / 10.0 : 0);
        double z = Math.Max(1, crossing.Z);
        double ofSteps = (0.04 * z * z * (Scores.Kurtosis + 3) / shorter) + (0.1 * z * TwoWayJump / Math.Sqrt(shorter));

        // Nor is anything smooth when only some hundred ways to fill one side get as far.
        ofSteps += !cusum.IsStandardised && crossing.P.Log + Logarithms.OfBinomial(stretch.Size, crossing.Place) < 7 ? 0.6 : 0;
        return double.IsFinite(crossing.P.Log) ? new(crossing.P, errorOfWalls + (cuts > 1 ? 0.01 + ofSteps : 0)) : TailEstimate.Unknown;
    }

    private Crossing Cross(Func<long, int, double> wall)
    {
        (double, double) Walls(long place) => (
            cusum.Side >= 0 ? wall(place, 1) : double.PositiveInfinity,
            cusum.Side <= 0 ? wall(place, -1) : double.PositiveInfinity);
        int visited = Math.Clamp(seenAt, cusum.Cuts.First, cusum.Cuts.Last);
        return Crossing.Of(stretch.Ends, cusum.Cuts.First - 1, cusum.Cuts.Last - 1, Walls, stretch.Place(visited), token);
    }

    private double LumpyWall(long place, int side)
    {
        var law = new LinearLaw([Pairing.OfSample(place, AllRanks)], 0, 1, PermutationNull.Tolerance);
        TailEstimate tail = law.Tail(side, bound * cusum.Unit(place) / stretch.Deviation(place), Promise.Usual, token);
        errorOfWalls = Math.Max(errorOfWalls, Math.Min(tail.Error, 1));
        return double.IsFinite(tail.P.Log) ? Quantiles.Normal(tail.P) : double.PositiveInfinity;
    }

    private double SmoothWall(long place, int side, double allowance)
    {
        double sum = bound * cusum.Unit(place);
        double deviation = stretch.Deviation(place);
        bool isSeen = place == stretch.Place(seenAt) && side * stretch.Sums[seenAt] > 0;
        if (!isSeen && (sum > (4 + (3 * bound)) * deviation || sum * (1 - 1e-9) > side * Scores.SumOfExtremes(place, side > 0)))
        {
            return double.PositiveInfinity;
        }

        sum = Math.Max(sum + allowance, sum / 2);
        double share = (double)place / stretch.Size;
        double spread = share * (1 - share);
        double skewness = side * (1 - (2 * share)) / Math.Sqrt(spread);
        var shape = Cumulants.Of(stretch.Size, skewness, (1 / spread) - 6, Scores.Skewness, Scores.Kurtosis);
        bool isNearlyNormal = shape.Error(sum / deviation) < 1e-3 && spread * stretch.Size > 100;
        return isNearlyNormal ? shape.Normalised(sum / deviation) : Separation.ForTail(Scores, place, side * sum).Z;
    }

    // A crossing allows for the overshoot of normal steps. Bounded steps go less far beyond a wall, and rare jumps farther.
    // And all sums are multiples of the scores' divisor, so the bound stands for all that round to it.
    private double Allowance()
    {
        double cell = (double)stretch.Size / stretch.Cells;
        double ofJumps = double.Hypot(Scores.Skewness / 6, TwoWayJump / 3);
        double overshoot = double.Hypot((Crossing.Overshoot - (0.07 / cell)) * Math.Sqrt(cell), ofJumps);
        long divisor = 0;
        for (int level = 0, below = 0; level < stretch.Ties.Groups && divisor is not (1 or 2); below += stretch.Ties[level++])
        {
            divisor = Divisors.Greatest(divisor, Math.Abs((2L * below) + stretch.Ties[level] - stretch.Size));
        }

        return ((overshoot - (Crossing.Overshoot * Math.Sqrt(cell))) * Scores.Deviation) - (divisor / 2.0);
    }
}

using System.Numerics;

namespace RankTests;

/// <summary>A <see cref="Cusum"/> from the cells in which the values other than the commonest stand.</summary>
/// <remarks>Between those cells the sum is a straight line, so only the cuts beside them can have the largest.</remarks>
internal struct MovingCusum : IMovingStatistic
{
    // With far more cuts than movers, those are left out that lie within this share of their distance from an end.
    private const double Resolution = 0.004;

    private readonly double[] gains;
    private readonly double[] drifts;
    private readonly double[] weights;
    private readonly int side;
    private readonly double[] sums;
    private readonly ulong[] occupied;

    private MovingCusum(double[] gains, double[] drifts, double[] weights, int side)
    {
        this.gains = gains;
        this.drifts = drifts;
        this.weights = weights;
        this.side = side;
        sums = new double[drifts.Length - 1];
        occupied = new ulong[(sums.Length + 63) / 64];
    }

    public readonly double StepNanoseconds => Nanoseconds(gains.Length, sums.Length);

    public readonly double LoadNanoseconds => 6 + (StepNanoseconds / gains.Length);

    public readonly double Value
    {
        get
        {
            double sum = 0;
            double highest = 0;
            double lowest = 0;
            for (int word = 0; word < occupied.Length; word++)
            {
                for (ulong bits = occupied[word]; bits != 0; bits &= bits - 1)
                {
                    int cell = (64 * word) + BitOperations.TrailingZeroCount(bits);
                    double before = (sum + drifts[cell]) * weights[cell];
                    sum += sums[cell];
                    double after = (sum + drifts[cell + 1]) * weights[cell + 1];
                    highest = double.MaxNative(highest, double.MaxNative(before, after));
                    lowest = double.MinNative(lowest, double.MinNative(before, after));
                }
            }

            return Math.Max(side >= 0 ? highest : 0, side <= 0 ? -lowest : 0);
        }
    }

    public static bool Suits(Cusum cusum, long movers) =>
        DeepSimulation.Suits(movers, Nanoseconds(movers, Math.Min(cusum.Cuts.Last - cusum.Cuts.First + 2, 2000)));

    public static Func<Chain> Chains(Cusum cusum)
    {
        Stretch stretch = cusum.Stretch;
        long[] counts = TieCounts.Of(stretch.Ties);
        double[] ranks = TieCounts.MidRanks(counts, -(stretch.Size + 1) / 2.0);
        List<int> places = [0];
        for (int cut = cusum.Cuts.First; cut < cusum.Cuts.Last;)
        {
            int place = stretch.Place(cut);
            places.Add(place);
            cut = Math.Max(cut + 1, stretch.Ends.LastBy(place + (long)(Resolution * Math.Min(place, stretch.Size - place))) + 1);
        }

        places.AddRange(stretch.Place(cusum.Cuts.Last), stretch.Size);
        var movers = new Movers(counts, [.. places.Skip(1).Zip(places, (end, start) => (long)(end - start))]);
        double common = 2 * ranks[movers.Commonest];
        double[] gains = Array.ConvertAll(movers.Kinds, kind => (2 * ranks[kind]) - common);
        double[] drifts = [.. places.Select(place => place * common)];
        double[] weights = [.. places.Select(place => place > 0 && place < stretch.Size ? 1 / cusum.Unit(place) : 0)];
        return () => new TableChain<MovingCusum>(movers, new(gains, drifts, weights, cusum.Side));
    }

    public readonly void Load(ReadOnlySpan<int> places)
    {
        for (int word = 0; word < occupied.Length; word++)
        {
            for (; occupied[word] != 0; occupied[word] &= occupied[word] - 1)
            {
                sums[(64 * word) + BitOperations.TrailingZeroCount(occupied[word])] = 0;
            }
        }

        for (int mover = 0; mover < places.Length; mover++)
        {
            Put(gains[mover], places[mover]);
        }
    }

    public readonly void Move(int mover, int from, int to)
    {
        Put(-gains[mover], from);
        Put(gains[mover], to);
    }

    private static double Nanoseconds(long movers, int cells) => 10 + (1.2 * Math.Min(movers, cells)) + (cells / 100.0);

    private readonly void Put(double gain, int cell)
    {
        sums[cell] += gain;
        occupied[cell / 64] = sums[cell] != 0 ? occupied[cell / 64] | (1UL << cell) : occupied[cell / 64] & ~(1UL << cell);
    }
}

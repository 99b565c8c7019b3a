using System.Numerics;
using System.Runtime.InteropServices;

namespace RankTests.Exact;

/// <summary>The law of a statistic over all arrangements. When they are too many for a table, each query visits them afresh.</summary>
internal sealed class ArrangementLaw(Arrangements arrangements) : ILaw
{
    private const int TableLimit = 50_000;

    // A histogram's bins are the leading bits of a double: 4,096 to each power of two, from 2⁻⁸ to 2⁸.
    private const int BinShift = 40;
    private const int Bins = 1 << 16;

    public long Bytes => 2000;

    public static ILaw Of(Arrangements arrangements, Checkpoint checkpoint) =>
        arrangements.Count > TableLimit ? new ArrangementLaw(arrangements) : Tabulate(arrangements, 0, Bins - 1, checkpoint).ToTable();

    public Chance Exactly(double x, Checkpoint checkpoint) => Between(x, x, checkpoint);

    public Chance AtMost(double x, Checkpoint checkpoint) => Between(double.NegativeInfinity, x, checkpoint);

    public Chance AtLeast(double x, Checkpoint checkpoint) => Between(x, double.PositiveInfinity, checkpoint);

    // One pass finds the bin, and a second tabulates it with two occupied neighbours on each side, since a value that is repeated
    // but for rounding can straddle an edge. The rest become one lump below and one above, which the answer never is.
    public IndexedLaw Around(double share, Checkpoint checkpoint)
    {
        var histogram = new long[Bins];
        arrangements.Visit(
            statistics =>
            {
                foreach (double statistic in statistics)
                {
                    histogram[Bin(statistic)]++;
                }
            },
            checkpoint);

        int[] occupied = [.. Enumerable.Range(0, Bins).Where(bin => histogram[bin] > 0)];
        long seen = 0;
        int place = Array.FindIndex(occupied, bin => (seen += histogram[bin]) >= share * arrangements.Count);
        int first = occupied[Math.Max(place - 2, 0)];
        int last = occupied[Math.Min(place + 2, occupied.Length - 1)];
        Tally tally = Tabulate(arrangements, first, last, checkpoint);
        foreach ((double lump, long count) in new[] { (-1e300, histogram[..first].Sum()), (1e300, histogram[(last + 1)..].Sum()) })
        {
            if (count > 0)
            {
                tally.Add(lump, count);
            }
        }

        return tally.ToTable();
    }

    private static int Bin(double statistic) =>
        (int)Math.Clamp((BitConverter.DoubleToInt64Bits(statistic) >> BinShift) - ((1023 - 8) << 12), 0, Bins - 1);

    private static Tally Tabulate(Arrangements arrangements, int firstBin, int lastBin, Checkpoint checkpoint)
    {
        var tally = new Tally();
        arrangements.Visit(
            statistics =>
            {
                foreach (double statistic in statistics)
                {
                    if ((uint)(Bin(statistic) - firstBin) <= (uint)(lastBin - firstBin))
                    {
                        tally.Add(statistic, 1);
                    }
                }
            },
            checkpoint);
        return tally;
    }

    private static int CountBetween(ReadOnlySpan<double> values, double low, double high)
    {
        Vector<long> hits = Vector<long>.Zero;
        foreach (Vector<double> lanes in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            hits -= Vector.GreaterThanOrEqual(lanes, new(low)) & Vector.LessThanOrEqual(lanes, new(high));
        }

        int count = (int)Vector.Sum(hits);
        foreach (double value in values[^(values.Length % Vector<double>.Count)..])
        {
            count += value >= low && value <= high ? 1 : 0;
        }

        return count;
    }

    private Chance Between(double low, double high, Checkpoint checkpoint)
    {
        if (double.IsPositiveInfinity(low) || double.IsNegativeInfinity(high))
        {
            return Chance.Impossible;
        }

        low -= Rounding.Slack(low, Rounding.Tolerance);
        high += Rounding.Slack(high, Rounding.Tolerance);
        long count = 0;
        arrangements.Visit(statistics => count += CountBetween(statistics, low, high), checkpoint);
        return Chance.FromCounts(count, arrangements.Count - count);
    }
}

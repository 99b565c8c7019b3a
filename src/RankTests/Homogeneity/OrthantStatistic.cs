using System.Numerics;

namespace RankTests;

/// <summary>Σ nᵢ ∫ (Fᵢ − F)² dF with joint distribution functions, added over the 2ᵈ orientations of the axes.</summary>
/// <remarks>
/// An orientation and a row make a corner. With Cᵢ the number of block i's rows in a corner, the statistic is the sum over all corners
/// of (Σ Cᵢ²/nᵢ − C²/N)/N. Each row has a bit for every corner, so a block is counted in 64 corners at a time.
/// </remarks>
internal sealed class OrthantStatistic : BlockStatistic
{
    private readonly int orientations;
    private readonly int wordsPerOrientation;

    public OrthantStatistic(Partition blocks, int responses, string parameter)
        : base(blocks)
    {
        if (Math.ScaleB(blocks.Rows * Math.Max(blocks.Rows, 64.0), responses) > 1 << 30)
        {
            throw DataFault.Of(
                $"{responses} responses of {blocks.Rows} rows are too many. The joint statistic reaches 16,384 rows of two responses, " +
                "and half as many for every two more.",
                parameter);
        }

        orientations = 1 << responses;
        wordsPerOrientation = (blocks.Rows + 63) / 64;
    }

    public override double Work => 20 + (Blocks.Rows * (10 + (3.0 * Words)));

    private int Words => orientations * wordsPerOrientation;

    protected override Func<ArrangementStatistic> StatisticFactory(double[][] ranks, CancellationToken token)
    {
        ulong[] corners = Corners(ranks, token);
        int n = Blocks.Rows;
        ulong[] Counters() => new ulong[(BitOperations.Log2((uint)n) + 2) * Words];
        double pooled = SumOfSquares(corners, [.. Enumerable.Range(0, n).Select(row => (double)row)], Counters()) / (double)n;
        return () =>
        {
            ulong[] counters = Counters();
            return arrangement =>
            {
                token.ThrowIfCancellationRequested();
                DoubleDouble sum = -pooled;
                foreach (int size in Blocks.Sizes)
                {
                    sum += SumOfSquares(corners, arrangement[..size], counters) / (double)size;
                    arrangement = arrangement[size..];
                }

                return sum.Value > 1e-14 * pooled ? sum.Value / n : 0;
            };
        };
    }

    // For each row and orientation, a bit for every row that is at least as far along all the axes.
    private ulong[] Corners(double[][] ranks, CancellationToken token)
    {
        var corners = new ulong[Blocks.Rows * Words];
        Array.Fill(corners, ulong.MaxValue);
        for (int axis = 0; axis < ranks.Length; axis++)
        {
            int[] order = RowOrder.Of([ranks[axis]], token);
            Restrict(corners, ranks[axis], order, 1 << axis, 0, token);
            Array.Reverse(order);
            Restrict(corners, ranks[axis], order, 1 << axis, 1 << axis, token);
        }

        return corners;
    }

    // In the orientations that point this way along an axis, each row keeps the bits of those before it in the order or tied with it.
    private void Restrict(ulong[] corners, double[] ranks, int[] order, int axisBit, int way, CancellationToken token)
    {
        var passed = new ulong[wordsPerOrientation];
        int ahead = 0;
        foreach (int row in order)
        {
            token.ThrowIfCancellationRequested();
            for (; ahead < order.Length && ranks[order[ahead]] == ranks[row]; ahead++)
            {
                passed[order[ahead] / 64] |= 1UL << order[ahead];
            }

            for (int orientation = 0; orientation < orientations; orientation++)
            {
                Span<ulong> bits = corners.AsSpan((row * Words) + (orientation * passed.Length), passed.Length);
                for (int word = 0; (orientation & axisBit) == way && word < bits.Length; word++)
                {
                    bits[word] &= passed[word];
                }
            }
        }
    }

    // Σ C² over the corners. The counts are binary numbers with a plane of words for each digit, after one for the carries.
    private long SumOfSquares(ulong[] corners, ReadOnlySpan<double> rows, ulong[] counters)
    {
        int words = Words;
        int digits = BitOperations.Log2((uint)rows.Length) + 1;
        Span<ulong> Plane(int digit) => counters.AsSpan((digit + 1) * words, words);
        Array.Clear(counters, words, digits * words);
        for (int i = 0; i < rows.Length; i++)
        {
            corners.AsSpan((int)rows[i] * words, words).CopyTo(counters);
            for (int digit = 0; (i + 1) >> digit > 0; digit++)
            {
                AddCarries(Plane(digit), counters.AsSpan(0, words));
            }
        }

        long sum = 0;
        for (int a = 0; a < digits; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                sum += CountCommon(Plane(a), Plane(b)) << (a + b + (a == b ? 0 : 1));
            }
        }

        return sum;
    }

    private static void AddCarries(Span<ulong> plane, Span<ulong> carries)
    {
        for (int word = 0; word < plane.Length; word++)
        {
            (plane[word], carries[word]) = (plane[word] ^ carries[word], plane[word] & carries[word]);
        }
    }

    private static long CountCommon(ReadOnlySpan<ulong> first, ReadOnlySpan<ulong> second)
    {
        long count = 0;
        for (int word = 0; word < first.Length; word++)
        {
            count += BitOperations.PopCount(first[word] & second[word]);
        }

        return count;
    }
}

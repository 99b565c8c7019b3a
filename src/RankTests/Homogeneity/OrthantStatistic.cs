using System.Numerics;

namespace RankTests;

/// <summary>Σ nᵢ ∫ (Fᵢ − F)² dF with joint distribution functions, added over the 2ᵈ orientations of the axes.</summary>
/// <remarks>
/// An orientation and a row make a corner. With Cᵢ the number of block i's rows in a corner, the statistic is the sum over all corners
/// of (Σ Cᵢ²/nᵢ − C²/N)/N. Each row has a bit for every corner, so a block is counted in 64 corners at a time.
/// </remarks>
internal sealed class OrthantStatistic : BlockStatistic
{
    // Of more distinct rows than this, an even sample gives the variance to about 1%.
    private const int Nodes = 1024;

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

    // C²/n is C less C(n − C)/n, and C(n − C) counts the pairs of which one row is in the corner. So the distance is Hamming's.
    public override BlockLaw Law(double[][] ranks, CancellationToken token)
    {
        double n = Blocks.Rows;
        ulong[] corners = Corners(ranks, token);
        ReadOnlySpan<ulong> Bits(int row) => corners.AsSpan(row * Words, Words);
        long[] sizes = [.. Enumerable.Range(0, Blocks.Rows).Select(row => CountCommon(Bits(row), Bits(row)))];
        double pairs = (n * sizes.Sum()) - Pooled(corners);

        List<(int Row, double Count)> nodes = Merge(ranks, Enumerable.Range(0, Blocks.Rows));
        nodes = nodes.Count <= Nodes ? nodes : Merge(ranks, Enumerable.Range(0, Nodes).Select(k => (int)((k + 0.5) * n / Nodes)));
        double Distance(int r, int s) => sizes[r] + sizes[s] - (2 * CountCommon(Bits(r), Bits(s)));
        var distances = new PairDistances([.. nodes.Select(node => node.Count)], (r, s) => Distance(nodes[r].Row, nodes[s].Row), token);
        return BlockLaw.Of(pairs / (n * n), 2 * pairs / (n * (n - 1)), distances, Blocks.Sizes, size => 1 / (size * n));
    }

    protected override Func<ArrangementStatistic> StatisticFactory(double[][] ranks, CancellationToken token)
    {
        ulong[] corners = Corners(ranks, token);
        int n = Blocks.Rows;
        double pooled = Pooled(corners) / (double)n;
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

    // Equal rows stand together.
    private static List<(int Row, double Count)> Merge(double[][] ranks, IEnumerable<int> rows)
    {
        List<(int Row, double Count)> nodes = [];
        foreach (int row in rows)
        {
            if (nodes.Count > 0 && Array.TrueForAll(ranks, column => column[row] == column[nodes[^1].Row]))
            {
                nodes[^1] = (row, nodes[^1].Count + 1);
            }
            else
            {
                nodes.Add((row, 1));
            }
        }

        return nodes;
    }

    private ulong[] Counters() => new ulong[(BitOperations.Log2((uint)Blocks.Rows) + 2) * Words];

    private long Pooled(ulong[] corners) =>
        SumOfSquares(corners, [.. Enumerable.Range(0, Blocks.Rows).Select(row => (double)row)], Counters());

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

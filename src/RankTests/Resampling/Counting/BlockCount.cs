using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>The exact law of the sum of the squared treatment totals, when each block's scores go to the treatments in any order.</summary>
/// <remarks>The blocks are convolved one at a time. The treatments are alike, so a state is their totals in ascending order.</remarks>
internal sealed class BlockCount
{
    private const double NanosecondsPerTotal = 14;
    private const double BytesPerState = 120;

    private readonly int width;
    private readonly int bits;

    // The doubled scores of each block less its least, in steps of their greatest common divisor.
    private readonly int[][] blocks;
    private readonly double unit;

    private BlockCount(double[][] scores)
    {
        width = scores[0].Length;
        unit = scores.SelectMany(block => block.Select(score => score - block[0])).Where(gain => gain > 0).Distinct()
            .Aggregate((a, b) => Lattices.CommonStep(a, b, width));

        // The block with the most orders comes first, where one order stands for all.
        blocks = [.. scores.OrderByDescending(LogOrders)
            .Select(block => Array.ConvertAll(block, score => (int)((score - block[0]) / unit)))];
        bits = (int)Math.Log2(blocks.Sum(block => (double)block[^1])) + 1;
    }

    /// <summary>The law of scale × Σ total².</summary>
    /// <param name="blocks">Centred mid-ranks, or their multiples by a mid-rank, in ascending order. None is constant.</param>
    /// <param name="scale">Makes the statistic of order 1.</param>
    /// <param name="tolerance">The relative difference within which two of its values are equal.</param>
    public static ExactWay Way(double[][] blocks, double scale, double tolerance)
    {
        if (blocks.Length > 1000 || blocks.Sum(LogOrders) > Cost.LargestLogCount)
        {
            return ExactWay.None;
        }

        var count = new BlockCount(blocks);
        return count.bits * count.width > 128
            ? ExactWay.None
            : new(count.Estimate(), checkpoint => count.Count(scale, tolerance, checkpoint));
    }

    private static double LogOrders<T>(T[] block)
        where T : notnull => Logarithms.OfArrangements<int>([.. block.CountBy(score => score).Select(tie => tie.Value)]);

    // The states are no more than the orders so far, nor than the partitions of the sum, nor than the lattice points within reach.
    private Cost Estimate()
    {
        double states = 1;
        double work = 0;
        double reach = blocks[0][^1];
        int sum = blocks[0].Sum();
        double[] partitions = Partitions(blocks.Sum(block => block.Sum()));
        foreach (int[] block in blocks.Skip(1))
        {
            double orders = Math.Exp(LogOrders(block));
            work += states * orders;
            reach += block[^1];
            sum += block.Sum();
            double inReach = Math.Exp(Logarithms.OfBinomial((long)reach + width - 1, width - 1)) / width;
            states = Math.Min(states * orders, Math.Min(partitions[sum], inReach + 1));
        }

        return new(work * width * NanosecondsPerTotal, Math.Min(states, work) * BytesPerState);
    }

    // The partitions of each number into at most as many parts as there are treatments.
    private double[] Partitions(int largest)
    {
        var partitions = new double[largest + 1];
        partitions[0] = 1;
        for (int part = 1; part <= width; part++)
        {
            for (int sum = part; sum <= largest; sum++)
            {
                partitions[sum] += partitions[sum - part];
            }
        }

        return partitions;
    }

    private RoundedTails Count(double scale, double tolerance, Checkpoint checkpoint)
    {
        Dictionary<UInt128, double> states = new() { [Pack(blocks[0])] = 1 };
        for (int b = 1; b < blocks.Length; b++)
        {
            states = Add(states, blocks[b], checkpoint.Token);
            checkpoint.Reach(b, blocks.Length);
        }

        var totals = new int[width];
        double mean = blocks.Sum(block => (double)block.Sum()) / width;
        double Statistic(UInt128 state)
        {
            Unpack(state, totals);
            return scale * unit * unit * totals.Sum(total => (total - mean) * (total - mean));
        }

        return new([.. states.Keys.Select(Statistic)], [.. states.Values], tolerance);
    }

    private Dictionary<UInt128, double> Add(Dictionary<UInt128, double> states, int[] block, CancellationToken token)
    {
        Dictionary<UInt128, double> next = [];
        int[] order = [.. block];
        var totals = new int[width];
        var sums = new int[width];
        foreach ((UInt128 state, double ways) in states)
        {
            Unpack(state, totals);
            do
            {
                token.ThrowIfCancellationRequested();
                for (int j = 0; j < width; j++)
                {
                    sums[j] = totals[j] + order[j];
                }

                sums.AsSpan().Sort();
                CollectionsMarshal.GetValueRefOrAddDefault(next, Pack(sums), out _) += ways;
            }
            while (PermutationScheme.Advance(order));
        }

        return next;
    }

    private UInt128 Pack(int[] totals)
    {
        UInt128 state = 0;
        foreach (int total in totals)
        {
            state = (state << bits) | (uint)total;
        }

        return state;
    }

    private void Unpack(UInt128 state, int[] totals)
    {
        for (int j = width - 1; j >= 0; j--, state >>= bits)
        {
            totals[j] = (int)(state & ((1u << bits) - 1));
        }
    }
}

using System.Numerics;

namespace RankTests.Exact;

/// <summary>Counts the ways to deal the ranks into groups, one rank at a time, by the groups' rank sums.</summary>
/// <remarks>
/// H does not care which group ends with which size, so the groups are kept unlabelled: in order of their counts and then their sums.
/// That merges up to k! states into one. States with the same counts form a block, which is built by itself and so stays in cache.
/// </remarks>
internal sealed class KruskalWallisCount
{
    private const int MostBlocks = 100_000;

    private readonly int[] sizes;
    private readonly int bits;
    private readonly Tally tally = new();

    // The states before and after the rank being dealt, block after block.
    private Ledger before = new();
    private Ledger after = new();

    private KruskalWallisCount(int[] ascendingSizes, long total)
    {
        sizes = ascendingSizes;
        bits = SumBits(sizes, total);
    }

    /// <summary>The estimate itself takes time, so it gives up as soon as it passes the limit.</summary>
    public static Cost Estimate(int[] ascendingSizes, TiePattern ties, double limit = Cost.Feasible)
    {
        int groups = ascendingSizes.Length;
        if (ties.Size > 2000 || (long)SumBits(ascendingSizes, ties.Size) * (groups - 1) > 63
            || Logarithms.OfArrangements(ascendingSizes) + Logarithms.OfFactorial(groups) > Cost.LargestLogCount)
        {
            return Cost.Unbounded;
        }

        // A little over a state's cost, for each group that it can grow.
        double perState = 35.0 * groups;
        double resolution = ties.HasHalfRanks() ? 2 : 1;
        var levels = new double[ties.Size + 1];
        double nanoseconds = 0;
        int blocks = 0;
        foreach (int[] counts in Blocks(ascendingSizes, new int[groups], groups - 1))
        {
            double states = States(counts, resolution, ties.Groups);
            levels[counts.Sum()] += states;
            nanoseconds += 1000 + (perState * states);
            if (++blocks > MostBlocks || nanoseconds > limit)
            {
                return Cost.Unbounded;
            }
        }

        // Two levels are alive at once, at 16 bytes a state.
        return new(nanoseconds, 32 * levels.Max());
    }

    public static CountTable Count(int[] ascendingSizes, TiePattern ties, Checkpoint checkpoint)
    {
        var counter = new KruskalWallisCount(ascendingSizes, ties.Size);
        double[] ranks = ties.MidRanks();
        List<Block> level = [new(new int[ascendingSizes.Length], 0, 1)];
        counter.before.Add((0, 1));
        long dealt = 0;
        for (int i = 0; i < ranks.Length; i++)
        {
            level = counter.Deal(level, dealt, (long)(2 * ranks[i]), checkpoint.Token);
            dealt += (long)(2 * ranks[i]);
            checkpoint.Reach(i + 1, ranks.Length);
        }

        return counter.Tabulate(level[0], dealt, ties, checkpoint.Token);
    }

    // A key packs the doubled sums of all groups but the last, which the total fixes.
    private static int SumBits(int[] sizes, long total) => BitOperations.Log2((ulong)(sizes[^2] * ((2 * total) - sizes[^2] + 1))) + 1;

    // Every ascending list of counts that fits the sizes, the fullest first. The array is reused.
    private static IEnumerable<int[]> Blocks(int[] sizes, int[] counts, int group)
    {
        for (int count = Math.Min(sizes[group], group + 1 < sizes.Length ? counts[group + 1] : int.MaxValue); count >= 0; count--)
        {
            counts[group] = count;
            foreach (int[] block in group == 0 ? [counts] : Blocks(sizes, counts, group - 1))
            {
                yield return block;
            }
        }
    }

    // No more than the deals, nor the lattice points in the sums' ranges, nor the ways to draw from the distinct values.
    // The sums fill only a part of their box, smaller with each group.
    private static double States(int[] counts, double resolution, long distinct)
    {
        int total = counts.Sum();
        double points = 1;
        double symmetry = 1;
        for (int g = 0, alike = 1; g < counts.Length; g++)
        {
            alike = g > 0 && counts[g] == counts[g - 1] ? alike + 1 : 1;
            symmetry *= counts[g] > 0 ? alike : 1;
            double range = (resolution * counts[g] * (total - counts[g]) * Math.Pow(0.9, g)) + 1;
            points *= g + 1 < counts.Length ? Math.Min(range, Math.Exp(Logarithms.OfBinomial(counts[g] + distinct - 1, counts[g]))) : 1;
        }

        return Math.Min(points, Math.Exp(Logarithms.OfArrangements(counts))) / symmetry;
    }

    private List<Block> Deal(List<Block> level, long dealt, long doubledRank, CancellationToken token)
    {
        // Of the groups with one count, it is the last place that gets the higher count.
        var growths =
            from block in level
            from place in Enumerable.Range(0, sizes.Length)
            where block.Counts[place] < sizes[place] && (place + 1 == sizes.Length || block.Counts[place] < block.Counts[place + 1])
            let counts = block.Counts.Select((count, g) => g == place ? count + 1 : count).ToArray()
            group (block, place, counts) by string.Join(',', counts);

        var next = new List<Block>();
        foreach (var sources in growths)
        {
            tally.Clear(sources.Max(source => source.block.Length));
            foreach ((Block block, int place, int[] counts) in sources)
            {
                Grow(block, place, counts, dealt, doubledRank, token);
            }

            int start = after.Count;
            tally.AppendTo(after);
            next.Add(new(sources.First().counts, start, after.Count - start));
        }

        (before, after) = (after, before);
        after.Clear();
        return next;
    }

    // Gives the rank to each group in turn that has the count at this place.
    private void Grow(Block block, int place, int[] grownCounts, long dealt, long doubledRank, CancellationToken token)
    {
        int first = Array.IndexOf(block.Counts, block.Counts[place]);
        int end = Array.LastIndexOf(grownCounts, grownCounts[place]);
        Span<long> sums = stackalloc long[sizes.Length];
        for (int state = block.Start; state < block.Start + block.Length; state++)
        {
            token.ThrowIfCancellationRequested();
            Unpack(before[state].Key, dealt, sums);
            for (int group = first; group <= place; group++)
            {
                long raised = sums[group] + doubledRank;
                int to = place;
                while (to < end && sums[to + 1] < raised)
                {
                    to++;
                }

                ulong key = 0;
                for (int g = sums.Length - 2; g >= 0; g--)
                {
                    key = (key << bits) | (ulong)(g == to ? raised : sums[g >= group && g < to ? g + 1 : g]);
                }

                tally.Add(key, before[state].Weight);
            }
        }
    }

    private void Unpack(ulong key, long dealt, Span<long> sums)
    {
        for (int g = 0; g < sums.Length - 1; g++, key >>= bits)
        {
            sums[g] = (long)(key & ((1UL << bits) - 1));
            dealt -= sums[g];
        }

        sums[^1] = dealt;
    }

    private CountTable Tabulate(Block block, long dealt, TiePattern ties, CancellationToken token)
    {
        var statistic = new KruskalWallisStatistic(ties);
        Span<long> sums = stackalloc long[sizes.Length];
        Span<double> deviations = stackalloc double[sizes.Length];
        tally.Clear(0);
        for (int state = block.Start; state < block.Start + block.Length; state++)
        {
            token.ThrowIfCancellationRequested();
            Unpack(before[state].Key, dealt, sums);
            for (int g = 0; g < sizes.Length; g++)
            {
                deviations[g] = (sums[g] - (sizes[g] * (ties.Size + 1))) / 2.0;
            }

            tally.Add(statistic.Of(deviations, sizes), before[state].Weight);
        }

        return tally.ToTable();
    }

    private sealed record Block(int[] Counts, int Start, int Length);
}

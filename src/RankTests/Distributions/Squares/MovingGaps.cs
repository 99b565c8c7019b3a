using System.Runtime.Intrinsics;

namespace RankTests;

/// <summary><see cref="SquaredGaps"/> as the members of all groups but the largest move.</summary>
/// <remarks>
/// A group's squares are a sum over its pairs. Two values share the weight that lies above both, less terms for each alone that centre
/// it. The largest group's excess is minus that of the others together, so its squares are a sum over all pairs of movers.
/// </remarks>
internal struct MovingGaps(MovingGaps.Terms terms, Movers movers, long[] sizes) : IMovingStatistic
{
    private readonly double[] heights = new double[movers.Kinds.Length];
    private readonly int[] starts = Starts(sizes);

    public readonly double StepNanoseconds => Nanoseconds(heights.Length);

    public double Value { get; private set; }

    public static double Nanoseconds(long members) => 15 + (0.25 * members);

    public void Load(ReadOnlySpan<int> places)
    {
        double value = 0;
        double allLeans = 0;
        double leans = 0;
        for (int i = 0; i < places.Length; i++)
        {
            int level = places[i];
            int start = starts[movers.Kinds[i]];
            double size = sizes[movers.Kinds[i]];
            double lean = terms.Leans[level];
            leans = i == start ? 0 : leans;
            double own = Shared(heights.AsSpan(start, i - start), level) - ((i - start) * lean) - leans;
            double all = Shared(heights.AsSpan(0, start), level) - (start * lean) - (allLeans - leans) + own;
            value += (((2 * own) + terms.Alone(level)) / size) + (((2 * all) + terms.Alone(level)) / sizes[movers.Commonest]);
            heights[i] = terms.Heights[level];
            leans += lean;
            allLeans += lean;
        }

        Value = value;
    }

    public void Move(int mover, int from, int to)
    {
        int start = starts[movers.Kinds[mover]];
        int size = (int)sizes[movers.Kinds[mover]];
        double lean = terms.Leans[to] - terms.Leans[from];
        double alone = terms.Alone(to) - terms.Alone(from);

        // So low, the mover shares the same with both levels.
        heights[mover] = 0;
        double own = Change(heights.AsSpan(start, size), from, to) - ((size - 1) * lean);
        double others = size == heights.Length
            ? 0
            : Change(heights.AsSpan(0, start), from, to) + Change(heights.AsSpan(start + size), from, to)
                - ((heights.Length - size) * lean);
        Value += (((2 * own) + alone) / size) + (((2 * (own + others)) + alone) / sizes[movers.Commonest]);
        heights[mover] = terms.Heights[to];
    }

    // The movers lie group after group. Of several that are largest, the first stays.
    private static int[] Starts(long[] sizes)
    {
        int staying = Array.IndexOf(sizes, sizes.Max());
        return [.. sizes.Select((_, group) => (int)sizes.Take(group).Where((_, earlier) => earlier != staying).Sum())];
    }

    private readonly double Change(ReadOnlySpan<double> others, int from, int to) => Shared(others, to) - Shared(others, from);

    // The weight that a value at this level shares with each of some others, added up.
    private readonly double Shared(ReadOnlySpan<double> others, int level)
    {
        double height = terms.Heights[level];
        double ofEqual = height - terms.Overlap(level);
        Vector256<double> sums = default;
        int i = 0;
        for (; i + 4 <= others.Length; i += 4)
        {
            var other = Vector256.Create(others[i..]);
            var mine = Vector256.Create(height);
            sums += Vector256.ConditionalSelect(Vector256.Equals(other, mine), Vector256.Create(ofEqual), Vector256.MinNative(other, mine));
        }

        double sum = sums[0] + sums[1] + sums[2] + sums[3];
        foreach (double other in others[i..])
        {
            sum += other == height ? ofEqual : double.MinNative(other, height);
        }

        return sum;
    }

    /// <summary>What the pairs need of each level. Threads share it.</summary>
    internal sealed class Terms
    {
        private readonly SquaredGaps gaps;

        public Terms(SquaredGaps gaps)
        {
            this.gaps = gaps;
            Heights = new double[gaps.Counts.Length];
            Leans = new double[gaps.Counts.Length];
            double own = gaps.IsMidway ? 0.5 : 1;
            double height = 0;
            double lean = 0;
            double centre = 0;
            long above = 0;
            for (int level = Heights.Length - 1; level >= 0; above += gaps.Counts[level--])
            {
                double weight = gaps.Weights[level];
                double share = (gaps.Total - above - ((1 - own) * gaps.Counts[level])) / gaps.Total;
                Heights[level] = height + (own * weight);
                Leans[level] = lean + (own * weight * share);
                height += weight;
                lean += weight * share;
                centre += weight * share * share;
            }

            foreach (ref double each in Leans.AsSpan())
            {
                each -= centre / 2;
            }
        }

        /// <summary>The weight of the terms that a value counts in.</summary>
        public double[] Heights { get; }

        /// <summary>What centring takes from each pair that has such a value.</summary>
        public double[] Leans { get; }

        /// <summary>Two halves of one tie multiply to a quarter, not a half.</summary>
        public double Overlap(int level) => gaps.IsMidway ? gaps.Weights[level] / 4 : 0;

        /// <summary>The term of a value with itself.</summary>
        public double Alone(int level) => Heights[level] - Overlap(level) - (2 * Leans[level]);
    }
}

namespace RankTests;

/// <summary>
/// Draws a <see cref="RankDistance"/> in time that follows the rows outside the largest block, or the values outside the largest tie.
/// </summary>
internal static class FewMovers
{
    // With more than one mover in so many rows, whole arrangements are about as quick.
    private const int Share = 8;

    /// <summary>Null if neither is few.</summary>
    /// <param name="statistic">The statistic.</param>
    /// <param name="ranks">The mid-ranks, in ascending order.</param>
    /// <param name="token">Cancels the work.</param>
    public static Func<Resampler>? Of(RankDistance statistic, double[] ranks, CancellationToken token)
    {
        using var ranked = RankedSample.ByPosition(ranks, token);
        long[] counts = TieCounts.Of(ranked.Ties);
        double common = TieCounts.MidRanks(counts, 0)[Array.IndexOf(counts, counts.Max())];
        long rare = ranks.Length - counts.Max();
        long outside = ranks.Length - statistic.Blocks.Sizes[^1];
        if (Share * Math.Min(rare, outside) > ranks.Length)
        {
            return null;
        }

        double constant = statistic.Constant(ranks);
        double[] Distances() => [.. ranks.Where(rank => rank != common).Select(rank => rank - common)];
        return rare <= 4 * outside
            ? () => new RareValues(statistic, constant, Distances())
            : () => new SmallBlocks(statistic, constant, ranks);
    }

    // Σ |x − x′| over the pairs of some values, which it sorts.
    private static double PairSum(Span<double> values)
    {
        values.Sort();
        double sum = 0;
        for (int j = 0; j < values.Length; j++)
        {
            sum += values[j] * ((2 * j) + 1 - values.Length);
        }

        return sum;
    }

    // Each rare value, as its distance from the tie, draws the block of a place.
    private sealed class RareValues(RankDistance statistic, double constant, double[] values)
        : Resampler([.. statistic.Blocks.Sizes.SelectMany((size, block) => Enumerable.Repeat((double)block, size))])
    {
        private readonly (int Count, double Sum, double Size)[] held = new (int, double, double)[statistic.Blocks.Sizes.Length];

        // Long runs of draws make up for resetting every place between them.
        public override int Work => 64;

        public override double Draw(ref RandomStream random, CancellationToken token)
        {
            random.Shuffle(Scores.AsSpan(), values.Length, token);
            double sum = 0;
            for (int k = 0; k < values.Length; k++)
            {
                // The value takes the place of one from the tie, in its pairs with the lower values before it and with the rest of the tie.
                int block = (int)Scores[k];
                int size = statistic.Blocks.Sizes[block];
                (int count, double lower, double distances) = held[block];
                double own = Math.Abs(values[k]);
                sum += statistic.PairWeight(size) * ((count * values[k]) - lower - distances + ((size - 1 - count) * own));
                held[block] = (count + 1, lower + values[k], distances + own);
            }

            foreach (double block in Scores.AsSpan(0, values.Length))
            {
                held[(int)block] = default;
            }

            return constant - sum;
        }
    }

    // The smaller blocks draw their rows, and the largest has the pairs that are left.
    private sealed class SmallBlocks : Resampler
    {
        private readonly RankDistance statistic;
        private readonly double constant;
        private readonly double[] ranks;
        private readonly double[] distances;
        private readonly double allPairs;
        private readonly double[] drawn;

        public SmallBlocks(RankDistance statistic, double constant, double[] ranks)
            : base([.. Enumerable.Range(0, ranks.Length).Select(row => (double)row)])
        {
            this.statistic = statistic;
            this.constant = constant;
            this.ranks = ranks;
            distances = RankDistance.DistanceSums(ranks);
            allPairs = distances.Aggregate((DoubleDouble)0, (sum, own) => sum + own).Value / 2;
            drawn = new double[statistic.Blocks.Starts[^1]];
        }

        public override int Work => 64;

        public override double Draw(ref RandomStream random, CancellationToken token)
        {
            random.Shuffle(Scores.AsSpan(), drawn.Length, token);
            double taken = 0;
            for (int k = 0; k < drawn.Length; k++)
            {
                drawn[k] = ranks[(int)Scores[k]];
                taken += distances[(int)Scores[k]];
            }

            Partition blocks = statistic.Blocks;
            double sum = 0;
            for (int block = 0; block < blocks.Sizes.Length - 1; block++)
            {
                sum += statistic.PairWeight(blocks.Sizes[block]) * PairSum(drawn.AsSpan(blocks.Starts[block], blocks.Sizes[block]));
            }

            return constant - sum - (statistic.PairWeight(blocks.Sizes[^1]) * (allPairs - taken + PairSum(drawn)));
        }
    }
}

namespace RankTests;

/// <summary>Finds every slope whose statistic is at most a level, in O(N) memory.</summary>
/// <remarks>
/// The statistic changes only where two rows cross. The sweep goes from left to right an interval at a time. It passes one that bounds
/// can decide, walks through the crossings of one that has few, and otherwise halves it at a crossing.
/// </remarks>
internal static class SlopeSweep
{
    // Walking this many crossings for each row takes about as long as deciding an interval a few times over.
    private const int CrossingsPerRow = 16;

    public static void Run(SlopeOrder order, BlockStatistic statistic, LevelSet set, CancellationToken token)
    {
        var random = new RandomStream(seed: 0, stream: 0);
        var pending = new Stack<double>([double.PositiveInfinity]);
        double from = double.NegativeInfinity;
        int[] left = order.Around(from, token).Above;
        double[] ranks = order.RanksIn(left);
        while (pending.TryPeek(out double to))
        {
            (int[] below, int[] above) = order.Around(to, token);
            var interval = new SlopeInterval(order, left, below);
            double first = Math.BitIncrement(from);
            double last = Math.BitDecrement(to);
            bool decided = first > last
                || (statistic is RankDistance distance && interval.Range(distance, ranks) is var (least, most)
                    && set.TryAdd(first, last, least, most));
            if (!decided && interval.Crossings > (long)CrossingsPerRow * order.Rows)
            {
                pending.Push(Math.Clamp(interval.Pivot(ref random), first, last));
                continue;
            }

            if (!decided)
            {
                Walk(interval, new(statistic, left, ranks), (first, last), set, token);
            }

            from = pending.Pop();
            left = above;
            ranks = order.RanksIn(above);
            if (double.IsFinite(to))
            {
                set.Add(to, to, new ResidualRanks(statistic, below, SlopeOrder.Halfway(order.RanksIn(below), ranks)).Statistic);
            }
        }
    }

    private static void Walk(
        SlopeInterval interval,
        ResidualRanks residualRanks,
        (double First, double Last) ends,
        LevelSet set,
        CancellationToken token)
    {
        using var slopes = new Scratch<double>((int)interval.Crossings);
        using var crossers = new Scratch<(int Rising, int Falling)>((int)interval.Crossings);
        interval.List(slopes.Span, crossers.Span);
        using var ranked = RankedSample.ByPosition(slopes.Span, token);
        ReadOnlySpan<SortEntry> rest = ranked.Entries;
        double from = ends.First;
        for (int tie = 0; !rest.IsEmpty; rest = rest[ranked.Ties[tie++]..])
        {
            token.ThrowIfCancellationRequested();
            double slope = slopes.Span[rest[0].Tag];
            set.Add(from, Math.BitDecrement(slope), residualRanks.Statistic);
            residualRanks.HalfCross(rest[..ranked.Ties[tie]], crossers.Span, leavingTie: false);
            set.Add(slope, slope, residualRanks.Statistic);
            residualRanks.HalfCross(rest[..ranked.Ties[tie]], crossers.Span, leavingTie: true);
            from = Math.BitIncrement(slope);
        }

        set.Add(from, ends.Last, residualRanks.Statistic);
    }
}

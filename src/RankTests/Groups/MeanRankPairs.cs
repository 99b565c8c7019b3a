namespace RankTests;

/// <summary>Groups ranked together, ready for Dunn's comparison of any two by their mean ranks.</summary>
internal sealed class MeanRankPairs(long[] sizes, long omitted, MeanRankPairs.PairTest test)
{
    public delegate (double? Z, Significance Significance) PairTest(int first, int second, DunnOptions options);

    public static MeanRankPairs Of(GroupedSample sample, CancellationToken token) => Of(sample, sample.Omitted, token);

    public static MeanRankPairs Of(FrequencyTable[] groups, CancellationToken token)
    {
        var pooled = new PooledTable(groups, nameof(groups), token);
        long omitted = groups.Sum(table => table.Missing);
        if (pooled.Size <= Tables.LargestExpanded)
        {
            using var sample = GroupReader.List(groups.Select(table => table.Expand()), GroupReading.Order, NaNPolicy.Throw, token);
            return Of(sample, omitted, token);
        }

        return Of(pooled, omitted, token);
    }

    /// <summary>Compares all pairs or, if the control is the number of a group, each other group with that.</summary>
    public DunnResult<TLabel> Compare<TLabel>(TLabel[] labels, int control, string parameter, DunnOptions options)
    {
        (int First, int Second)[] pairs = GroupPairs.Of(sizes.Length, control, parameter);
        var comparisons = new DunnComparison<TLabel>[pairs.Length];
        foreach ((int index, (int a, int b)) in pairs.Index())
        {
            IProgress<double>? share = RisingProgress.Of(options.Progress, (double)index / pairs.Length, (index + 1.0) / pairs.Length);
            (double? z, Significance significance) = test(a, b, options with { Progress = share });
            comparisons[index] = new(significance)
            {
                Statistic = z ?? 0,
                First = labels[a],
                Second = labels[b],
                Size = sizes[a] + sizes[b],
                Alternative = options.Alternative,
            };
        }

        double[] adjusted = PValues.Adjust(comparisons.Select(pair => pair.PValue), options.Adjustment);
        return new()
        {
            Comparisons = [.. comparisons.Zip(adjusted, (pair, p) => pair with { AdjustedPValue = p })],
            Labels = [.. labels.Select(Text.Label)],
            Adjustment = options.Adjustment,
            Size = sizes.Sum(),
            Omitted = omitted,
        };
    }

    private static MeanRankPairs Of(PooledTable pooled, long omitted, CancellationToken token)
    {
        long[] sizes = pooled.Sizes;
        double[] sums = pooled.Deviations;
        double variance = pooled.RankVariance;
        var everyPair = CountedNull.OfDeals(pooled, new NormalApproximation(0, 1, false).PValue, (_, _) => 0, PermutationNull.Limit);
        return new(sizes, omitted, (a, b, options) =>
        {
            double deviation = Math.Sqrt(variance * ((1.0 / sizes[a]) + (1.0 / sizes[b])));
            double Z(double first, double second) => deviation > 0 ? ((first / sizes[a]) - (second / sizes[b])) / deviation : 0;
            long[] cells = [sizes[a], sizes[b], pooled.Size - sizes[a] - sizes[b]];
            CountedNull model = everyPair with
            {
                LogArrangements = Logarithms.OfArrangements(cells),
                Resamplers = () => new TiedRankSumResampler(cells, pooled.Counts, (drawn, _) => Z(drawn[0], drawn[1])),
            };
            return (Z(sums[a], sums[b]), Significance.Of(model, options.ExtremesOf(Z(sums[a], sums[b]), 0), options, token));
        });
    }

    private static MeanRankPairs Of(GroupedSample sample, long omitted, CancellationToken token)
    {
        int[] sizes = sample.Sizes.ToArray();
        int n = sample.Values.Length;
        using var ranked = RankedSample.ByGroup(sample.Values, sample.Groups, token);
        PValueMethod fallback = RareValues.Fallback(ranked.Ties, sample.Smallest);
        if (fallback == PValueMethod.MonteCarlo && n > (sizes.Length > 2 ? 2000 : Tables.LargestExpanded))
        {
            // No exact law reaches so far, and rare values are simulated far faster by their counts.
            FrequencyTable[] tables = Array.ConvertAll(sample.Members(), group => FrequencyTable.Tally(group, token));
            return Of(new PooledTable(tables, sample.ValuesParameter, token), omitted, token);
        }

        double[] ranks = ranked.Ties.MidRanks();
        double[] sums = ranked.SumByTag(ranks, sizes.Length, token);
        var scores = new CentredScores(ranks, n);
        var approximation = new CentredScores.Approximation(fallback);

        // The other groups, if there are any, make a third cell with no weight.
        int cells = sizes.Length > 2 ? 3 : 2;
        return new(Array.ConvertAll(sizes, size => (long)size), omitted, (a, b, options) =>
        {
            int[] counts = [sizes[a], sizes[b], n - sizes[a] - sizes[b]];
            double[] weights = [1.0 / sizes[a], -1.0 / sizes[b], 0];
            double[] totals = [sums[a], sums[b], (n * (n + 1.0) / 2) - sums[a] - sums[b]];
            return scores.TestLinear(new([counts[..cells]]), weights[..cells], totals[..cells], options, approximation, token);
        });
    }
}

namespace RankTests;

/// <summary>Groups ranked together, ready for Dunn's comparison of any two by their mean ranks.</summary>
internal sealed class MeanRankPairs(long[] sizes, double[] sums, long omitted, MeanRankPairs.PairTest test)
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

        // With few distinct values, many pairs are alike.
        Dictionary<(long, long, double, double), (double?, Significance)> known = [];
        foreach ((int index, (int a, int b)) in pairs.Index())
        {
            IProgress<double>? share = RisingProgress.Of(options.Progress, (double)index / pairs.Length, (index + 1.0) / pairs.Length);
            (long, long, double, double) key = (sizes[a], sizes[b], sums[a], sums[b]);
            if (known.ContainsKey(key))
            {
                share?.Report(1);
            }
            else
            {
                known[key] = test(a, b, options with { Progress = share });
            }

            (double? z, Significance significance) = known[key];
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
        var ranks = Urn.OfRanks(pooled.Counts);
        double tolerance = ranks.Tolerance(1e-12);
        return new(sizes, sums, omitted, (a, b, options) =>
        {
            double deviation = Math.Sqrt(variance * ((1.0 / sizes[a]) + (1.0 / sizes[b])));
            double Z(double first, double second) => deviation > 0 ? ((first / sizes[a]) - (second / sizes[b])) / deviation : 0;
            long[] cells = [sizes[a], sizes[b], pooled.Size - sizes[a] - sizes[b]];
            int used = cells[2] > 0 ? 3 : 2;
            double[] weights = [1.0 / sizes[a], -1.0 / sizes[b], 0];
            var model = new CountedNull
            {
                HasInformation = ranks.Levels > 1,
                LogArrangements = Logarithms.OfArrangements(cells),
                LimitLaw = new NormalApproximation(0, 1, ContinuityCorrection: false).PValue,
                Resamplers = () => new TiedRankSumResampler(cells, pooled.Counts, (drawn, _) => Z(drawn[0], drawn[1])),
                CreateLaw = () =>
                    new LinearLaw([new(Urn.Of(weights.AsSpan(..used), cells.AsSpan(..used), token), ranks)], 0, 1, tolerance),
                ExactLimit = PermutationNull.Limit,
            };
            double z = Z(sums[a], sums[b]);
            return (z, Significance.Of(model, options.ExtremesOf(z, 0), options, token));
        });
    }

    // This picks the resampler, and so the stream that a seed gives. It has no say in the method.
    private static bool DealsFasterByCounts(TiePattern ties, int smallestGroup)
    {
        long others = ties.Size - ties.Commonest().Count;
        return 2 * others < ties.Size && (double)others * smallestGroup / ties.Size < 10
            && TieCounts.Of(ties).Sum(LogConcaveDraws.Steps) <= 40_000;
    }

    private static MeanRankPairs Of(GroupedSample sample, long omitted, CancellationToken token)
    {
        int[] sizes = sample.Sizes.ToArray();
        int n = sample.Values.Length;
        using var ranked = RankedSample.ByGroup(sample.Values, sample.Groups, token);
        if (n > (sizes.Length > 2 ? 2000 : Tables.LargestExpanded) && DealsFasterByCounts(ranked.Ties, sample.Smallest))
        {
            FrequencyTable[] tables = Array.ConvertAll(sample.Members(), group => FrequencyTable.Tally(group, token));
            return Of(new PooledTable(tables, sample.ValuesParameter, token), omitted, token);
        }

        double[] ranks = ranked.Ties.MidRanks();
        double[] sums = ranked.SumByTag(ranks, sizes.Length, token);
        var scores = new CentredScores(ranks, n);

        // The other groups, if there are any, make a third cell with no weight.
        int cells = sizes.Length > 2 ? 3 : 2;
        return new(Array.ConvertAll(sizes, size => (long)size), sums, omitted, (a, b, options) =>
        {
            int[] counts = [sizes[a], sizes[b], n - sizes[a] - sizes[b]];
            double[] weights = [1.0 / sizes[a], -1.0 / sizes[b], 0];
            double[] totals = [sums[a], sums[b], (n * (n + 1.0) / 2) - sums[a] - sums[b]];
            return scores.TestLinear(new([counts[..cells]]), weights[..cells], totals[..cells], options, approximation: default, token);
        });
    }
}

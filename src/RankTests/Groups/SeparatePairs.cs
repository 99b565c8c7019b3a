namespace RankTests;

/// <summary>Groups of which any two are ranked and compared by themselves.</summary>
internal sealed class SeparatePairs<TLabel>(TLabel[] labels, FrequencyTable[] groups, long omitted, string parameter)
{
    public SteelDwassResult<TLabel> CompareAll(SteelDwassOptions options, CancellationToken token) =>
        options.Alternative == Alternative.TwoSided
            ? Compare(control: -1, z => NormalMaxima.OfPairs(groups.Length, z), options, token)
            : throw new ArgumentException("All pairs have no one direction. For an Alternative, use TestAgainst.", nameof(options));

    // Two groups' contrasts with the control have the correlation λᵢλⱼ, where λ² = n/(n + n₀ + 1).
    public SteelDwassResult<TLabel> CompareAgainst(TLabel label, SteelDwassOptions options, CancellationToken token)
    {
        int control = GroupPairs.IndexOf(labels, label);
        double Shared(FrequencyTable group) => (double)group.Total / (group.Total + groups[control].Total + 1);
        KeyValuePair<double, int>[] contrasts = [.. groups.Where((_, g) => g != control).CountBy(Shared).OrderBy(kind => kind.Key)];
        return Compare(control, z => NormalMaxima.OfContrasts(contrasts, z, options.Alternative == Alternative.TwoSided), options, token);
    }

    private SteelDwassResult<TLabel> Compare(
        int control, Func<double, double> ofLargest, SteelDwassOptions options, CancellationToken token)
    {
        (int First, int Second)[] pairs = GroupPairs.Of(groups.Length, control, parameter);

        // The pair's true p-value becomes the normal value with that tail. The result lies between it and Bonferroni's.
        double Adjusted(double p)
        {
            double bonferroni = Math.Min(1, pairs.Length * p);
            double tail = options.Alternative == Alternative.TwoSided ? p / 2 : p;
            return p < 1e-290 || p == bonferroni ? bonferroni : Math.Clamp(ofLargest(Quantiles.Normal(tail)), p, bonferroni);
        }

        DunnComparison<TLabel> Pair((int First, int Second) pair, int index)
        {
            IProgress<double>? share = RisingProgress.Of(options.Progress, (double)index / pairs.Length, (index + 1.0) / pairs.Length);
            var pooled = new PooledTable([groups[pair.First], groups[pair.Second]], parameter, token);
            (double? z, Significance significance) =
                RankSumNull.Test(pooled, options with { Progress = share }, continuityCorrection: false, token);
            return new(significance)
            {
                Statistic = z ?? 0,
                AdjustedPValue = Adjusted(significance.P.Value),
                First = labels[pair.First],
                Second = labels[pair.Second],
                Size = pooled.Size,
                Alternative = options.Alternative,
            };
        }

        return new() { Comparisons = [.. pairs.Select(Pair)], Size = groups.Sum(group => group.Total), Omitted = omitted };
    }
}

/// <summary>Sorts each group once.</summary>
internal static class SeparatePairs
{
    public static SeparatePairs<TLabel> Of<TLabel>(GroupedSample<TLabel> sample, CancellationToken token)
    {
        FrequencyTable[] tables = Array.ConvertAll(sample.Members(), group => FrequencyTable.Tally(group, token));
        return new([.. sample.Keys], tables, sample.Omitted, sample.LabelsParameter);
    }

    public static SeparatePairs<TLabel> Of<TLabel>(
        IEnumerable<KeyValuePair<TLabel, FrequencyTable>> groups, NaNPolicy policy, CancellationToken token)
    {
        (TLabel[] labels, FrequencyTable[] tables) = Tables.Groups(groups, policy, token);
        return new(labels, tables, tables.Sum(table => table.Missing), nameof(groups));
    }
}

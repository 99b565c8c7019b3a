namespace RankTests;

/// <summary>The Kruskal-Wallis test of two or more independent groups.</summary>
/// <remarks>
/// <para>
/// The null hypothesis is that all groups come from one distribution; the test detects that some tend to be larger than others.
/// </para>
/// <para>
/// Example: insect counts under six sprays give H = 54.69 and an asymptotic p = 1.511e-10
/// (Henderson, Elements of Nonparametric Statistics, 2020, chapter 4).
/// </para>
/// </remarks>
public static partial class KruskalWallis
{
    /// <summary>Tests values that each carry the label of their group.</summary>
    /// <param name="values">The values of all groups, in any order.</param>
    /// <param name="labels">The group of each value: integers, strings, enums, or anything else with equality.</param>
    /// <param name="options">The settings; null for a test that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, p-value, effect size and each group's mean rank.</returns>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a value or label is missing, there are fewer than two groups, a setting is invalid,
    /// or an exact p-value was asked for past its limit.
    /// </exception>
    public static KruskalWallisResult Test<TLabel>(
        ReadOnlySpan<double> values,
        ReadOnlySpan<TLabel> labels,
        KruskalWallisOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test<double, TLabel>(values, labels, options, cancellationToken);

    /// <summary>Tests a list of frequency tables.</summary>
    /// <inheritdoc cref="Test{T}(IEnumerable{IEnumerable{T}}, KruskalWallisOptions, CancellationToken)"/>
    public static KruskalWallisResult Test(
        IEnumerable<FrequencyTable> groups,
        KruskalWallisOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(groups);
        return Test(groups.Select(table => KeyValuePair.Create((string?)null, table)), options, cancellationToken);
    }

    /// <summary>Tests a dictionary of frequency tables, with its keys as the labels.</summary>
    /// <inheritdoc cref="Test{T}(IEnumerable{IEnumerable{T}}, KruskalWallisOptions, CancellationToken)"/>
    public static KruskalWallisResult Test<TLabel>(
        IEnumerable<KeyValuePair<TLabel, FrequencyTable>> groups,
        KruskalWallisOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        (TLabel[] labels, FrequencyTable[] tables) = Tables.Groups(groups, options.NaNPolicy, cancellationToken);
        var pooled = new PooledTable(tables, nameof(groups), cancellationToken);
        (double H, Significance Significance) outcome = pooled.HasPattern
            ? Judge(pooled.Deviations, Array.ConvertAll(pooled.Sizes, size => (int)size), pooled.Ties, options, cancellationToken)
            : JudgeCounts(pooled, options, cancellationToken);
        GroupSummary[] summaries =
            [.. labels.Select((label, g) => GroupSummary.Of(Text.Label(label), pooled.Sizes[g], (double)pooled.DoubledSums[g]))];
        return Result(outcome, summaries, pooled.Counts.Length, tables.Sum(table => table.Missing));
    }

    /// <summary>Tests whether some groups tend to be larger than others. Values of any ordered type are compared in that type.</summary>
    /// <param name="groups">The groups.</param>
    /// <param name="options">The settings; null for a test that is exact when that is cheap.</param>
    /// <param name="token">Cancels the work.</param>
    /// <returns>The statistic, p-value, effect size and each group's mean rank.</returns>
    /// <exception cref="ArgumentException">
    /// There are fewer than two groups, one is empty, a value or label is missing, a setting is invalid,
    /// or an exact p-value was asked for past its limit.
    /// </exception>
    [GroupOverloads(nameof(Test), GroupReading.OrderOrListedTuples)]
    private static KruskalWallisResult Run(GroupedSample groups, KruskalWallisOptions options, CancellationToken token)
    {
        ReadOnlySpan<int> sizes = groups.Sizes;
        using var ranked = RankedSample.ByGroup(groups.Values, groups.Groups, token);
        var doubledSums = new long[sizes.Length];
        ranked.SumDoubledRanks(doubledSums);

        long total = ranked.Ties.Size;
        var deviations = new double[sizes.Length];
        var summaries = new GroupSummary[sizes.Length];
        for (int g = 0; g < sizes.Length; g++)
        {
            deviations[g] = (doubledSums[g] - (sizes[g] * (total + 1))) / 2.0;
            summaries[g] = GroupSummary.Of(groups.Labels.ElementAtOrDefault(g), sizes[g], doubledSums[g]);
        }

        return Result(Judge(deviations, sizes, ranked.Ties, options, token), summaries, ranked.Ties.Groups, groups.Omitted);
    }

    private static (double H, Significance Significance) Judge(
        double[] deviations,
        ReadOnlySpan<int> sizes,
        TiePattern ties,
        KruskalWallisOptions options,
        CancellationToken token)
    {
        double h = new KruskalWallisStatistic(ties).Of(deviations, sizes);
        return (h, Significance.Of(new KruskalWallisNull(sizes, ties, options.Method), Extremes.AtLeast(h), options, token));
    }

    private static (double H, Significance Significance) JudgeCounts(
        PooledTable pooled,
        KruskalWallisOptions options,
        CancellationToken token)
    {
        double scale = pooled.Counts.Length > 1 ? 1 / pooled.RankVariance : 0;
        double H(double[] deviations, long[] _) => scale * deviations.Zip(pooled.Sizes, (sum, size) => sum * sum / size).Sum();
        Chance ChiSquared(Extremes extremes) => Tails.ChiSquared(extremes.High, pooled.Sizes.Length - 1);
        double h = H(pooled.Deviations, []);
        NullLaw Law() => GroupsLaw.Of(pooled.Sizes, Urn.OfRanks(pooled.Counts));
        var model = CountedNull.OfDeals(pooled, ChiSquared, H, Law, KruskalWallisDistribution.Limit);
        return (h, Significance.Of(model, Extremes.AtLeast(h), options, token));
    }

    private static KruskalWallisResult Result(
        (double H, Significance Significance) outcome,
        GroupSummary[] groups,
        long distinct,
        long omitted)
    {
        long total = groups.Sum(group => group.Size);
        return new(outcome.Significance)
        {
            Statistic = outcome.H,
            DegreesOfFreedom = groups.Length - 1,
            EpsilonSquared = distinct > 1 ? Math.Min(1, outcome.H / (total - 1)) : null,
            Groups = groups,
            Size = total,
            Omitted = omitted,
        };
    }
}

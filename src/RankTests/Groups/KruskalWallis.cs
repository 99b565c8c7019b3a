using System.Runtime.CompilerServices;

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
public static class KruskalWallis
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

    /// <summary>Tests labelled values of any ordered type, compared in that type.</summary>
    /// <inheritdoc cref="Test{TLabel}(ReadOnlySpan{double}, ReadOnlySpan{TLabel}, KruskalWallisOptions, CancellationToken)"/>
    public static KruskalWallisResult Test<T, TLabel>(
        ReadOnlySpan<T> values,
        ReadOnlySpan<TLabel> labels,
        KruskalWallisOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        ReadOnlySpan<double> codes = OrderCodes.Of(values, nameof(values), cancellationToken);
        using var sample = GroupedSample.FromLabels(codes, labels, options.NaNPolicy, cancellationToken);
        return Run(sample, options, cancellationToken);
    }

    /// <summary>Tests labelled values held in lists or sequences.</summary>
    /// <inheritdoc cref="Test{TLabel}(ReadOnlySpan{double}, ReadOnlySpan{TLabel}, KruskalWallisOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static KruskalWallisResult Test<T, TLabel>(
        IEnumerable<T> values,
        IEnumerable<TLabel> labels,
        KruskalWallisOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test(Sequences.AsSpan(values, cancellationToken), Sequences.AsSpan(labels, cancellationToken), options, cancellationToken);

    /// <summary>Tests a list of groups, such as <c>[a, b, c]</c>.</summary>
    /// <param name="groups">Two or more samples of any ordered type.</param>
    /// <param name="options">The settings; null for a test that is exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, p-value, effect size and each group's mean rank.</returns>
    /// <exception cref="ArgumentException">
    /// There are fewer than two groups, one is empty or has a missing value, a setting is invalid,
    /// or an exact p-value was asked for past its limit.
    /// </exception>
    [OverloadResolutionPriority(1)]
    public static KruskalWallisResult Test<T>(
        IEnumerable<IEnumerable<T>> groups,
        KruskalWallisOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(groups);
        return Run(groups.Select(group => ((string?)null, group)), options, cancellationToken);
    }

    /// <summary>Tests the result of <c>GroupBy(row =&gt; row.Label, row =&gt; row.Value)</c>, with its keys as the labels.</summary>
    /// <inheritdoc cref="Test{T}(IEnumerable{IEnumerable{T}}, KruskalWallisOptions, CancellationToken)"/>
    [OverloadResolutionPriority(2)]
    public static KruskalWallisResult Test<TLabel, T>(
        IEnumerable<IGrouping<TLabel, T>> groups,
        KruskalWallisOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(groups);
        if (typeof(T).IsAssignableTo(typeof(ITuple)))
        {
            throw new ArgumentException("The groups hold whole rows. Select the value too: GroupBy(label, value).", nameof(groups));
        }

        static string? Label(IGrouping<TLabel, T>? group) => group is null ? null : Text.Label(group.Key);
        return Run(groups.Select(group => (Label(group), group.AsEnumerable())), options, cancellationToken);
    }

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
            [.. labels.Select((label, g) => Summary(Text.Label(label), pooled.Sizes[g], (double)pooled.DoubledSums[g]))];
        return Result(outcome, summaries, pooled.Counts.Length, tables.Sum(table => table.Missing));
    }

    private static KruskalWallisResult Run<T>(
        IEnumerable<(string?, IEnumerable<T>)> groups,
        KruskalWallisOptions? options,
        CancellationToken token)
    {
        options = Settings.Checked(options);
        using var sample = GroupedSample.FromGroups(groups, options.NaNPolicy, token);
        return Run(sample, options, token);
    }

    private static KruskalWallisResult Run(GroupedSample sample, KruskalWallisOptions options, CancellationToken token)
    {
        ReadOnlySpan<int> sizes = sample.Sizes;
        using var ranked = RankedSample.ByGroup(sample.Values, sample.Groups, token);
        var doubledSums = new long[sizes.Length];
        ranked.SumDoubledRanks(doubledSums);

        long total = ranked.Ties.Size;
        var deviations = new double[sizes.Length];
        var groups = new GroupSummary[sizes.Length];
        for (int g = 0; g < sizes.Length; g++)
        {
            deviations[g] = (doubledSums[g] - (sizes[g] * (total + 1))) / 2.0;
            groups[g] = Summary(sample.Labels[g], sizes[g], doubledSums[g]);
        }

        return Result(Judge(deviations, sizes, ranked.Ties, options, token), groups, ranked.Ties.Groups, sample.Omitted);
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
        var model = CountedNull.OfDeals(pooled, ChiSquared, H, KruskalWallisDistribution.Limit);
        return (h, Significance.Of(model, Extremes.AtLeast(h), options, token));
    }

    private static GroupSummary Summary(string? label, long size, double doubledSum) =>
        new() { Label = label, Size = size, MeanRank = doubledSum / 2 / size };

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

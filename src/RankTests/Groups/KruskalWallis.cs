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
        options ??= KruskalWallisOptions.Default;
        options.Check(nameof(options));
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

        return Run(groups.Select(group => (Text.Label(group.Key), group.AsEnumerable())), options, cancellationToken);
    }

    private static KruskalWallisResult Run<T>(
        IEnumerable<(string?, IEnumerable<T>)> groups,
        KruskalWallisOptions? options,
        CancellationToken token)
    {
        options ??= KruskalWallisOptions.Default;
        options.Check(nameof(options));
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
            groups[g] = new() { Label = sample.Labels[g], Size = sizes[g], MeanRank = doubledSums[g] / 2.0 / sizes[g] };
        }

        double h = new KruskalWallisStatistic(ranked.Ties).Of(deviations, sizes);
        var model = new KruskalWallisNull(sizes, ranked.Ties, options.Method);
        return new(Significance.Of(model, Extremes.AtLeast(h), options, token))
        {
            Statistic = h,
            DegreesOfFreedom = sizes.Length - 1,
            EpsilonSquared = ranked.Ties.Groups > 1 ? Math.Min(1, h / (total - 1)) : null,
            Groups = groups,
            Size = total,
            Omitted = sample.Omitted,
        };
    }
}

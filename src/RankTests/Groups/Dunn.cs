using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>Dunn's test of which groups differ, to follow <see cref="KruskalWallis"/>.</summary>
/// <remarks>
/// Each pair is compared by its mean ranks in the pooled sample, under the null hypothesis that all groups come from one distribution.
/// </remarks>
public static class Dunn
{
    /// <summary>Compares every pair of groups.</summary>
    /// <param name="values">The values of all groups, of any ordered type.</param>
    /// <param name="labels">The group of each value.</param>
    /// <param name="options">The settings; null for two-sided tests with Holm's adjustment, exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>A comparison for each pair.</returns>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a value or label is missing, there are fewer than two groups, a setting is invalid, or an exact p-value
    /// was asked for past its limit.
    /// </exception>
    public static DunnResult<TLabel> Test<T, TLabel>(
        ReadOnlySpan<T> values,
        ReadOnlySpan<TLabel> labels,
        DunnOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options ??= DunnOptions.Default;
        options.Check(nameof(options));
        ReadOnlySpan<double> codes = OrderCodes.Of(values, nameof(values), cancellationToken);
        using var sample = GroupedSample.FromLabels(codes, labels, options.NaNPolicy, cancellationToken);
        return Run(sample, sample.LabelsOf(labels), control: -1, options, cancellationToken);
    }

    /// <summary>The same for data held in lists or sequences.</summary>
    /// <inheritdoc cref="Test{T, TLabel}(ReadOnlySpan{T}, ReadOnlySpan{TLabel}, DunnOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static DunnResult<TLabel> Test<T, TLabel>(
        IEnumerable<T> values,
        IEnumerable<TLabel> labels,
        DunnOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test(Sequences.AsSpan(values, cancellationToken), Sequences.AsSpan(labels, cancellationToken), options, cancellationToken);

    /// <summary>Compares every pair in a list of groups, whose labels are their indices.</summary>
    /// <param name="groups">Two or more samples, such as <c>[a, b, c]</c>.</param>
    /// <param name="options">The settings; null for two-sided tests with Holm's adjustment, exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>A comparison for each pair.</returns>
    /// <exception cref="ArgumentException">
    /// There are fewer than two groups, one is empty or has a missing value, a setting is invalid, or an exact p-value was asked for
    /// past its limit.
    /// </exception>
    [OverloadResolutionPriority(1)]
    public static DunnResult<int> Test<T>(
        IEnumerable<IEnumerable<T>> groups,
        DunnOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options ??= DunnOptions.Default;
        options.Check(nameof(options));
        using var sample = GroupedSample.FromGroups(groups, options.NaNPolicy, cancellationToken);
        return Run<int>(sample, [.. Enumerable.Range(0, sample.Sizes.Length)], control: -1, options, cancellationToken);
    }

    /// <summary>
    /// Compares each other group with a control. <see cref="Alternative.Greater"/> means that it tends to be above the control.
    /// </summary>
    /// <param name="values">The values of all groups, of any ordered type.</param>
    /// <param name="labels">The group of each value.</param>
    /// <param name="control">The control group's label.</param>
    /// <param name="options">The settings; null for two-sided tests with Holm's adjustment, exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>A comparison for each other group.</returns>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a value or label is missing, there are fewer than two groups, no group is the control, a setting is
    /// invalid, or an exact p-value was asked for past its limit.
    /// </exception>
    public static DunnResult<TLabel> TestAgainst<T, TLabel>(
        ReadOnlySpan<T> values,
        ReadOnlySpan<TLabel> labels,
        TLabel control,
        DunnOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options ??= DunnOptions.Default;
        options.Check(nameof(options));
        ReadOnlySpan<double> codes = OrderCodes.Of(values, nameof(values), cancellationToken);
        using var sample = GroupedSample.FromLabels(codes, labels, options.NaNPolicy, cancellationToken);
        TLabel[] names = sample.LabelsOf(labels);
        int index = Array.IndexOf(names, control);
        return index >= 0
            ? Run(sample, names, index, options, cancellationToken)
            : throw new ArgumentException($"No value has the label {Text.Label(control)}.", nameof(control));
    }

    /// <summary>The same for data held in lists or sequences.</summary>
    /// <inheritdoc cref="TestAgainst{T, TLabel}(ReadOnlySpan{T}, ReadOnlySpan{TLabel}, TLabel, DunnOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static DunnResult<TLabel> TestAgainst<T, TLabel>(
        IEnumerable<T> values,
        IEnumerable<TLabel> labels,
        TLabel control,
        DunnOptions? options = null,
        CancellationToken cancellationToken = default) =>
        TestAgainst(
            Sequences.AsSpan(values, cancellationToken),
            Sequences.AsSpan(labels, cancellationToken),
            control,
            options,
            cancellationToken);

    private static DunnResult<TLabel> Run<TLabel>(
        GroupedSample sample,
        TLabel[] labels,
        int control,
        DunnOptions options,
        CancellationToken token)
    {
        (int[] sizes, int n) = (sample.Sizes.ToArray(), sample.Values.Length);
        (int First, int Second)[] pairs =
        [
            .. from a in Enumerable.Range(0, sizes.Length)
               from b in Enumerable.Range(0, sizes.Length)
               where control < 0 ? a < b : a != control && b == control
               select (a, b),
        ];
        using var ranked = RankedSample.ByGroup(sample.Values, sample.Groups, token);
        double[] ranks = ranked.Ties.MidRanks();
        double[] sums = ranked.SumByTag(ranks, sizes.Length, token);
        var scores = new CentredScores(ranks, n);
        var approximation = new CentredScores.Approximation(RareValues.Fallback(ranked.Ties, sample.Smallest));
        var comparisons = new DunnComparison<TLabel>[pairs.Length];
        foreach ((int index, (int a, int b)) in pairs.Index())
        {
            // The other groups, if there are any, make a third cell with no weight.
            int cells = sizes.Length > 2 ? 3 : 2;
            int[] counts = [sizes[a], sizes[b], n - sizes[a] - sizes[b]];
            double[] weights = [1.0 / sizes[a], -1.0 / sizes[b], 0];
            double[] totals = [sums[a], sums[b], (n * (n + 1.0) / 2) - sums[a] - sums[b]];
            (double? z, Significance significance) =
                scores.TestLinear(
                    new([counts[..cells]]),
                    weights[..cells],
                    totals[..cells],
                    options with { Progress = null },
                    approximation,
                    token);
            comparisons[index] = new(significance)
            {
                Statistic = z ?? 0,
                First = labels[a],
                Second = labels[b],
                Size = sizes[a] + sizes[b],
                Alternative = options.Alternative,
            };
            options.Progress?.Report((index + 1.0) / pairs.Length);
        }

        double[] adjusted = PValues.Adjust(comparisons.Select(pair => pair.PValue), options.Adjustment);
        return new()
        {
            Comparisons = [.. comparisons.Zip(adjusted, (pair, p) => pair with { AdjustedPValue = p })],
            Adjustment = options.Adjustment,
            Size = n,
            Omitted = sample.Omitted,
        };
    }
}

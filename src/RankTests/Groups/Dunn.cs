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
        options = Settings.Checked(options);
        ReadOnlySpan<double> codes = OrderCodes.Of(values, nameof(values), cancellationToken);
        using var sample = GroupedSample.FromLabels(codes, labels, options.NaNPolicy, cancellationToken);
        return MeanRankPairs.Of(sample, cancellationToken).Compare(sample.LabelsOf(labels), control: -1, nameof(labels), options);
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
        options = Settings.Checked(options);
        using var sample = GroupedSample.FromGroups(groups, options.NaNPolicy, cancellationToken);
        int[] labels = [.. Enumerable.Range(0, sample.Sizes.Length)];
        return MeanRankPairs.Of(sample, cancellationToken).Compare(labels, control: -1, nameof(groups), options);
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
        options = Settings.Checked(options);
        ReadOnlySpan<double> codes = OrderCodes.Of(values, nameof(values), cancellationToken);
        using var sample = GroupedSample.FromLabels(codes, labels, options.NaNPolicy, cancellationToken);
        TLabel[] names = sample.LabelsOf(labels);
        return MeanRankPairs.Of(sample, cancellationToken).Compare(names, IndexOf(names, control), nameof(labels), options);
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

    /// <summary>Compares every pair in a list of frequency tables, whose labels are their indices.</summary>
    /// <inheritdoc cref="Test{T}(IEnumerable{IEnumerable{T}}, DunnOptions, CancellationToken)"/>
    public static DunnResult<int> Test(
        IEnumerable<FrequencyTable> groups,
        DunnOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test(Tables.Numbered(groups), options, cancellationToken);

    /// <summary>Compares every pair in a dictionary of frequency tables, whose keys are the labels.</summary>
    /// <inheritdoc cref="Test{T}(IEnumerable{IEnumerable{T}}, DunnOptions, CancellationToken)"/>
    public static DunnResult<TLabel> Test<TLabel>(
        IEnumerable<KeyValuePair<TLabel, FrequencyTable>> groups,
        DunnOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        (TLabel[] labels, FrequencyTable[] tables) = Tables.Groups(groups, options.NaNPolicy, cancellationToken);
        return MeanRankPairs.Of(tables, cancellationToken).Compare(labels, control: -1, nameof(groups), options);
    }

    /// <summary>Compares each other table in a dictionary with that of a control.</summary>
    /// <param name="groups">Two or more frequency tables, by label.</param>
    /// <param name="control">The control group's label.</param>
    /// <param name="options">The settings; null for two-sided tests with Holm's adjustment, exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>A comparison for each other group.</returns>
    /// <exception cref="ArgumentException">
    /// There are fewer than two groups, one is empty or has a missing value, none is the control, a setting is invalid, or an exact
    /// p-value was asked for past its limit.
    /// </exception>
    public static DunnResult<TLabel> TestAgainst<TLabel>(
        IEnumerable<KeyValuePair<TLabel, FrequencyTable>> groups,
        TLabel control,
        DunnOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        (TLabel[] labels, FrequencyTable[] tables) = Tables.Groups(groups, options.NaNPolicy, cancellationToken);
        return MeanRankPairs.Of(tables, cancellationToken).Compare(labels, IndexOf(labels, control), nameof(groups), options);
    }

    private static int IndexOf<TLabel>(TLabel[] labels, TLabel control) => Array.IndexOf(labels, control) is >= 0 and int index
        ? index
        : throw new ArgumentException($"No value has the label {Text.Label(control)}.", nameof(control));
}

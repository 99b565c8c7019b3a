using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>Dunn's test of which groups differ, to follow <see cref="KruskalWallis"/>.</summary>
/// <remarks>
/// Each pair is compared by its mean ranks in the pooled sample, under the null hypothesis that all groups come from one distribution.
/// </remarks>
public static partial class Dunn
{
    /// <summary>
    /// Compares every pair in the result of <c>GroupBy(label, value)</c> or <c>ToLookup</c>. The pairs are given by position,
    /// and <see cref="DunnResult{TLabel}.Labels"/> has the keys.
    /// </summary>
    /// <inheritdoc cref="Test{T}(IEnumerable{IEnumerable{T}}, DunnOptions, CancellationToken)"/>
    [OverloadResolutionPriority(2)]
    public static DunnResult<int> Test<TLabel, T>(
        IEnumerable<IGrouping<TLabel, T>> groups,
        DunnOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        using var sample = GroupReader.Groupings(groups, GroupReading.Order, options.NaNPolicy, cancellationToken);
        int[] positions = [.. Enumerable.Range(0, sample.Keys.Count)];
        DunnResult<int> result = MeanRankPairs.Of(sample, cancellationToken).Compare(positions, control: -1, nameof(groups), options);
        return result with { Labels = sample.Labels };
    }

    /// <summary>Compares every pair in a list of frequency tables, whose labels are their indices.</summary>
    /// <inheritdoc cref="Test{T}(IEnumerable{IEnumerable{T}}, DunnOptions, CancellationToken)"/>
    public static DunnResult<int> Test(
        IEnumerable<FrequencyTable> groups,
        DunnOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test(Tables.Numbered(groups), options, cancellationToken) with { Labels = [] };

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
        return MeanRankPairs.Of(tables, cancellationToken).Compare(labels, GroupPairs.IndexOf(labels, control), nameof(groups), options);
    }

    /// <summary>Compares every pair of groups, of any ordered type.</summary>
    /// <param name="groups">The groups.</param>
    /// <param name="options">The settings; null for two-sided tests with Holm's adjustment, exact when that is cheap.</param>
    /// <param name="token">Cancels the work.</param>
    /// <returns>A comparison for each pair.</returns>
    /// <exception cref="ArgumentException">
    /// There are fewer than two groups, one is empty, a value or label is missing, a setting is invalid,
    /// or an exact p-value was asked for past its limit.
    /// </exception>
    [GroupOverloads(nameof(Test), GroupReading.Order, HasOwnGroupBy = true)]
    private static DunnResult<TLabel> AllPairs<TLabel>(GroupedSample<TLabel> groups, DunnOptions options, CancellationToken token) =>
        Compare(groups, control: -1, options, token);

    /// <summary>Compares each other group with a control. <see cref="Alternative.Greater"/> means that it tends to be above it.</summary>
    /// <param name="groups">The groups.</param>
    /// <param name="control">The control group's label.</param>
    /// <param name="options">The settings; null for two-sided tests with Holm's adjustment, exact when that is cheap.</param>
    /// <param name="token">Cancels the work.</param>
    /// <returns>A comparison for each other group.</returns>
    /// <exception cref="ArgumentException">
    /// There are fewer than two groups, one is empty, a value or label is missing, none is the control, a setting is invalid,
    /// or an exact p-value was asked for past its limit.
    /// </exception>
    [GroupOverloads(nameof(TestAgainst), GroupReading.Order)]
    private static DunnResult<TLabel> Against<TLabel>(
        GroupedSample<TLabel> groups,
        TLabel control,
        DunnOptions options,
        CancellationToken token) =>
        Compare(groups, GroupPairs.IndexOf([.. groups.Keys], control), options, token);

    private static DunnResult<TLabel> Compare<TLabel>(
        GroupedSample<TLabel> groups, int control, DunnOptions options, CancellationToken token)
    {
        DunnResult<TLabel> result =
            MeanRankPairs.Of(groups, token).Compare(groups.Keys.ToArray(), control, groups.LabelsParameter, options);
        return result with { Labels = groups.Labels };
    }
}

namespace RankTests;

/// <summary>The Steel-Dwass test of which groups differ, and Steel's test against a control.</summary>
/// <remarks>
/// Each pair gets a rank-sum test of its own, so unlike in <see cref="Dunn"/> its verdict owes nothing to the other groups' values.
/// The adjusted p-value is the chance that the most extreme of all the pairs would have so small a p-value, if their statistics were
/// jointly normal. <see cref="TestOptions.Method"/> is that of each pair.
/// </remarks>
public static partial class SteelDwass
{
    /// <summary>Compares every pair in a list of frequency tables, whose labels are their indices.</summary>
    /// <inheritdoc cref="Test{T}(IEnumerable{IEnumerable{T}}, SteelDwassOptions, CancellationToken)"/>
    public static SteelDwassResult<int> Test(
        IEnumerable<FrequencyTable> groups,
        SteelDwassOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Test(Tables.Numbered(groups), options, cancellationToken);

    /// <summary>Compares every pair in a dictionary of frequency tables, whose keys are the labels.</summary>
    /// <inheritdoc cref="Test{T}(IEnumerable{IEnumerable{T}}, SteelDwassOptions, CancellationToken)"/>
    public static SteelDwassResult<TLabel> Test<TLabel>(
        IEnumerable<KeyValuePair<TLabel, FrequencyTable>> groups,
        SteelDwassOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        return SeparatePairs.Of(groups, options.NaNPolicy, cancellationToken).CompareAll(options, cancellationToken);
    }

    /// <summary>Compares each other table in a dictionary with that of a control.</summary>
    /// <param name="groups">Two or more frequency tables, by label.</param>
    /// <param name="control">The control group's label.</param>
    /// <param name="options">The settings; null for two-sided tests, exact when that is cheap.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>A comparison for each other group.</returns>
    /// <exception cref="ArgumentException">
    /// There are fewer than two groups, one is empty or has a missing value, none is the control, a setting is invalid, or an exact
    /// p-value was asked for past its limit.
    /// </exception>
    public static SteelDwassResult<TLabel> TestAgainst<TLabel>(
        IEnumerable<KeyValuePair<TLabel, FrequencyTable>> groups,
        TLabel control,
        SteelDwassOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        return SeparatePairs.Of(groups, options.NaNPolicy, cancellationToken).CompareAgainst(control, options, cancellationToken);
    }

    /// <summary>Compares every pair of groups, of any ordered type.</summary>
    /// <param name="groups">The groups.</param>
    /// <param name="options">The settings; null for tests that are exact when that is cheap.</param>
    /// <param name="token">Cancels the work.</param>
    /// <returns>A two-sided comparison for each pair.</returns>
    /// <exception cref="ArgumentException">
    /// There are fewer than two groups, one is empty, a value or label is missing, a setting is invalid or one-sided,
    /// or an exact p-value was asked for past its limit.
    /// </exception>
    [GroupOverloads(nameof(Test), GroupReading.Order)]
    private static SteelDwassResult<TLabel> AllPairs<TLabel>(
        GroupedSample<TLabel> groups,
        SteelDwassOptions options,
        CancellationToken token) =>
        SeparatePairs.Of(groups, token).CompareAll(options, token);

    /// <summary>Compares each other group with a control. <see cref="Alternative.Greater"/> means that it tends to be above it.</summary>
    /// <param name="groups">The groups.</param>
    /// <param name="control">The control group's label.</param>
    /// <param name="options">The settings; null for two-sided tests, exact when that is cheap.</param>
    /// <param name="token">Cancels the work.</param>
    /// <returns>A comparison for each other group.</returns>
    /// <exception cref="ArgumentException">
    /// There are fewer than two groups, one is empty, a value or label is missing, none is the control, a setting is invalid,
    /// or an exact p-value was asked for past its limit.
    /// </exception>
    [GroupOverloads(nameof(TestAgainst), GroupReading.Order)]
    private static SteelDwassResult<TLabel> Against<TLabel>(
        GroupedSample<TLabel> groups,
        TLabel control,
        SteelDwassOptions options,
        CancellationToken token) =>
        SeparatePairs.Of(groups, token).CompareAgainst(control, options, token);
}

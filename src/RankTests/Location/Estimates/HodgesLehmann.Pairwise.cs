using System.Runtime.CompilerServices;

namespace RankTests;

// The shifts among several groups.
public static partial class HodgesLehmann
{
    /// <summary>The shift between every pair of groups.</summary>
    /// <param name="values">The values of all groups, of any type of number.</param>
    /// <param name="labels">The group of each value.</param>
    /// <param name="options">The settings; null for two-sided intervals of 95% each.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>An estimate and interval for each pair.</returns>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a value or label is missing, a value is infinite, there are fewer than two groups, a setting is invalid,
    /// or an exact interval was asked for past its limit.
    /// </exception>
    public static PairwiseShiftsResult<TLabel> PairwiseShifts<T, TLabel>(
        ReadOnlySpan<T> values,
        ReadOnlySpan<TLabel> labels,
        HodgesLehmannOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        ReadOnlySpan<double> numbers = Quantities.Numbers(
            values,
            Quantities.Origin(values, nameof(values)),
            nameof(values),
            cancellationToken);
        using var sample = GroupedSample.FromLabels(numbers, labels, options.NaNPolicy, cancellationToken);
        return Pairwise(sample.LabelsOf(labels), sample.Tally(cancellationToken), nameof(values), options, cancellationToken)
            with
        { Omitted = sample.Omitted };
    }

    /// <summary>The same for data held in lists or sequences.</summary>
    /// <inheritdoc cref="PairwiseShifts{T, TLabel}(ReadOnlySpan{T}, ReadOnlySpan{TLabel}, HodgesLehmannOptions, CancellationToken)"/>
    [OverloadResolutionPriority(-1)]
    public static PairwiseShiftsResult<TLabel> PairwiseShifts<T, TLabel>(
        IEnumerable<T> values,
        IEnumerable<TLabel> labels,
        HodgesLehmannOptions? options = null,
        CancellationToken cancellationToken = default) =>
        PairwiseShifts(
            Sequences.AsSpan(values, cancellationToken),
            Sequences.AsSpan(labels, cancellationToken),
            options,
            cancellationToken);

    /// <summary>The shift between every pair in a list of groups, whose labels are their indices.</summary>
    /// <param name="groups">Two or more samples, such as <c>[a, b, c]</c>.</param>
    /// <param name="options">The settings; null for two-sided intervals of 95% each.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>An estimate and interval for each pair.</returns>
    /// <exception cref="ArgumentException">
    /// There are fewer than two groups, one is empty or has a missing or infinite value, a setting is invalid,
    /// or an exact interval was asked for past its limit.
    /// </exception>
    [OverloadResolutionPriority(1)]
    public static PairwiseShiftsResult<int> PairwiseShifts<T>(
        IEnumerable<IEnumerable<T>> groups,
        HodgesLehmannOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(groups);
        return PairwiseShifts(TallyGroups(groups, cancellationToken), options, cancellationToken);
    }

    /// <summary>The same for the result of <c>GroupBy(row =&gt; row.Label, row =&gt; row.Value)</c>, with its keys as the labels.</summary>
    /// <inheritdoc cref="PairwiseShifts{T}(IEnumerable{IEnumerable{T}}, HodgesLehmannOptions, CancellationToken)"/>
    [OverloadResolutionPriority(2)]
    public static PairwiseShiftsResult<TLabel> PairwiseShifts<TLabel, T>(
        IEnumerable<IGrouping<TLabel, T>> groups,
        HodgesLehmannOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(groups);
        IGrouping<TLabel, T>[] given = [.. groups];
        FrequencyTable[] tables = TallyGroups(given, cancellationToken);
        return PairwiseShifts(given.Zip(tables, (group, table) => KeyValuePair.Create(group.Key, table)), options, cancellationToken);
    }

    /// <summary>The shift between every pair in a list of frequency tables, whose labels are their indices.</summary>
    /// <inheritdoc cref="PairwiseShifts{T}(IEnumerable{IEnumerable{T}}, HodgesLehmannOptions, CancellationToken)"/>
    public static PairwiseShiftsResult<int> PairwiseShifts(
        IEnumerable<FrequencyTable> groups,
        HodgesLehmannOptions? options = null,
        CancellationToken cancellationToken = default) =>
        PairwiseShifts(Tables.Numbered(groups), options, cancellationToken);

    /// <summary>The shift between every pair in a dictionary of frequency tables, whose keys are the labels.</summary>
    /// <inheritdoc cref="PairwiseShifts{T}(IEnumerable{IEnumerable{T}}, HodgesLehmannOptions, CancellationToken)"/>
    public static PairwiseShiftsResult<TLabel> PairwiseShifts<TLabel>(
        IEnumerable<KeyValuePair<TLabel, FrequencyTable>> groups,
        HodgesLehmannOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        (TLabel[] labels, FrequencyTable[] tables) = Tables.Groups(groups, options.NaNPolicy, cancellationToken);
        return Pairwise(labels, tables, nameof(groups), options, cancellationToken);
    }

    private static FrequencyTable[] TallyGroups<T>(IEnumerable<IEnumerable<T>> groups, CancellationToken token)
    {
        (List<FrequencyTable> tables, decimal? origin) = ([], null);
        foreach (IEnumerable<T> group in groups)
        {
            ReadOnlySpan<T> values = Sequences.AsSpan(group, token, nameof(groups));
            origin ??= Quantities.Origin(values, nameof(groups));
            tables.Add(FrequencyTable.Tally(Quantities.Numbers(values, origin.Value, nameof(groups), token), token));
        }

        return [.. tables];
    }

    private static PairwiseShiftsResult<TLabel> Pairwise<TLabel>(
        TLabel[] labels,
        FrequencyTable[] tables,
        string parameter,
        HodgesLehmannOptions options,
        CancellationToken token)
    {
        Array.ForEach(tables, table => CheckFinite(table, options, parameter));
        (int First, int Second)[] pairs = GroupPairs.Of(tables.Length, control: -1, parameter);
        double tail = options.Tail / (options.Simultaneous ? pairs.Length : 1);
        return new()
        {
            Comparisons =
            [
                .. pairs.Select(pair => new PairwiseShift<TLabel>
                {
                    First = labels[pair.First],
                    Second = labels[pair.Second],
                    Shift = Between(tables[pair.First], tables[pair.Second], parameter, options, tail, token),
                }),
            ],
            Size = tables.Sum(table => table.Total),
            Omitted = tables.Sum(table => table.Missing),
        };
    }
}

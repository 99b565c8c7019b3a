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
        ReadOnlySpan<double> codes = OrderCodes.Of(values, nameof(values), cancellationToken);
        using var sample = GroupedSample.FromLabels(codes, labels, options.NaNPolicy, cancellationToken);
        List<T>[] members = [.. sample.Sizes.ToArray().Select(size => new List<T>(size))];
        for (int row = 0, kept = 0; row < values.Length; row++)
        {
            if (!double.IsNaN(codes[row]) && !MissingValues.IsMissing(labels[row]))
            {
                members[sample.Groups[kept++]].Add(values[row]);
            }
        }

        CentredSample[] samples = Centre(members, nameof(values), cancellationToken);
        return Pairwise(sample.LabelsOf(labels), samples, nameof(values), options, cancellationToken) with { Omitted = sample.Omitted };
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
        CentredSample[] samples = Centre(groups, nameof(groups), cancellationToken);
        return Pairwise([.. Enumerable.Range(0, samples.Length)], samples, nameof(groups), Settings.Checked(options), cancellationToken);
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
        CentredSample[] samples = Centre(given, nameof(groups), cancellationToken);
        return Pairwise(Array.ConvertAll(given, group => group.Key), samples, nameof(groups), Settings.Checked(options), cancellationToken);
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
        return Pairwise(labels, Array.ConvertAll(tables, table => new CentredSample(table)), nameof(groups), options, cancellationToken);
    }

    private static CentredSample[] Centre<T>(IEnumerable<IEnumerable<T>> groups, string parameter, CancellationToken token) =>
        [.. groups.Select(group => CentredSample.Of(Sequences.AsSpan(group, token, parameter), parameter, token))];

    private static PairwiseShiftsResult<TLabel> Pairwise<TLabel>(
        TLabel[] labels,
        CentredSample[] samples,
        string parameter,
        HodgesLehmannOptions options,
        CancellationToken token)
    {
        (_, FrequencyTable[] tables) =
            Tables.Groups(labels.Zip(samples, (label, sample) => KeyValuePair.Create(label, sample.Table)), options.NaNPolicy, token);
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
                    Shift = samples[pair.First].Restore(
                        Between(tables[pair.First], tables[pair.Second], parameter, options, tail, token),
                        samples[pair.Second]),
                }),
            ],
            Size = tables.Sum(table => table.Total),
            Omitted = tables.Sum(table => table.Missing),
        };
    }
}

namespace RankTests;

// The shifts among several groups.
public static partial class HodgesLehmann
{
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
        CentredSample[] samples = Array.ConvertAll(tables, table => new CentredSample(table));
        return Pairwise(labels, samples, nameof(groups), options, cancellationToken) with { Omitted = tables.Sum(table => table.Missing) };
    }

    /// <summary>The shift between every pair of groups, of any type of number.</summary>
    /// <param name="groups">The groups.</param>
    /// <param name="options">The settings; null for two-sided intervals of 95% each.</param>
    /// <param name="token">Cancels the work.</param>
    /// <returns>An estimate and interval for each pair.</returns>
    /// <exception cref="ArgumentException">
    /// There are fewer than two groups, one is empty, a value or label is missing, a shift is infinite, a setting is invalid,
    /// or an exact interval was asked for past its limit.
    /// </exception>
    [GroupOverloads(nameof(PairwiseShifts), GroupReading.Differences)]
    private static PairwiseShiftsResult<TLabel> ShiftsOf<TLabel>(
        GroupedSample<TLabel> groups,
        HodgesLehmannOptions options,
        CancellationToken token) =>
        Pairwise([.. groups.Keys], groups.Centred, groups.ValuesParameter, options, token) with { Omitted = groups.Omitted };

    private static PairwiseShiftsResult<TLabel> Pairwise<TLabel>(
        TLabel[] labels,
        CentredSample[] samples,
        string parameter,
        HodgesLehmannOptions options,
        CancellationToken token)
    {
        (int First, int Second)[] pairs = GroupPairs.Of(samples.Length, control: -1, parameter);
        double tail = options.Tail / (options.Simultaneous ? pairs.Length : 1);
        PairwiseShift<TLabel> Compare(int a, int b) => new()
        {
            First = labels[a],
            Second = labels[b],
            Shift = Restore(
                WilcoxonEstimate.Of(samples[a].Table, samples[b].Table, parameter, options, tail, token), samples[a], samples[b]),
        };

        return new()
        {
            Comparisons = [.. pairs.Select(pair => Compare(pair.First, pair.Second))],
            Size = samples.Sum(sample => sample.Table.Total),
        };
    }
}

using System.Numerics;

namespace RankTests;

/// <summary>The log-rank test of times to an event, such as a conversion or a failure, when some have not had it yet.</summary>
/// <remarks>
/// The null hypothesis is that the groups have one distribution of times. A unit's censoring must say nothing about its time, but may
/// differ between the groups. So no method permutes the labels. Each takes the numbers at risk at every event as given, and deals that
/// time's events among them at random. With two groups the p-value is twice the smaller tail.
/// </remarks>
public static partial class LogRank
{
    /// <summary>Tests whether the event comes sooner in some groups than in others.</summary>
    /// <param name="times">How long each unit was watched, in any ordered type: until its event, or until it was last seen.</param>
    /// <param name="observed">Whether it had the event then. If not, it is censored, and was still at risk at that time.</param>
    /// <param name="labels">Its group: integers, strings, enums, or anything else with equality.</param>
    /// <param name="options">The settings; null for equal weights and a test that holds its level in small groups too.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, the p-value, and each group's events beside those expected.</returns>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a time or label is missing, the times are dates or negative, there are fewer than two groups or over 2,000,
    /// a setting is invalid, or an exact p-value was asked for past its limit.
    /// </exception>
    [SequenceOverloads]
    public static LogRankResult Test<T, TLabel>(
        ReadOnlySpan<T> times,
        ReadOnlySpan<bool> observed,
        ReadOnlySpan<TLabel> labels,
        LogRankOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        Durations.Check(times, observed, cancellationToken);
        var sample = StratifiedSample.Of(times, nameof(times), labels, options.NaNPolicy, cancellationToken);
        return Run(LifeTable.OfUnits(sample, observed, cancellationToken), options, cancellationToken);
    }

    /// <summary>The same within strata, such as countries or weeks of signing up. Units are compared only with their stratum.</summary>
    /// <param name="times">How long each unit was watched, in any ordered type: until its event, or until it was last seen.</param>
    /// <param name="observed">Whether it had the event then. If not, it is censored, and was still at risk at that time.</param>
    /// <param name="labels">Its group: integers, strings, enums, or anything else with equality.</param>
    /// <param name="strata">Its stratum: anything with equality.</param>
    /// <param name="options">The settings; null for equal weights and a test that holds its level in small groups too.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The statistic, the p-value, and each group's events beside those expected.</returns>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a time, label or stratum is missing, the times are dates or negative, there are fewer than two groups or
    /// over 2,000, a setting is invalid, or an exact p-value was asked for past its limit.
    /// </exception>
    [SequenceOverloads]
    public static LogRankResult Test<T, TLabel, TStratum>(
        ReadOnlySpan<T> times,
        ReadOnlySpan<bool> observed,
        ReadOnlySpan<TLabel> labels,
        ReadOnlySpan<TStratum> strata,
        LogRankOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options = Settings.Checked(options);
        Durations.Check(times, observed, cancellationToken);
        var sample = StratifiedSample.Of(times, nameof(times), labels, strata, options.NaNPolicy, cancellationToken);
        return Run(LifeTable.OfUnits(sample, observed, cancellationToken), options, cancellationToken);
    }

    /// <summary>Tests counts in place of units, such as a <c>GROUP BY</c> of group and time gives. Rows may repeat, in any order.</summary>
    /// <param name="times">Each row's time, of any ordered type.</param>
    /// <param name="events">How many units had the event at that time.</param>
    /// <param name="censored">How many were last seen at that time, without it. This is not the number at risk.</param>
    /// <param name="labels">Their group: integers, strings, enums, or anything else with equality.</param>
    /// <param name="options">The settings; null for equal weights and a test that holds its level in small groups too.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The same result as a row for each unit would give.</returns>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a time or label is missing, a count is negative, their total is 0 or over 10¹², there are fewer than two
    /// groups or over 2,000, a setting is invalid, or an exact p-value was asked for past its limit.
    /// </exception>
    [SequenceOverloads]
    public static LogRankResult TestCounts<T, TCount, TLabel>(
        ReadOnlySpan<T> times,
        ReadOnlySpan<TCount> events,
        ReadOnlySpan<TCount> censored,
        ReadOnlySpan<TLabel> labels,
        LogRankOptions? options = null,
        CancellationToken cancellationToken = default)
        where TCount : IBinaryInteger<TCount>
    {
        options = Settings.Checked(options);
        Durations.Check(times, cancellationToken);
        var sample = StratifiedSample.Of(times, nameof(times), labels, options.NaNPolicy, cancellationToken);
        return Run(LifeTable.OfCounts(sample, events, censored, cancellationToken), options, cancellationToken);
    }

    /// <summary>Tests counts within strata.</summary>
    /// <param name="times">Each row's time, of any ordered type.</param>
    /// <param name="events">How many units had the event at that time.</param>
    /// <param name="censored">How many were last seen at that time, without it. This is not the number at risk.</param>
    /// <param name="labels">Their group: integers, strings, enums, or anything else with equality.</param>
    /// <param name="strata">Their stratum: anything with equality.</param>
    /// <param name="options">The settings; null for equal weights and a test that holds its level in small groups too.</param>
    /// <param name="cancellationToken">Cancels the work.</param>
    /// <returns>The same result as a row for each unit would give.</returns>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a time, label or stratum is missing, a count is negative, their total is 0 or over 10¹², there are fewer
    /// than two groups or over 2,000, a setting is invalid, or an exact p-value was asked for past its limit.
    /// </exception>
    [SequenceOverloads]
    public static LogRankResult TestCounts<T, TCount, TLabel, TStratum>(
        ReadOnlySpan<T> times,
        ReadOnlySpan<TCount> events,
        ReadOnlySpan<TCount> censored,
        ReadOnlySpan<TLabel> labels,
        ReadOnlySpan<TStratum> strata,
        LogRankOptions? options = null,
        CancellationToken cancellationToken = default)
        where TCount : IBinaryInteger<TCount>
    {
        options = Settings.Checked(options);
        Durations.Check(times, cancellationToken);
        var sample = StratifiedSample.Of(times, nameof(times), labels, strata, options.NaNPolicy, cancellationToken);
        return Run(LifeTable.OfCounts(sample, events, censored, cancellationToken), options, cancellationToken);
    }

    // Each time with an event is a stratum of its own, whose scores are its weight for an event and 0 for the others at risk.
    private static LogRankResult Run(LifeTable life, LogRankOptions options, CancellationToken token)
    {
        var sets = new RiskSets(life, options);
        var totals = new GroupTotals(sets.Tables(token), life.Sizes.Length, token);
        LogRankGroup[] groups = sets.Groups(totals, token);

        // Counting and simulation take the numbers at risk as given. The saddlepoint also allows for how events change them.
        bool isDefault = options.Method is PValueMethod.Auto or PValueMethod.Saddlepoint;
        double blurred = isDefault && totals.DegreesOfFreedom > 0 ? sets.Blurred(totals.Informative[0], token) : 0;
        TieShares Ties() => options.Weights == LogRankWeights.Equal ? TieShares.Of(totals, groups, blurred) : TieShares.Whole;
        NullLaw? ofMany = isDefault && DepletedLaw.Suits(life, blurred) ? new DepletedLaw(totals, groups, options.Weights) : null;
        Significance significance = totals.DegreesOfFreedom == 1
            ? TotalsNull.TestFirst(totals, () => new EventsLaw(totals, Ties(), token), options, token)
            : TotalsNull.TestSquares(totals, options, token, ofMany);
        return new(significance)
        {
            Statistic = totals.Statistic,
            DegreesOfFreedom = totals.DegreesOfFreedom,
            Groups = groups,
            Size = life.Sizes.Sum(),
            Omitted = life.Omitted,
        };
    }
}

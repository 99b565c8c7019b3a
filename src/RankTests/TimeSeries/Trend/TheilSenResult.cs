using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The line of <see cref="TheilSen"/>: y = <see cref="Intercept"/> + <see cref="Slope"/> × x.</summary>
public sealed record TheilSenResult
{
    /// <summary>The median of the slopes between all pairs of points with different x.</summary>
    public double Slope { get; init; }

    /// <summary>The median of y − slope × x: the line's height at x = 0 or, for dates, at the <see cref="Origin"/>.</summary>
    public double Intercept { get; init; }

    /// <summary>The interval for the slope. An end is null when there are too few points to reach the level.</summary>
    public ConfidenceInterval Interval { get; init => field = value ?? new(); } = new();

    /// <summary>The slope and its interval as time spans; null unless y holds times. The other figures are then in ticks.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DurationEstimate? Duration { get; init; }

    /// <summary>
    /// Whether so many values are equal that the slope and an end of its interval are 0 for that reason alone. They then say nothing
    /// of a trend that is small beside the steps of y.
    /// </summary>
    public bool IsTooCoarse { get; init; }

    /// <summary>The span of time that the slope is for; null unless x holds dates or times.</summary>
    public TimeSpan? Per { get; init; }

    /// <summary>The earliest date, from which x is measured; null unless x holds dates. Dates with an offset give it in UTC.</summary>
    public DateTime? Origin { get; init; }

    /// <inheritdoc cref="MannKendallResult.VarianceInflation"/>
    public double? VarianceInflation { get; init; }

    /// <summary>The law from which the interval came: exact or asymptotic.</summary>
    [JsonRequired]
    public PValueMethod Method { get; init; }

    /// <summary>The number of points, not counting those omitted.</summary>
    public long Size { get; init; }

    /// <inheritdoc cref="TestResult.Omitted"/>
    public long Omitted { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString()
    {
        string per = Per switch
        {
            null => "",
            { Ticks: TimeSpan.TicksPerDay } => " per day",
            { Ticks: TimeSpan.TicksPerHour } => " per hour",
            TimeSpan span => $" per {Text.Duration(span)}",
        };
        string line = Duration is null
            ? $"slope{per} = {Interval.Show(Slope)}, {Interval}, intercept = {Text.Number(Intercept)}"
            : $"slope{per} = {DurationEstimate.Show(Slope, Interval, Duration)}, intercept = {Text.Duration(new((long)Intercept))}";
        line += IsTooCoarse ? " (TOO MANY EQUAL VALUES FOR A SLOPE)" : "";
        return FormattableString.Invariant(
            $"Theil-Sen: {line}, n = {Size}{Persistence.Show(VarianceInflation)} ({Method.ToString().ToLowerInvariant()})");
    }
}

namespace RankTests;

/// <summary>An estimate from time spans, and the ends of its interval, to the nearest tick.</summary>
public sealed record DurationEstimate
{
    /// <summary>The estimate.</summary>
    public TimeSpan Estimate { get; init; }

    /// <summary>The lower end; null when it is unbounded.</summary>
    public TimeSpan? Lower { get; init; }

    /// <summary>The upper end; null when it is unbounded.</summary>
    public TimeSpan? Upper { get; init; }

    private string Ends =>
        $"[{(Lower is TimeSpan lower ? Text.Duration(lower) : "-inf")}, {(Upper is TimeSpan upper ? Text.Duration(upper) : "inf")}]";

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => $"{Text.Duration(Estimate)} {Ends}";

    /// <summary>From an estimate in ticks; null unless the data were time spans.</summary>
    internal static DurationEstimate? Of<T>(double estimate, ConfidenceInterval interval) =>
        OrderCodes.Is<T, TimeSpan>() ? OfTicks(estimate, interval) : null;

    internal static DurationEstimate OfTicks(double estimate, ConfidenceInterval interval)
    {
        static TimeSpan? Time(double? ticks) => ticks is double known ? new((long)Math.Round(known)) : null;
        return new() { Estimate = Time(estimate)!.Value, Lower = Time(interval.Lower), Upper = Time(interval.Upper) };
    }

    /// <summary>An estimate and its interval for a result's line, as times if they are.</summary>
    internal static string Show(double estimate, ConfidenceInterval interval, DurationEstimate? duration) => duration is null
        ? $"{interval.Show(estimate)}, {interval}"
        : $"{Text.Duration(duration.Estimate)}, {Text.Percent(interval.Level)} interval {duration.Ends}";
}

using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>An estimate of <see cref="HodgesLehmann"/>, in the unit of the data.</summary>
public sealed record HodgesLehmannResult
{
    private readonly Aside<DurationEstimate?> duration;

    /// <summary>The shift, ratio, pseudomedian or median.</summary>
    public double Estimate { get; init; }

    /// <summary>
    /// Its interval, with the level that it achieves, which is never below the one asked for. Where ties make the true level depend on
    /// the unknown distribution, this is the level that was asked for, as a lower bound.
    /// </summary>
    public ConfidenceInterval Interval { get; init => field = value ?? new(); } = new();

    /// <summary>
    /// The estimate and its interval as time spans; null unless they are times. It only restates them, and has no say in equality.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DurationEstimate? Duration { get => duration.Value; init => duration = new(value); }

    /// <summary>The method of the test that was inverted: exact, saddlepoint or asymptotic.</summary>
    [JsonRequired]
    public PValueMethod Method { get; init; }

    /// <summary>The number of values or pairs, not counting those omitted.</summary>
    public long Size { get; init; }

    /// <inheritdoc cref="TestResult.Omitted"/>
    public long Omitted { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"Estimate = {DurationEstimate.Show(Estimate, Interval, Duration)}, n = {Size} ({Method.ToString().ToLowerInvariant()})");

    /// <summary>With its times, if the data were of that type.</summary>
    internal HodgesLehmannResult For<T>() =>
        OrderCodes.Is<T, TimeSpan>() ? this with { Duration = DurationEstimate.OfTicks(Estimate, Interval) } : this;
}

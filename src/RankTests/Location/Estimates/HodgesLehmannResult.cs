using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>An estimate of <see cref="HodgesLehmann"/>, in the unit of the data.</summary>
public sealed record HodgesLehmannResult
{
    /// <summary>The shift, pseudomedian or median.</summary>
    public double Estimate { get; init; }

    /// <summary>
    /// Its interval, with the level that it achieves, which is never below the one asked for. Where ties make the true level depend on
    /// the unknown distribution, this is the level that was asked for, as a lower bound.
    /// </summary>
    public ConfidenceInterval Interval { get; init => field = value ?? new(); } = new();

    /// <summary>The method of the test that was inverted: exact or asymptotic.</summary>
    [JsonRequired]
    public PValueMethod Method { get; init; }

    /// <summary>The number of values or pairs, not counting those omitted.</summary>
    public long Size { get; init; }

    /// <inheritdoc cref="TestResult.Omitted"/>
    public long Omitted { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"Estimate = {Interval.Show(Estimate)}, {Interval}, n = {Size} ({Method.ToString().ToLowerInvariant()})");
}

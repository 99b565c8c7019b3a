using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>A regression quantile at one τ.</summary>
public sealed record QuantileRegressionResult
{
    /// <summary>The quantile that was fitted.</summary>
    public double Tau { get; init; }

    /// <summary>The intercept, then a slope for each column. A constant column of the caller's gets 0.</summary>
    [JsonRequired]
    public IReadOnlyList<double> Coefficients { get; init => field = ValueList.Of(value); } = ValueList.Of<double>(null);

    /// <summary>An interval for each coefficient; empty unless <see cref="QuantileRegressionOptions.Confidence"/> was set.</summary>
    public IReadOnlyList<ConfidenceInterval> Intervals { get; init => field = ValueList.Of(value); } =
        ValueList.Of<ConfidenceInterval>(null);

    /// <inheritdoc cref="QuantileProcess.Size"/>
    public long Size { get; init; }

    /// <inheritdoc cref="QuantileProcess.Omitted"/>
    public long Omitted { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"Quantile regression: tau = {Tau}, coefficients = {Text.List(Coefficients)}, n = {Size}");
}

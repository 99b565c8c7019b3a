using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The slope of one column that the regression rank-score test gives, with its interval.</summary>
public sealed record RegressionSlopeResult
{
    /// <summary>The column's name, if it has one.</summary>
    public string? Name { get; init; }

    /// <summary>The slope at which the test's z changes sign. For a dummy and no nuisance, it is the Hodges-Lehmann shift.</summary>
    [JsonRequired]
    public double Estimate { get; init; }

    /// <summary>From the least to the greatest slope that the test does not reject.</summary>
    public ConfidenceInterval Interval { get; init => field = value ?? new(); } = new();

    /// <inheritdoc cref="QuantileProcess.Size"/>
    public long Size { get; init; }

    /// <inheritdoc cref="QuantileProcess.Omitted"/>
    public long Omitted { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString()
    {
        string of = Name is null ? "" : $" of {Name}";
        string omitted = Omitted > 0 ? FormattableString.Invariant($", {Omitted} omitted") : "";
        return FormattableString.Invariant($"Rank-score slope{of}: {Interval.Show(Estimate)}, {Interval}, n = {Size}{omitted}");
    }
}

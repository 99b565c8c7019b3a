using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The differences of several quantiles between two samples.</summary>
public sealed record ShiftFunctionResult
{
    /// <summary>One for each probability, in the order given. Their p-values are not adjusted.</summary>
    [JsonRequired]
    public IReadOnlyList<QuantileComparisonResult> Points { get; init => field = ValueList.Of(value); } =
        ValueList.Of<QuantileComparisonResult>(null);

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString()
    {
        static string Shift(QuantileComparisonResult point) =>
            point.Duration?.ToString() ?? $"{point.Interval.Show(point.Estimate)} {point.Interval.Ends}";
        return $"Shift function: {string.Join(", ", Points.Select(point => $"{Shift(point)} at {Text.Percentile(point.Probability)}"))}";
    }
}

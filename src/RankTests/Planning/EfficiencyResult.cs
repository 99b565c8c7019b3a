using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>
/// Asymptotic efficiencies relative to the t or F test: how many values that test needs for each that the rank test does.
/// Null means unbounded, as when the variance is infinite.
/// </summary>
public sealed record EfficiencyResult
{
    /// <summary>Of the sign and median tests: 4σ² f(median)².</summary>
    [JsonRequired]
    public double? Sign { get; init; }

    /// <summary>Of Wilcoxon scores, in any design: 12σ² (∫ f²)². It is never below 0.864.</summary>
    public double? Wilcoxon { get; init; }

    /// <summary>Of normal scores: σ² (∫ f² / φ(Φ⁻¹(F)))². It is never below 1.</summary>
    public double? NormalScores { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString()
    {
        static string Show(double? value) => value is null ? "unbounded" : FormattableString.Invariant($"{value:0.###}");
        return $"Efficiency: sign = {Show(Sign)}, Wilcoxon = {Show(Wilcoxon)}, normal scores = {Show(NormalScores)}";
    }
}

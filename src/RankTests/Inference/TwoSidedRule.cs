using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>How a two-sided p-value is formed. The rules agree when the null distribution is symmetric.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<TwoSidedRule>))]
public enum TwoSidedRule
{
    /// <summary>Twice the smaller one-sided p-value, capped at 1, as in R and SciPy.</summary>
    TwiceSmallerTail = 0,

    /// <summary>The probability of a statistic at least as far from its null mean as the one observed, as in coin.</summary>
    DistanceFromMean = 1,
}

using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>What Hart's statistics divide the ranks R by. Exact and Monte Carlo p-values are the same for both.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<RankDivisor>))]
public enum RankDivisor
{
    /// <summary>U = R/n, with which the tables of Hart's paper were computed.</summary>
    N = 0,

    /// <summary>U = R/(n + 1), as the paper's text has it. The statistic is smaller by the factor n²/(n + 1)².</summary>
    NPlusOne = 1,
}

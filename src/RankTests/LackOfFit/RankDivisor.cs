using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>What Hart's statistics divide the ranks R by. It has no effect on other scores.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<RankDivisor>))]
public enum RankDivisor
{
    /// <summary>U = R/n, with which the tables of Hart's paper were computed.</summary>
    N = 0,

    /// <summary>U = R/(n + 1), as the paper's text has it. Each squared coefficient is smaller by the factor n²/(n + 1)².</summary>
    NPlusOne = 1,
}

using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>What the signed-rank test does with differences of zero.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<ZeroMethod>))]
public enum ZeroMethod
{
    /// <summary>Wilcoxon's rule: they are dropped before ranking.</summary>
    Drop = 0,

    /// <summary>Pratt's rule: they take the lowest ranks, and then count for neither sign.</summary>
    Pratt = 1,
}

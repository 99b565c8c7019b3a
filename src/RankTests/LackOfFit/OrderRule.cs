using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>How a Neyman smooth test chooses its order m: the smallest that maximises the statistic less a penalty.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<OrderRule>))]
public enum OrderRule
{
    /// <summary>A penalty of 2m, which keeps power against fine patterns.</summary>
    Mallows = 0,

    /// <summary>A penalty of m ln n, which favours simple shapes and under the null hypothesis mostly picks 0.</summary>
    Bic = 1,
}

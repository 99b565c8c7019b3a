using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The departure from the null hypothesis that a test looks for.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<Alternative>))]
public enum Alternative
{
    /// <summary>A departure in either direction.</summary>
    TwoSided = 0,

    /// <summary>The first sample, or the differences, tend to be smaller.</summary>
    Less = 1,

    /// <summary>The first sample, or the differences, tend to be larger.</summary>
    Greater = 2,
}

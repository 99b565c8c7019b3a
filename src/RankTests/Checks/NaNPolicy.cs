using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>What a test does with a missing value: a NaN, or a null in a sample of a nullable type.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<NaNPolicy>))]
public enum NaNPolicy
{
    /// <summary>Throws an <see cref="ArgumentException"/> that names the parameter and the index.</summary>
    Throw = 0,

    /// <summary>Leaves it out, with the rest of its pair or row, and counts it in <see cref="TestResult.Omitted"/>.</summary>
    Omit = 1,
}

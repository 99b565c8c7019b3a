using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>What became of a metric in a <see cref="Batch"/>.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<BatchStatus>))]
public enum BatchStatus
{
    /// <summary>The test ran.</summary>
    Tested = 0,

    /// <summary>The test ran and gave p = 1, because all values are equal or all differences zero.</summary>
    Constant = 1,

    /// <summary>The test refused the data, as it does an empty sample or a missing value.</summary>
    Refused = 2,
}

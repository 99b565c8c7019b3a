using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The ranks that equal values get. The examples rank 10, 20, 20, 30.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<TieMethod>))]
public enum TieMethod
{
    /// <summary>The mean of the places they cover, or mid-rank: 1, 2.5, 2.5, 4. All tests use these.</summary>
    Average = 0,

    /// <summary>The lowest of their places: 1, 2, 2, 4.</summary>
    Min = 1,

    /// <summary>The highest of their places: 1, 3, 3, 4.</summary>
    Max = 2,

    /// <summary>The place among the distinct values: 1, 2, 2, 3.</summary>
    Dense = 3,

    /// <summary>Distinct ranks, in order of appearance: 1, 2, 3, 4.</summary>
    Ordinal = 4,
}

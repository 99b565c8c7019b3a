using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>How <see cref="HomogeneityRegression"/> looks for the minimum.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<SlopeSearch>))]
public enum SlopeSearch
{
    /// <summary>A sweep where that takes seconds at most; otherwise all elemental subsets if they are few, or else a sample.</summary>
    Auto = 0,

    /// <summary>Proves the minimum of one slope. It reaches 200,000 rows, or 2,000 with a custom statistic.</summary>
    Sweep = 1,

    /// <summary>Tries the plane through every p + 1 rows, up to 10 million of them, and refines the best.</summary>
    AllSubsets = 2,

    /// <summary>Tries the planes through a seeded sample of those subsets, and refines the best.</summary>
    SampledSubsets = 3,
}

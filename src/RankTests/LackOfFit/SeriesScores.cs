using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>What a lack-of-fit test or smoother is computed from.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<SeriesScores>))]
public enum SeriesScores
{
    /// <summary>The mid-ranks. The test is then distribution-free and unharmed by outliers.</summary>
    Ranks = 0,

    /// <summary>
    /// Φ⁻¹(R/(n + 1)), averaged within ties and scaled by their own variance. Also distribution-free, and best for normal errors.
    /// </summary>
    Normal = 1,

    /// <summary>The responses themselves, which must be finite numbers.</summary>
    Raw = 2,
}

using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>What <see cref="Equivalence"/> has shown of the first sample, beside the second.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<Verdict>))]
public enum Verdict
{
    /// <summary>Nothing is shown: the difference may lie on either side of a margin.</summary>
    Undecided = 0,

    /// <summary>It is within the margin. In a one-sided test, it is not past the margin on the side that counts.</summary>
    Equivalent = 1,

    /// <summary>It is smaller by more than the margin.</summary>
    Smaller = 2,

    /// <summary>It is larger by more than the margin.</summary>
    Larger = 3,
}

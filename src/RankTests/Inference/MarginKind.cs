using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>What the amount of a <see cref="Margin"/> means.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<MarginKind>))]
public enum MarginKind
{
    /// <summary>A difference, in the unit of the data.</summary>
    Absolute = 0,

    /// <summary>A share by which either sample may exceed the other.</summary>
    Relative = 1,

    /// <summary>A difference of time spans, in ticks.</summary>
    Time = 2,
}

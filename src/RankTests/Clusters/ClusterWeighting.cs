using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>
/// What counts alike when clusters differ in size. The two answer different questions if large clusters behave differently.
/// </summary>
[JsonConverter(typeof(JsonStringEnumConverter<ClusterWeighting>))]
public enum ClusterWeighting
{
    /// <summary>Every value: is a random request slower? A user with many requests counts for more.</summary>
    Events = 0,

    /// <summary>Every cluster: is a request of a random user slower?</summary>
    Units = 1,
}

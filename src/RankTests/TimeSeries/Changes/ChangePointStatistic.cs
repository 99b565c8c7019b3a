using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>How <see cref="ChangePoint"/> sums up the rank sums of all the ways to cut a series in two.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<ChangePointStatistic>))]
public enum ChangePointStatistic
{
    /// <summary>Pettitt's K, twice the largest distance of a rank sum from its mean. It is best for a change near the middle.</summary>
    Pettitt = 0,

    /// <summary>The largest z, as in coin's <c>maxstat_test</c> on ranks. It is better for an early or a recent change.</summary>
    Standardised = 1,
}

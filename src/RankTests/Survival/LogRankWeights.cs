using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>How much each time at which an event happens counts in <see cref="LogRank"/>.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<LogRankWeights>))]
public enum LogRankWeights
{
    /// <summary>All alike. Best when one group's rate of events is a fixed multiple of another's.</summary>
    Equal = 0,

    /// <summary>The number still at risk, which stresses early times. The weights then depend on the censoring too.</summary>
    Gehan = 1,

    /// <summary>
    /// S^ρ (1 − S)^γ, where S is the Kaplan-Meier share with no event yet. Set <see cref="LogRankOptions.Rho"/>,
    /// <see cref="LogRankOptions.Gamma"/> or both.
    /// </summary>
    FlemingHarrington = 2,
}

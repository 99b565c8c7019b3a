using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>How a p-value is computed.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<PValueMethod>))]
public enum PValueMethod
{
    /// <summary>
    /// Exact when the estimated work is under some 50 ms; otherwise the limit law, or Monte Carlo where that law is poor.
    /// </summary>
    Auto = 0,

    /// <summary>
    /// From the exact null distribution, conditional on the ties. Past its limits the call is refused, never approximated.
    /// </summary>
    Exact = 1,

    /// <summary>From the statistic's limit law.</summary>
    Asymptotic = 2,

    /// <summary>From seeded random resamples, as (hits + 1) / (resamples + 1).</summary>
    MonteCarlo = 3,
}

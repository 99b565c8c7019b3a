using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>How a p-value is computed.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<PValueMethod>))]
public enum PValueMethod
{
    /// <summary>
    /// The permutation p-value: exact when that is cheap, and otherwise within a factor of 1.25 by the quickest method that is.
    /// Below 1e-4 that factor holds for sums of scores, and a wider one for other statistics.
    /// </summary>
    Auto = 0,

    /// <summary>
    /// From the exact null distribution, conditional on the ties. Past its limits the call is refused, never approximated.
    /// </summary>
    Exact = 1,

    /// <summary>From the statistic's limit law.</summary>
    Asymptotic = 2,

    /// <summary>
    /// From seeded random resamples, as (hits + 1) / (resamples + 1). When <see cref="Auto"/> simulates, it also reaches
    /// p-values far below one over their number.
    /// </summary>
    MonteCarlo = 3,

    /// <summary>
    /// From a saddlepoint approximation, which keeps its relative accuracy far out in the tails. It serves every sum of scores,
    /// such as the rank sum. For other statistics it is refused unless the samples are large enough for it.
    /// </summary>
    Saddlepoint = 4,
}

using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>What the weights of a regression's rows mean. The coefficients are the same for all; intervals and p-values are not.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<WeightKind>))]
public enum WeightKind
{
    /// <summary>A row with the weight 3 is three equal rows. Intervals and tests need whole numbers.</summary>
    Counts = 0,

    /// <summary>A row with twice the weight has errors half as large. Only the ratios matter. These are quantreg's weights.</summary>
    Precision = 1,

    /// <summary>
    /// A row that was kept with a chance of 1 in 100 has the weight 100, and is still one observation. Only the ratios matter.
    /// The chance may depend on the regressors, but not on the response.
    /// </summary>
    Sampling = 2,
}

using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>How the fit of a linear model is tested.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<LinearModelVariant>))]
public enum LinearModelVariant
{
    /// <summary>Regression rank scores, against permutations that are projected off the model. It holds its level.</summary>
    RegressionRankScores = 0,

    /// <summary>
    /// Hart's section 3: ranks of least-squares residuals, against the limit law. It does not hold its level: for a line with n = 50
    /// at a nominal 0.05, it rejects 0.005 of normal samples and 0.54 of Cauchy samples.
    /// </summary>
    LeastSquaresResiduals = 1,
}

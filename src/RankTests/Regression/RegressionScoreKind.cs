using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The score-generating function φ of a regression rank test.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<RegressionScoreKind>))]
public enum RegressionScoreKind
{
    /// <summary>φ(t) = t − ½, which is best for logistic errors and good for most.</summary>
    Wilcoxon = 0,

    /// <summary>φ(t) = Φ⁻¹(t), which is best for normal errors.</summary>
    Normal = 1,

    /// <summary>φ(t) = ½ sign(t − ½), which tests an effect on the median.</summary>
    Sign = 2,

    /// <summary>
    /// φ(t) = τ − 1 below τ and τ above it, which tests an effect on the quantile <see cref="RegressionTestOptions.Tau"/>.
    /// </summary>
    Quantile = 3,

    /// <summary>The function in <see cref="RegressionTestOptions.ScoreFunction"/>.</summary>
    Custom = 4,
}

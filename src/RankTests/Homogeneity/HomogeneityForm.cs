using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The statistic that measures how much the blocks differ.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<HomogeneityForm>))]
public enum HomogeneityForm
{
    /// <summary>Σ Σ (R/N − j/(n + 1))², where R is the pooled mid-rank of the j-th smallest of a block's n values.</summary>
    Ranks = 0,

    /// <summary>Σ n ∫ (Fᵢ − F)² dF, for the distribution functions Fᵢ of a block and F of all values.</summary>
    CramerVonMises = 1,

    /// <summary>The function in <see cref="BlockTestOptions.CustomStatistic"/>.</summary>
    Custom = 2,
}

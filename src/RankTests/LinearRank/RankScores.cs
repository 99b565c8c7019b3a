using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>The score a(R) of the rank R among N. Tied values share the mean of their scores.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<RankScores>))]
public enum RankScores
{
    /// <summary>R, for a shift. Best for logistic data.</summary>
    Wilcoxon = 0,

    /// <summary>Φ⁻¹(R/(N + 1)), for a shift. Best for normal data.</summary>
    VanDerWaerden = 1,

    /// <summary>1 above the middle rank and otherwise 0, for a shift. Best for Laplace data.</summary>
    Median = 2,

    /// <summary>The expected exponential order statistic less 1, for longer lifetimes or waiting times.</summary>
    Savage = 3,

    /// <summary>(R − (N + 1)/2)², for spread.</summary>
    Mood = 4,

    /// <summary>The lesser of R and N + 1 − R, for spread. It falls as spread rises, and the test allows for that.</summary>
    AnsariBradley = 5,

    /// <summary>Φ⁻¹(R/(N + 1))², for spread. Best for normal data.</summary>
    Klotz = 6,

    /// <summary>The function in <see cref="LinearRankOptions.ScoreOfRank"/>.</summary>
    Custom = 7,
}

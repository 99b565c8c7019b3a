using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>How p-values are adjusted for being several.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<PValueAdjustment>))]
public enum PValueAdjustment
{
    /// <summary>Holm's step-down method. It controls the chance of any false rejection, under any dependence.</summary>
    Holm = 0,

    /// <summary>Each p-value times their number. It controls the same, and is never better than Holm's.</summary>
    Bonferroni = 1,

    /// <summary>Hochberg's step-up method. It controls the same under independence or positive dependence.</summary>
    Hochberg = 2,

    /// <summary>Controls the false discovery rate under independence or positive dependence.</summary>
    BenjaminiHochberg = 3,

    /// <summary>Controls the false discovery rate under any dependence.</summary>
    BenjaminiYekutieli = 4,

    /// <summary>No adjustment.</summary>
    None = 5,

    /// <summary>Hommel's method. It controls what Hochberg's does, under the same assumption, and is never worse.</summary>
    Hommel = 6,
}

using System.Globalization;

namespace RankTests;

/// <summary>A confidence interval, which includes its ends.</summary>
public sealed record ConfidenceInterval
{
    /// <summary>The lower end; null when it is unbounded.</summary>
    public double? Lower { get; init; }

    /// <summary>The upper end; null when it is unbounded.</summary>
    public double? Upper { get; init; }

    /// <summary>The confidence level, such as 0.95.</summary>
    public double Level { get; init; }

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => FormattableString.Invariant($"{Level:0.##%} interval [{End(Lower, "-inf")}, {End(Upper, "inf")}]");

    private static string End(double? end, string unbounded) => end?.ToString("g6", CultureInfo.InvariantCulture) ?? unbounded;
}

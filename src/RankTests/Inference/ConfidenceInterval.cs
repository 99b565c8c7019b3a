using System.Globalization;
using System.Text.Json.Serialization;

namespace RankTests;

/// <summary>A confidence interval, which includes its ends.</summary>
public sealed record ConfidenceInterval
{
    /// <summary>The lower end; null when it is unbounded.</summary>
    public double? Lower { get; init; }

    /// <summary>The upper end; null when it is unbounded.</summary>
    public double? Upper { get; init; }

    /// <summary>The confidence level, such as 0.95.</summary>
    [JsonRequired]
    public double Level { get; init; }

    internal string Ends => $"[{Show(Lower) ?? "-inf"}, {Show(Upper) ?? "inf"}]";

    /// <summary>Whether a value lies in the interval, of which either end may be unbounded.</summary>
    /// <param name="value">The value. NaN lies in no interval.</param>
    /// <returns>True if it is at or between the ends.</returns>
    public bool Contains(double value) => value >= (Lower ?? double.NegativeInfinity) && value <= (Upper ?? double.PositiveInfinity);

    /// <summary>One line for a log or report, the same in every culture.</summary>
    public override string ToString() => $"{Text.Percent(Level)} interval {Ends}";

    /// <summary>An end that is infinite or NaN is open.</summary>
    internal static ConfidenceInterval Of(double lower, double upper, double level) =>
        new() { Lower = double.IsFinite(lower) ? lower + 0.0 : null, Upper = double.IsFinite(upper) ? upper + 0.0 : null, Level = level };

    /// <summary>A value to six digits, or to more if the ends of a narrow interval would otherwise look alike.</summary>
    internal string? Show(double? value)
    {
        double needed = Upper - Lower is > 0 and double width ? 3 + Math.Log10(Math.Abs(Upper!.Value) / width) : 6;
        return (value + 0.0)?.ToString($"g{(int)Math.Clamp(needed, 6, 15)}", CultureInfo.InvariantCulture);
    }
}

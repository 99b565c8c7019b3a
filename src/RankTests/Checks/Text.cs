using System.Globalization;

namespace RankTests;

/// <summary>Parts of a result's line, the same in every culture.</summary>
internal static class Text
{
    public const string Intercept = "(intercept)";

    public static string Number(double value, int digits = 6) => (value + 0.0).ToString($"g{digits}", CultureInfo.InvariantCulture);

    public static string List(IEnumerable<double> values) => $"[{string.Join(", ", values.Select(value => Number(value)))}]";

    /// <summary>A time to four digits, in the unit that suits it.</summary>
    public static string Duration(TimeSpan time) => Math.Abs(time.TotalSeconds) switch
    {
        0 => "0 s",
        < 1e-3 => $"{Number(time.TotalMicroseconds, 4)} us",
        < 1 => $"{Number(time.TotalMilliseconds, 4)} ms",
        < 1000 => $"{Number(time.TotalSeconds, 4)} s",
        _ => time.ToString("c", CultureInfo.InvariantCulture),
    };

    /// <summary>A quantile's name, such as p99.9.</summary>
    public static string Percentile(double probability) => $"p{Number(100 * probability, 12)}";

    /// <summary>What follows a size that is too small.</summary>
    public static string Needed(long size, long needed) => size < needed ? FormattableString.Invariant($" ({needed} needed)") : "";

    /// <summary>A confidence level, which reads 100% only if it is.</summary>
    public static string Percent(double level) =>
        level.ToString(level > 0.9999 ? "0.############%" : "0.##%", CultureInfo.InvariantCulture);

    /// <summary>A caller's label. Dates and times are in ISO 8601.</summary>
    public static string? Label<TLabel>(TLabel label) => label switch
    {
        null => null,
        DateTime or DateTimeOffset or DateOnly or TimeOnly => ((IFormattable)label).ToString("O", CultureInfo.InvariantCulture),
        IConvertible => Convert.ToString(label, CultureInfo.InvariantCulture),
        _ => Composite(label),
    };

    // Tuples, records and anonymous types print their parts in the current culture, and take no other.
    private static string? Composite(object label)
    {
        CultureInfo current = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return Convert.ToString(label, CultureInfo.InvariantCulture);
        }
        finally
        {
            CultureInfo.CurrentCulture = current;
        }
    }
}

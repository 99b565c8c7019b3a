using System.Globalization;

namespace RankTests;

/// <summary>Parts of a result's line, the same in every culture.</summary>
internal static class Text
{
    public const string Intercept = "(intercept)";

    public static string Number(double value, int digits = 6) => (value + 0.0).ToString($"g{digits}", CultureInfo.InvariantCulture);

    public static string List(IEnumerable<double> values) => $"[{string.Join(", ", values.Select(value => Number(value)))}]";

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

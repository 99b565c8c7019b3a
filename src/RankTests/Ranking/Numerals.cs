using System.Globalization;
using System.Text.RegularExpressions;

namespace RankTests;

/// <summary>Recognises numbers that were left as text, where ranking the text would answer another question.</summary>
internal static partial class Numerals
{
    /// <summary>Takes distinct strings in the order of text.</summary>
    public static void CheckOrder(IEnumerable<string> ascending, string parameter, CancellationToken token)
    {
        const string Remedy = "Parse the values as numbers first, with NaN or null for a missing one.";
        (string Text, double Value)? last = null;
        string? placeholder = null;
        bool hasWords = false;
        foreach (string text in ascending)
        {
            token.ThrowIfCancellationRequested();
            if (Parse(text) is not double value)
            {
                bool isPlaceholder = Placeholder().IsMatch(text);
                placeholder = isPlaceholder ? text : placeholder;
                hasWords |= !isPlaceholder;
                continue;
            }

            // Long identifiers that are distinct can be the same double.
            if (last is (string before, double below) && (value < below || (value == below && Math.Max(text.Length, before.Length) < 16)))
            {
                throw DataFault.Of(
                    $"The values are numerals held as text, in which \"{before}\" sorts below \"{text}\". {Remedy}", parameter);
            }

            last = (text, value);
        }

        if (last is not null && placeholder is not null && !hasWords)
        {
            throw DataFault.Of(
                $"The values are numerals held as text, and \"{placeholder}\" would be ranked among them. {Remedy}", parameter);
        }
    }

    // A comma either parts thousands or is the decimal mark.
    private static double? Parse(string text)
    {
        string plain = Thousands().IsMatch(text) ? text.Replace(",", "", StringComparison.Ordinal) : text.Replace(',', '.');
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && !double.IsNaN(value)
            ? value
            : null;
    }

    [GeneratedRegex(@"^\s*[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?\s*$")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"^\s*(NA|N/A|#N/A|NaN|null|none|[-.?])?\s*$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Placeholder();
}

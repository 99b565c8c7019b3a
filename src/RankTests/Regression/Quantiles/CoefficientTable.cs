namespace RankTests;

/// <summary>Lays out a fit for a log or console: a heading, then a line for each coefficient.</summary>
internal static class CoefficientTable
{
    public static string Of(QuantileRegressionResult fit, string heading)
    {
        int first = fit.NoIntercept ? 0 : 1;
        string[] Cells(int k) =>
        [
            fit.Names.ElementAtOrDefault(k) ?? FormattableString.Invariant($"column {k - first}"),
            Text.Number(fit.Coefficients[k]),
            .. fit.Intervals.ElementAtOrDefault(k) is ConfidenceInterval interval
                ? (string[])[interval.Show(interval.Lower) ?? "-inf", interval.Show(interval.Upper) ?? "inf"]
                : [],
        ];

        string[] ends = fit.Intervals.Count > 0
            ? [$"lower {Text.Percent(fit.Intervals[0].Level)}", $"upper {Text.Percent(fit.Intervals[0].Level)}"]
            : [];
        string[][] lines = [["", "estimate", .. ends], .. Enumerable.Range(0, fit.Coefficients.Count).Select(Cells)];
        int Width(int column) => lines.Max(line => line.ElementAtOrDefault(column)?.Length ?? 0);
        int[] widths = [.. Enumerable.Range(0, 4).Select(Width)];
        string Line(string[] cells) =>
            string.Join("  ", cells.Select((cell, c) => c == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[c])));
        string[] footing = fit.References.Count > 0 ? [$"Reference: {string.Join(", ", fit.References)}"] : [];
        return string.Join('\n', [heading, .. lines.Select(Line), .. footing]);
    }
}

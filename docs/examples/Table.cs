using System.Globalization;

namespace RankTests.Examples;

/// <summary>One of the CSV files in Data.</summary>
internal sealed class Table
{
    private readonly string[][] rows;

    public Table(string name)
    {
        using var reader = new StreamReader(typeof(Table).Assembly.GetManifestResourceStream($"{name}.csv")!);
        rows = [.. reader.ReadToEnd().Trim().Split('\n').Select(line => line.Trim().Split(','))];
    }

    public string[] Text(string column) => [.. rows.Skip(1).Select(row => row[Array.IndexOf(rows[0], column)])];

    public double[] Numbers(string column) => [.. Text(column).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];

    public double?[] WithGaps(string column) =>
        [.. Text(column).Select(cell => cell.Length == 0 ? (double?)null : double.Parse(cell, CultureInfo.InvariantCulture))];

    public double[] Numbers(string column, string where, string equals) =>
        [.. Numbers(column).Zip(Text(where)).Where(row => row.Second == equals).Select(row => row.First)];
}

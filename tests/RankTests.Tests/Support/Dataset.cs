using System.Globalization;

namespace RankTests.Tests;

/// <summary>A CSV file with a header row.</summary>
internal sealed class Dataset(string path)
{
    private readonly string[][] rows = [.. File.ReadLines(path).Select(line => line.Split(','))];

    /// <summary>The data that may not be redistributed: RANKTESTS_DATA, or else a shared folder beside the repository.</summary>
    public static string ExternalFolder => Environment.GetEnvironmentVariable("RANKTESTS_DATA") is { Length: > 0 } folder
        ? folder
        : Path.Combine(RepositoryRoot(), "..", "shared", "data", "external");

    public static Dataset Open(string name) => new(Path.Combine(AppContext.BaseDirectory, "Data", $"{name}.csv"));

    public static Dataset External(string name) => new(Path.Combine(ExternalFolder, $"{name}.csv"));

    /// <summary>Why a test of external data is skipped, or null if it runs. In CI, a file missing from the folder is a failure.</summary>
    public static string? SkipReason(string name)
    {
        bool required = Environment.GetEnvironmentVariable("CI") == "true" && Directory.Exists(ExternalFolder);
        string source = name switch
        {
            "gm03563" => "Snijders et al. (2001), in the R package cumSeg as fibroblast",
            "meat" => "Tippett (1952), in the R package PairedData as Meat",
            "tobacco" => "Steel and Torrie (1960), in the R package faraway as leafburn",
            _ => throw new ArgumentException($"No such dataset: {name}.", nameof(name)),
        };
        return required || File.Exists(Path.Combine(ExternalFolder, $"{name}.csv"))
            ? null
            : $"Needs {name}.csv in the folder that RANKTESTS_DATA names. The data are from {source}.";
    }

    public string[] Text(string column) => [.. rows.Skip(1).Select(row => row[Array.IndexOf(rows[0], column)])];

    public double[] Numbers(string column) => [.. Text(column).Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];

    public double[] Numbers(string column, string where, string equals) =>
        [.. Numbers(column).Zip(Text(where)).Where(row => row.Second == equals).Select(row => row.First)];

    public static string RepositoryRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (folder.Parent is not null && !File.Exists(Path.Combine(folder.FullName, "RankTests.sln")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}

internal sealed class ExternalFactAttribute : FactAttribute
{
    public ExternalFactAttribute(string dataset) => Skip = Dataset.SkipReason(dataset);
}

internal sealed class ExternalTheoryAttribute : TheoryAttribute
{
    public ExternalTheoryAttribute(string dataset) => Skip = Dataset.SkipReason(dataset);
}

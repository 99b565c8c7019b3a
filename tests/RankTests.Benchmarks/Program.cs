using System.Globalization;
using RankTests.Benchmarks;

// Times each piece of work and then its baseline, and prints the table of docs/performance.md.
// Arguments select the rows whose section or name contains one of them.
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
bool Selected(string title) => args.Length == 0 || args.Any(word => title.Contains(word, StringComparison.OrdinalIgnoreCase));
if (Selected(Endurance.Section))
{
    // It comes first, while the heap holds nothing else.
    Endurance.Print();
}

if (Selected(DefaultScan.Section))
{
    DefaultScan.Print();
}

if (Selected(DefaultScan.OthersSection))
{
    DefaultScan.PrintOthers();
}

string? section = null;
foreach (Comparison row in Comparisons.All().Where(row => Selected($"{row.Section} {row.Name}")))
{
    if (row.Section != section)
    {
        section = row.Section;
        Console.WriteLine($"\n### {section}\n");
        Console.WriteLine("| Work | Time | Allocated | Baseline | Its time | Ratio |\n|---|--:|--:|---|--:|--:|");
    }

    (Timing ours, Timing theirs) = row.Measure();
    double ratio = theirs.Seconds / ours.Seconds;
    string verdict = ratio >= 1 ? $"{Digits(ratio)}× faster" : $"{Digits(1 / ratio)}× the time";
    Console.WriteLine($"| {row.Name} | {Time(ours)} | {Memory(ours)} | {row.BaselineName} | {Time(theirs)} | {verdict} |");
}

static string Digits(double value) => value.ToString(value < 10 ? "0.0" : "#,0", CultureInfo.InvariantCulture);

static string Time(Timing timing) => timing.Seconds switch
{
    < 1e-3 => $"{Digits(timing.Seconds * 1e6)} µs",
    < 1 => $"{Digits(timing.Seconds * 1e3)} ms",
    _ => $"{Digits(timing.Seconds)} s",
};

static string Memory(Timing timing) => timing.Bytes switch
{
    < 1e3 => $"{timing.Bytes} B",
    < 1e6 => $"{Digits(timing.Bytes / 1e3)} kB",
    _ => $"{Digits(timing.Bytes / 1e6)} MB",
};

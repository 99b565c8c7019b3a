using MathNet.Numerics.Distributions;
using ScottPlot;

namespace RankTests.Examples;

/// <summary>Thousands of metrics of a canary release against its baseline. The data are simulated.</summary>
internal static class Screening
{
    private const int Metrics = 3000;

    public static Example[] All =>
    [
        new("Which of a thousand latencies changed?", WhichChanged),
        new("Screening thousands of metrics of a canary release", Screen),
        new("Each group of rows against the rest", Groups),
    ];

    public static void WhichChanged()
    {
        // 1,000 latency metrics, each with a value for every host. The canary makes the first ten 25% slower.
        var random = new Random(1);
        double[] Latencies(int hosts, double factor) =>
            [.. Enumerable.Range(0, hosts).Select(_ => Math.Round(factor * (50 - (30 * Math.Log(1 - random.NextDouble())))))];
        var canary = Enumerable.Range(0, 1000).ToDictionary(i => $"latency/{i}", i => Latencies(100, i < 10 ? 1.25 : 1));
        var baseline = Enumerable.Range(0, 1000).ToDictionary(i => $"latency/{i}", _ => Latencies(400, 1));

        var batch = Batch.RankSum(canary, baseline);
        double?[] adjusted = batch.AdjustPValues(PValueAdjustment.BenjaminiHochberg);
        var findings = batch.Items.Where((_, i) => adjusted[i] <= 0.05).ToList();
        Console.WriteLine(batch);
        Console.WriteLine($"{batch.Items.Count(item => item.Result?.PValue <= 0.05)} have p <= 0.05, and {findings.Count} after adjusting");
        Console.WriteLine(string.Join(' ', findings.Select(item => item.Name)));
        Console.WriteLine(findings[0]);

        var joint = Batch.MaxT(canary, baseline, new() { Resamples = 999 });
        Console.WriteLine($"Max-T: {joint.Items.Count(item => item.Result?.AdjustedPValue <= 0.05)} findings");
    }

    public static void Screen()
    {
        Dictionary<string, double[]> canary = Measure(hosts: 400, isCanary: true);
        Dictionary<string, double[]> baseline = Measure(hosts: 2000, isCanary: false);

        var batch = Batch.RankSum(canary, baseline);
        double?[] adjusted = batch.AdjustLogPValues(PValueAdjustment.BenjaminiHochberg);
        var findings = batch.Items.Zip(adjusted).Where(pair => pair.Second <= Math.Log(0.05)).OrderBy(pair => pair.Second).ToList();
        Console.WriteLine($"{batch}, {findings.Count} findings");
        foreach ((var item, _) in findings.Take(2))
        {
            Console.WriteLine(item);
        }

        var joint = Batch.MaxT(canary, baseline, new() { Resamples = 999 });
        Console.WriteLine($"Max-T: {joint.Items.Count(item => item.Result?.AdjustedPValue <= 0.05)} findings");
    }

    public static void Groups()
    {
        // A row for each visit: retries, and seconds spent.
        double[,] visits = { { 0, 12 }, { 0, 9 }, { 0, 14 }, { 0, 11 }, { 2, 13 }, { 1, 10 }, { 3, 8 }, { 1, 15 }, { 0, 7 }, { 0, 16 } };
        string[] regions = ["eu", "eu", "eu", "eu", "us", "us", "us", "us", "asia", "asia"];
        var result = Batch.EachAgainstRest(ColumnView.Named(visits, ["retries", "seconds"]), regions);
        foreach (var group in result.Groups)
        {
            Console.WriteLine($"{group.Label}, {group.Metrics.Items[0]}");
        }
    }

    public static Plot Volcano()
    {
        var batch = Batch.RankSum(Measure(hosts: 400, isCanary: true), Measure(hosts: 2000, isCanary: false));
        double?[] adjusted = batch.AdjustLogPValues(PValueAdjustment.BenjaminiHochberg);
        Plot plot = Drawing.Titled("3,000 metrics of a canary release", "P(canary > baseline), a tie counting half", "-log10 p");
        foreach (bool isFinding in (bool[])[false, true])
        {
            WilcoxonRankSumResult[] results =
                [.. batch.Items.Where((_, i) => adjusted[i] <= Math.Log(0.05) == isFinding).Select(item => item.Result!)];
            var points = plot.Add.ScatterPoints(
                Array.ConvertAll(results, result => result.ProbabilityOfSuperiority),
                Array.ConvertAll(results, result => -result.LogPValue / Math.Log(10)),
                isFinding ? Colors.Crimson : Colors.Gray.WithAlpha(0.5));
            points.MarkerSize = isFinding ? 6 : 4;
            points.LegendText = isFinding ? "findings at a false discovery rate of 5%" : "the other metrics";
        }

        plot.ShowLegend(Alignment.UpperLeft);
        return plot;
    }

    // Whole latencies and mostly-zero error counts in turn. The canary changes one metric in fifty.
    private static Dictionary<string, double[]> Measure(int hosts, bool isCanary)
    {
        var random = new Random(hosts);
        Dictionary<string, double[]> metrics = [];
        for (int metric = 0; metric < Metrics; metric++)
        {
            double shift = isCanary && metric % 100 < 2 ? 0.1 + (0.6 * Math.Sin(metric)) : 0;
            double[] z = [.. Normal.Samples(random, shift, 1).Take(hosts)];
            metrics[$"{(metric % 2 == 0 ? "latency" : "errors")}/{metric / 2}"] = metric % 2 == 0
                ? Array.ConvertAll(z, value => Math.Round(100 * Math.Exp(0.3 * value)))
                : Array.ConvertAll(z, value => Math.Max(0, Math.Ceiling(3 * (value - 1.645))));
        }

        return metrics;
    }
}

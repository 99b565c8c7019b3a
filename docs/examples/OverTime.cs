using System.Text.Json;
using MathNet.Numerics.Distributions;
using ScottPlot;
using static RankTests.Examples.Drawing;

namespace RankTests.Examples;

/// <summary>Metrics over time: changes, trends, and a rollout that is watched as it runs.</summary>
internal static class OverTime
{
    public static Example[] All =>
    [
        new("When did the errors rise?", OneChange),
        new("Nile: when did the flow change?", Nile),
        new("All the changes in a latency", SeveralChanges),
        new("How fast does a disk fill?", Trend),
        new("A trend under a weekly cycle", Seasons),
        new("A series with memory", Memory),
        new("Watching a rollout", Rollout),
    ];

    public static void OneChange()
    {
        int[] errors = [0, 1, 0, 0, 2, 0, 0, 0, 1, 0, 0, 1, 0, 0, 3, 2, 0, 4, 2, 3, 1, 5, 2, 3];
        DateOnly[] days = [.. errors.Select((_, day) => new DateOnly(2026, 3, 1).AddDays(day))];
        ChangePointResult<DateOnly> change = ChangePoint.Test(days, errors);
        Console.WriteLine(change);
        Console.WriteLine($"From index {change.Index} on, {change.After!.Mean:0.0} a day, up from {change.Before!.Mean:0.0}");
    }

    public static void Nile()
    {
        var nile = new Table("nile");
        Console.WriteLine(ChangePoint.Test(nile.Numbers("year"), nile.Numbers("flow")));
        Console.WriteLine(ChangePoint.Test(nile.Numbers("year"), nile.Numbers("flow"), new() { SerialCorrelation = true }));
    }

    public static void SeveralChanges()
    {
        // A latency for each minute: a slow deploy at 150, an incident from 320 to 327, and a fix at 450.
        var random = new Random(1);
        static int Typical(int minute) => minute switch { < 150 => 100, >= 320 and < 328 => 210, < 450 => 125, _ => 105 };
        double[] latencies = [.. Enumerable.Range(0, 600).Select(minute => Typical(minute) + random.Next(-25, 26))];

        ChangeSearchResult<int> found = ChangePoint.FindAll(latencies);
        Console.WriteLine(found);
        Console.WriteLine(string.Join('\n', found.Segments));
    }

    public static void Trend()
    {
        // Gigabytes in use. Some days are missing, and one reading is wild.
        int[] day = [0, 1, 2, 3, 4, 7, 8, 9, 10, 11, 14, 15, 16, 18];
        double[] used = [41.0, 41.6, 41.2, 42.4, 42.3, 43.9, 43.5, 97.0, 44.8, 44.6, 46.1, 46.9, 46.7, 47.8];
        DateTime[] dates = [.. day.Select(offset => new DateTime(2026, 3, 2).AddDays(offset))];
        Console.WriteLine(MannKendall.Test(dates, used));
        Console.WriteLine(TheilSen.Fit(dates, used));
    }

    public static void Seasons()
    {
        // Four weeks of orders, from a Monday. The weekends hide a steady rise.
        int?[] orders =
        [
            90, 97, 104, 99, 81, 30, 22, 92, 96, 107, null, 84, 33, 23,
            95, 101, 106, 103, 85, 32, 27, 96, 103, 110, 104, 88, 36, 26,
        ];
        Console.WriteLine(MannKendall.Test(orders, new() { NaNPolicy = NaNPolicy.Omit }));
        Console.WriteLine(MannKendall.Test(orders, new() { NaNPolicy = NaNPolicy.Omit, Period = 7 }));
    }

    public static void Memory()
    {
        // A queue's length wanders, but has no trend.
        var random = new Random(5);
        double length = 50;
        double[] queue = [.. Enumerable.Range(0, 300).Select(_ => length = Math.Round((0.8 * length) + (20 * random.NextDouble())))];
        double slope = TheilSen.Fit(queue).Slope;
        Console.WriteLine(SerialDependence.Test(queue.Select((value, minute) => value - (slope * minute))));
        Console.WriteLine(MannKendall.Test(queue));
        Console.WriteLine(MannKendall.Test(queue, new() { SerialCorrelation = true }));
    }

    public static void Rollout()
    {
        var random = new Random(2);
        var watch = new SequentialRankTest(shareOfX: 0.2);
        while (watch.Result is { PValue: > 0.05, Size: < 20_000 })
        {
            // One user in five gets the new version, which takes a tenth longer.
            double milliseconds = 80 - (40 * Math.Log(1 - random.NextDouble()));
            if (random.NextDouble() < 0.2)
            {
                watch.AddX(Math.Round(1.1 * milliseconds));
            }
            else
            {
                watch.AddY(Math.Round(milliseconds));
            }
        }

        Console.WriteLine(watch.Result);

        string saved = JsonSerializer.Serialize(watch.State);
        var resumed = new SequentialRankTest(JsonSerializer.Deserialize<SequentialState>(saved)!);
        Console.WriteLine($"The same after a restart: {resumed.Result == watch.Result}");
    }

    public static Plot Changes()
    {
        // The data of SeveralChanges.
        var random = new Random(1);
        static int Typical(int minute) => minute switch { < 150 => 100, >= 320 and < 328 => 210, < 450 => 125, _ => 105 };
        double[] latencies = [.. Enumerable.Range(0, 600).Select(minute => Typical(minute) + random.Next(-25, 26))];

        ChangeSearchResult<int> found = ChangePoint.FindAll(latencies);
        Plot plot = Titled("Changes in a latency, with a short incident", "Minute", "Latency (ms)");
        var points = plot.Add.ScatterPoints(latencies.Select((_, minute) => (double)minute).ToArray(), latencies, Colors.Gray);
        points.MarkerSize = 3;
        foreach ((int index, ChangePointResult<int> change) in found.Changes.Index())
        {
            var band = plot.Add.HorizontalSpan(change.Earliest - 1, change.Latest, plot.Add.Palette.GetColor(1).WithAlpha(0.35));
            band.LineWidth = 0;
            band.LegendText = index == 0 ? "95% interval for a change" : "";
        }

        foreach (SeriesSegment segment in found.Segments)
        {
            double[] ends = [segment.Index - 0.5, segment.Index + segment.Size - 0.5];
            Line(plot, ends, [segment.Median!.Value, segment.Median.Value], 0, segment.Index == 0 ? "segment median" : "");
        }

        plot.ShowLegend(Alignment.UpperRight);
        return plot;
    }

    public static Multiplot Watching()
    {
        var random = new Random(3);
        var watch = new SequentialRankTest(shareOfX: 0.5);
        List<SequentialResult> looks = [];
        for (int user = 0; user < 3000; user++)
        {
            bool isNew = random.Next(2) == 0;
            Action<double> add = isNew ? watch.AddX : watch.AddY;
            add(Math.Round(LogNormal.Sample(random, isNew ? 4.68 : 4.6, 0.3)));
            looks.AddRange(user % 10 == 9 ? [watch.Result] : []);
        }

        double[] users = [.. looks.Select(look => (double)look.Size)];
        double[] Of(Func<SequentialResult, double?> part) => [.. looks.Select(look => part(look) ?? 0.5)];
        Plot evidence = Titled("The running p-value", "Users", "log10 of the p-value");
        Line(evidence, users, Of(look => look.LogPValue / Math.Log(10)), 0, "");
        evidence.Add.HorizontalLine(Math.Log10(0.05), 1, Colors.Gray, LinePattern.Dashed).LegendText = "0.05";
        evidence.ShowLegend(Alignment.LowerLeft);

        Plot effect = Titled("The running effect", "Users", "P(new is slower)");
        var band = effect.Add.FillY(users, Of(look => look.Interval.Lower), Of(look => look.Interval.Upper));
        band.FillColor = effect.Add.Palette.GetColor(0).WithAlpha(0.2);
        band.LineWidth = 0;
        band.LegendText = "95% at all looks together";
        Line(effect, users, Of(look => look.ProbabilityOfSuperiority), 0, "estimate");
        effect.Add.HorizontalLine(0.5, 1, Colors.Gray, LinePattern.Dashed);
        effect.Axes.SetLimits(0, 3000, 0.3, 0.8);
        effect.ShowLegend(Alignment.UpperRight);

        var both = new Multiplot();
        both.Reset(evidence);
        both.AddPlot(effect);
        both.Layout = new ScottPlot.MultiplotLayouts.Columns();
        return both;
    }
}

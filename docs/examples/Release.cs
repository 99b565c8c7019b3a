using ScottPlot;
using static RankTests.Examples.Drawing;

namespace RankTests.Examples;

/// <summary>Comparisons of a canary with the release before it, on simulated logs.</summary>
internal static class Release
{
    public static Example[] All =>
    [
        new("Is a release within 5% of the last?", WithinMargin),
        new("Gate a release, from request logs to a verdict", Gate),
        new("What to report on mostly-zero data", MostlyZeros),
        new("Percentiles of latency", Percentiles),
        new("Do two distributions differ anywhere?", WholeDistributions),
        new("Requests that come in users", Users),
    ];

    public static void WithinMargin()
    {
        // Latencies in milliseconds, one for each user.
        int[] oldRelease = [212, 198, 205, 220, 198, 231, 209, 215, 202, 224, 207, 211];
        int[] newRelease = [208, 214, 201, 226, 210, 199, 219, 213, 228, 204, 216, 209];
        Console.WriteLine(Equivalence.Test(newRelease, oldRelease, Margin.Relative(0.05)));
    }

    public static void Gate()
    {
        // A simulated log. One user in ten has the canary, which misses a cache twice as often.
        var random = new Random(1);
        var log = new List<(int User, bool IsCanary, TimeSpan Latency, bool Failed)>();
        for (int user = 0; user < 20_000; user++)
        {
            bool isCanary = user % 10 == 0;
            int usual = random.Next(60, 140);
            for (int left = random.Next(1, 16); left > 0; left--)
            {
                int miss = random.NextDouble() < (isCanary ? 0.04 : 0.02) ? random.Next(100, 400) : 0;
                log.Add((user, isCanary, TimeSpan.FromMilliseconds(usual + random.Next(40) + miss), random.NextDouble() < 0.004));
            }
        }

        var canary = log.Where(row => row.IsCanary).ToList();
        var baseline = log.Where(row => !row.IsCanary).ToList();

        // A user's requests are alike, so each user gives one value: a median latency, and whether anything failed.
        var users = log.GroupBy(row => (row.User, row.IsCanary)).ToList();
        static TimeSpan Median(TimeSpan[] times) => times.Order().ElementAt(times.Length / 2);
        var medians = users.ToLookup(user => user.Key.IsCanary, user => Median([.. user.Select(row => row.Latency)]));
        var failed = users.ToLookup(user => user.Key.IsCanary, user => user.Any(row => row.Failed));

        var noWorse = new EquivalenceOptions { Alternative = Alternative.Less };
        EquivalenceResult typical = Equivalence.Test(medians[true], medians[false], Margin.Relative(0.05), noWorse);
        EquivalenceResult failures = Equivalence.Test(failed[true], failed[false], Margin.Absolute(0.02), noWorse);

        // p99 takes every request, with its user.
        QuantileComparisonResult tail = SampleQuantile.Difference(
            canary.Select(row => row.Latency),
            canary.Select(row => row.User),
            baseline.Select(row => row.Latency),
            baseline.Select(row => row.User),
            0.99);

        bool ships = typical.Verdict == Verdict.Equivalent
            && failures.Verdict == Verdict.Equivalent
            && tail.Duration!.Upper < TimeSpan.FromMilliseconds(50);
        Console.WriteLine($"{typical}\n{failures}\n{tail}\n{(ships ? "Ship it." : "Hold it back.")}");
    }

    public static void MostlyZeros()
    {
        // How many requests took 0, 1, 2 or 3 retries.
        var after = FrequencyTable.Of([0, 1, 2, 3], [97_000, 2200, 600, 200]);
        var before = FrequencyTable.Of([0, 1, 2, 3], [98_900, 850, 200, 50]);
        Console.WriteLine(WilcoxonRankSum.Test(after, before));
        Console.WriteLine(HodgesLehmann.Shift(after, before));
        Console.WriteLine(Equivalence.Test(after, before, Margin.Relative(0.1)));
        KolmogorovSmirnovResult gap = KolmogorovSmirnov.Test(after, before);
        Console.WriteLine($"More than {gap.Location} retries: {1 - gap.ShareX:0.0%}, up from {1 - gap.ShareY:0.0%}");
    }

    public static void Percentiles()
    {
        // Simulated latencies. The canary misses a cache twice as often as the baseline.
        var random = new Random(1);
        TimeSpan Latency(double missRate) =>
            TimeSpan.FromMilliseconds(random.Next(60, 180) + (random.NextDouble() < missRate ? random.Next(100, 400) : 0));
        TimeSpan[] canary = [.. Enumerable.Range(0, 2000).Select(_ => Latency(0.04))];
        TimeSpan[] baseline = [.. Enumerable.Range(0, 18_000).Select(_ => Latency(0.02))];

        Console.WriteLine(SampleQuantile.Estimate(canary, 0.95));
        Console.WriteLine(SampleQuantile.Estimate(canary, 0.999));
        Console.WriteLine(SampleQuantile.Test(canary, 0.95, TimeSpan.FromMilliseconds(300), new() { Alternative = Alternative.Less }));

        Console.WriteLine(SampleQuantile.Ratio(canary, baseline, 0.99));
        Console.WriteLine(SampleQuantile.ShiftFunction(canary, baseline, [0.5, 0.9, 0.98]));
    }

    public static void WholeDistributions()
    {
        // Retries of 20 requests before a change, and of 20 after it.
        int[] before = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
        int[] after = [0, 1, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0];
        Console.WriteLine(KolmogorovSmirnov.Test(after, before));
        Console.WriteLine(CramerVonMises.Test(after, before));

        // Queue lengths in three regions.
        int[][] regions = [[1, 3, 3, 7], [2, 3, 8, 9], [7, 10, 10, 11]];
        Console.WriteLine(AndersonDarling.Test(regions));
    }

    public static void Users()
    {
        // Two releases, each on three hosts. Each latency has the name of its host.
        int[] latencyA = [41, 44, 40, 43, 52, 55, 51, 47, 49, 46, 48];
        string[] hostA = ["a", "a", "a", "a", "b", "b", "b", "c", "c", "c", "c"];
        int[] latencyB = [36, 38, 35, 45, 42, 46, 44, 37, 39, 40];
        string[] hostB = ["d", "d", "d", "e", "e", "e", "e", "f", "f", "f"];
        Console.WriteLine(WilcoxonRankSum.Test(latencyA, latencyB));
        Console.WriteLine(ClusteredRankSum.Test(latencyA, hostA, latencyB, hostB));
    }

    public static Plot ShiftFunction()
    {
        // The data of Percentiles.
        var random = new Random(1);
        TimeSpan Latency(double missRate) =>
            TimeSpan.FromMilliseconds(random.Next(60, 180) + (random.NextDouble() < missRate ? random.Next(100, 400) : 0));
        TimeSpan[] canary = [.. Enumerable.Range(0, 2000).Select(_ => Latency(0.04))];
        TimeSpan[] baseline = [.. Enumerable.Range(0, 18_000).Select(_ => Latency(0.02))];

        double[] shares = [.. Enumerable.Range(1, 18).Select(step => step / 20.0), 0.93, 0.95, 0.96, 0.97, 0.98, 0.99];
        ShiftFunctionResult function = SampleQuantile.ShiftFunction(canary, baseline, shares);
        DurationEstimate[] shifts = [.. function.Points.Select(point => point.Duration!)];
        double[] percents = [.. shares.Select(share => 100 * share)];
        double[] Milliseconds(Func<DurationEstimate, TimeSpan?> part) => [.. shifts.Select(shift => part(shift)!.Value.TotalMilliseconds)];

        Plot plot = Titled("The canary is slower only in the tail", "Percentile", "Canary less baseline (ms)");
        var band = plot.Add.FillY(percents, Milliseconds(shift => shift.Lower), Milliseconds(shift => shift.Upper));
        band.FillColor = plot.Add.Palette.GetColor(0).WithAlpha(0.2);
        band.LineWidth = 0;
        band.LegendText = "95% intervals";
        Line(plot, percents, Milliseconds(shift => shift.Estimate), 0, "difference");
        plot.Add.HorizontalLine(0, 1, Colors.Gray, LinePattern.Dashed);
        plot.ShowLegend(Alignment.UpperLeft);
        return plot;
    }
}

using MathNet.Numerics.Distributions;
using ScottPlot;
using static RankTests.Examples.Drawing;

namespace RankTests.Examples;

/// <summary>Comparisons of a canary with the release before it, on simulated logs.</summary>
internal static class Release
{
    // One user in ten gets the canary. Its typical request is as fast, but twice as many miss a cache.
    private static readonly Request[] Log = Simulate();

    public static Example[] All =>
    [
        new("Gate a release, from request logs to a verdict", Gate),
        new("What to report on mostly-zero data", MostlyZeros),
        new("Percentiles of latency", Percentiles),
        new("Do two distributions differ anywhere?", WholeDistributions),
        new("Requests that come in users", Users),
        new("Planning for ratings and for a margin", Plans),
    ];

    public static void Gate()
    {
        Request[] log = Log;
        Request[] canary = [.. log.Where(request => request.IsCanary)];
        Request[] baseline = [.. log.Where(request => !request.IsCanary)];
        var noWorse = new EquivalenceOptions { Alternative = Alternative.Less };

        // A user's requests are alike, so each user gives one value.
        static IEnumerable<TimeSpan> Typical(Request[] requests) =>
            requests.GroupBy(request => request.User, request => request.Latency).Select(user => user.Order().ElementAt(user.Count() / 2));
        static IEnumerable<bool> AnyFailure(Request[] requests) =>
            requests.GroupBy(request => request.User).Select(user => user.Any(request => request.Failed));
        EquivalenceResult typical = Equivalence.Test(Typical(canary), Typical(baseline), Margin.Relative(0.05), noWorse);
        EquivalenceResult failures = Equivalence.Test(AnyFailure(canary), AnyFailure(baseline), Margin.Absolute(0.02), noWorse);

        // The tail takes every request, with its user. Its upper bound must lie within the margin.
        QuantileComparisonResult tail = SampleQuantile.Difference(
            canary.Select(request => request.Latency),
            canary.Select(request => request.User),
            baseline.Select(request => request.Latency),
            baseline.Select(request => request.User),
            0.99);

        bool ships = typical.Verdict == Verdict.Equivalent
            && failures.Verdict == Verdict.Equivalent
            && tail.Duration!.Upper < TimeSpan.FromMilliseconds(50);
        Console.WriteLine($"{typical}\n{failures}\n{tail}\n{(ships ? "Ship it." : "Hold it back.")}");
    }

    public static void MostlyZeros()
    {
        // Retries of each request: 0, 1, 2 or 3.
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
        // The first request of each user, so that they are independent.
        (TimeSpan[] canary, TimeSpan[] baseline) = (Firsts(isCanary: true), Firsts(isCanary: false));
        Console.WriteLine(SampleQuantile.Estimate(canary, 0.95));
        Console.WriteLine(SampleQuantile.Estimate(canary, 0.999));
        Console.WriteLine(SampleQuantile.Test(canary, 0.95, TimeSpan.FromMilliseconds(300), new() { Alternative = Alternative.Less }));
        Console.WriteLine(SampleQuantile.Ratio(canary, baseline, 0.99));
        Console.WriteLine(SampleQuantile.ShiftFunction(canary, baseline, [0.5, 0.9, 0.98]));
    }

    public static void WholeDistributions()
    {
        int[] before = new int[20];
        int[] after = [.. new int[15], 1, 1, 1, 1, 1];
        Console.WriteLine(KolmogorovSmirnov.Test(after, before));
        Console.WriteLine(CramerVonMises.Test(after, before));

        int[][] regions = [[1, 3, 3, 7], [2, 3, 8, 9], [7, 10, 10, 11]];
        Console.WriteLine(AndersonDarling.Test(regions));
    }

    public static void Users()
    {
        int[] latencyA = [41, 44, 40, 43, 52, 55, 51, 47, 49, 46, 48];
        string[] hostA = ["a", "a", "a", "a", "b", "b", "b", "c", "c", "c", "c"];
        int[] latencyB = [36, 38, 35, 45, 42, 46, 44, 37, 39, 40];
        string[] hostB = ["d", "d", "d", "e", "e", "e", "e", "f", "f", "f"];
        Console.WriteLine(WilcoxonRankSum.Test(latencyA, latencyB));
        Console.WriteLine(ClusteredRankSum.Test(latencyA, hostA, latencyB, hostB));
    }

    public static void Plans()
    {
        // Ratings from one star to five, as they are and as they would be if it mattered.
        Console.WriteLine(SampleSize.Ordinal([0.04, 0.06, 0.15, 0.35, 0.40], [0.03, 0.04, 0.13, 0.33, 0.47]));
        Console.WriteLine(SampleSize.Equivalence(Margin.Relative(0.05), new LogNormal(4, 0.5), new() { Allocation = 9 }));
    }

    public static Plot ShiftFunction()
    {
        double[] shares = [.. Enumerable.Range(1, 18).Select(step => step / 20.0), 0.93, 0.95, 0.96, 0.97, 0.98, 0.99];
        ShiftFunctionResult function = SampleQuantile.ShiftFunction(Firsts(isCanary: true), Firsts(isCanary: false), shares);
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

    private static TimeSpan[] Firsts(bool isCanary) =>
        [.. Log.Where(request => request.IsCanary == isCanary).DistinctBy(request => request.User).Select(request => request.Latency)];

    private static Request[] Simulate()
    {
        var random = new Random(1);
        Request One(int user, double pace)
        {
            bool isCanary = user % 10 == 0;
            double miss = random.NextDouble() < (isCanary ? 0.04 : 0.02) ? LogNormal.Sample(random, 5.3, 0.5) : 0;
            var latency = TimeSpan.FromMilliseconds(Math.Round((pace * LogNormal.Sample(random, 0, 0.3)) + miss));
            return new(user, isCanary, latency, Failed: random.NextDouble() < 0.004);
        }

        double[] paces = [.. LogNormal.Samples(random, 4.6, 0.25).Take(20_000)];
        return [.. paces.SelectMany((pace, user) => Enumerable.Range(0, random.Next(1, 16)).Select(_ => One(user, pace)))];
    }

    private sealed record Request(int User, bool IsCanary, TimeSpan Latency, bool Failed);
}

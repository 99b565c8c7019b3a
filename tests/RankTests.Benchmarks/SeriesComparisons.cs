namespace RankTests.Benchmarks;

/// <summary>The rows for change points, trends and sequential tests.</summary>
internal static class SeriesComparisons
{
    private const string Section = "Metrics over time";

    public static IEnumerable<Comparison> All() => [.. Slopes(), .. Changes(), .. Updates()];

    // A level that rises by a step so many times, and falls back between.
    private static double[] Steps(int n, string shape, int changes, double step) =>
        [.. Data.Normal(n).Select((z, i) => Data.Shape(shape)(z + (step * ((long)i * (changes + 1) / n % 2))))];

    private static double[] Rising(int n, string shape) => [.. Data.Normal(n).Select((z, i) => Data.Shape(shape)(z + (3.0 * i / n)))];

    private static ManagedWork Ranking(Func<double[]> make) => ManagedWork.Of(
        () => make() is var values ? (Values: values, Ranks: new double[values.Length]) : default,
        data =>
        {
            Ranks.Compute(data.Values, data.Ranks);
            return data.Ranks;
        });

    private static IEnumerable<Comparison> Slopes()
    {
        static ManagedWork Fit(int n, string shape) => ManagedWork.Of(() => Rising(n, shape), y => TheilSen.Fit(y));
        foreach (string shape in (string[])["untied", "whole latencies"])
        {
            var peer = PeerWork.SciPy("theil-sen", () => [Rising(10_000, shape)]);
            yield return new(Section, $"Theil-Sen with its interval, 10,000, {shape}", Fit(10_000, shape), "SciPy `theilslopes`", peer);
        }

        yield return new(Section, "Theil-Sen with its interval, 10⁶, untied", Fit(1_000_000, "untied"), "10⁵", Fit(100_000, "untied"));
    }

    private static IEnumerable<Comparison> Changes()
    {
        foreach (string shape in (string[])["untied", "five-point", "95% zeros"])
        {
            double[] Series() => Steps(1_000_000, shape, 1, 0.01);
            var test = ManagedWork.Of(Series, y => ChangePoint.Test(y));
            yield return new(Section, $"One change point, 10⁶, {shape}", test, "ranking", Ranking(Series));
        }

        static double[] Short() => Steps(300, "untied", 1, 0.3);
        var standardised = ManagedWork.Of(Short, y => ChangePoint.Test(y, new() { Statistic = ChangePointStatistic.Standardised }));
        var coin = PeerWork.R("coin-maxstat", () => [Short()]);
        yield return new(Section, "Standardised maximum, 300", standardised, "coin `maxstat_test`", coin);

        foreach ((string shape, int changes) in new[] { ("untied", 20), ("95% zeros", 20), ("untied", 500) })
        {
            double[] Series() => Steps(100_000, shape, changes, changes > 100 ? 2 : 0.5);
            var search = ManagedWork.Of(Series, y => ChangePoint.FindAll(y));
            yield return new(Section, $"`FindAll`, 100,000, {shape}, {changes} changes", search, "ranking", Ranking(Series));
        }
    }

    private static IEnumerable<Comparison> Updates()
    {
        foreach (string shape in (string[])["untied", "95% zeros"])
        {
            double[] Values() => Data.Normal(1_000_000, Data.Shape(shape));
            var updates = ManagedWork.Of(
                () => (Values: Values(), Arms: Data.Normal(1_000_000, seed: 2)),
                data => Watch(data.Values, data.Arms));
            yield return new(Section, $"10⁶ sequential updates, {shape}", updates, "ranking", Ranking(Values));
        }
    }

    private static SequentialResult Watch(double[] values, double[] arms)
    {
        var watch = new SequentialRankTest(0.5);
        for (int i = 0; i < values.Length; i++)
        {
            if (arms[i] > 0)
            {
                watch.AddX(values[i]);
            }
            else
            {
                watch.AddY(values[i]);
            }
        }

        return watch.Result;
    }
}

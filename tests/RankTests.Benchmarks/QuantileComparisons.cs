namespace RankTests.Benchmarks;

/// <summary>The rows for regression quantiles, with their certificates. The first column of the data is y.</summary>
internal static class QuantileComparisons
{
    private const string Section = "One regression quantile";
    private const string Several = "Many quantiles, and intervals";

    private static readonly double[] Taus = [.. Enumerable.Range(1, 19).Select(k => k / 20.0)];

    public static IEnumerable<Comparison> All()
    {
        yield return Row("100,000 × 4", () => Linear(100_000, 4), "pfn");
        yield return Row("100,000 × 20", () => Linear(100_000, 20), "pfn");
        yield return Row("100,000 × 50", () => Linear(100_000, 50), "pfn");
        yield return Row("10⁶ × 4", () => Linear(1_000_000, 4), "pfn");
        yield return Row("1,000 × 100", () => Linear(1000, 100), "fn");
        yield return Row("Revenue of 100,000, half zeros, treatment with two interactions", () => Revenue(100_000), "fn");
        yield return new(Section, "The same, 10⁶", Fit(() => Revenue(1_000_000)), "100,000", Fit(() => Revenue(100_000)));
        yield return Row("2,000 rows, 200 dummies", () => Dummies(2000, 200), "sfn");

        yield return Many("19 quantiles of 50,000 × 20", () => Linear(50_000, 20));
        yield return Many("The same, whole latencies whose spread grows with a column", () => Latencies(50_000, 20));
        Func<double[][]> zeros = () => MostlyZeros(50_000, 20);
        var singly = ManagedWork.Of(zeros, c => Taus.Select(tau => QuantileRegression.Fit(c[0], c[1..], tau)).ToArray());
        yield return new(Several, "The same, 90% zeros", FitMany(zeros), "19 calls of `Fit`", singly);
        yield return Intervals("95% intervals, 1,000 × 50", () => Linear(1000, 50));
        yield return Intervals("The same, whole latencies", () => Latencies(1000, 50));
        yield return Intervals("95% intervals, 10,000 × 10", () => Linear(10_000, 10));
    }

    private static Comparison Many(string name, Func<double[][]> data) =>
        new(Several, name, FitMany(data), "19 calls of quantreg `pfn`", PeerWork.R("quantile-many", data));

    private static ManagedWork FitMany(Func<double[][]> data) =>
        ManagedWork.Of(data, c => QuantileRegression.FitQuantiles(c[0], c[1..], Taus));

    private static Comparison Intervals(string name, Func<double[][]> data) => new(
        Several,
        name,
        ManagedWork.Of(data, c => QuantileRegression.Fit(c[0], c[1..], 0.5, new() { Confidence = 0.95 })),
        "quantreg's rank intervals",
        PeerWork.R("quantile-intervals", data));

    private static double[][] Latencies(int rows, int columns) => Linear(rows, columns, z => Math.Round(100 * Math.Exp(0.3 * z)));

    private static double[][] MostlyZeros(int rows, int columns) => Linear(rows, columns, z => Math.Ceiling(10 * Math.Max(z - 1.8, 0)));

    private static double[][] Linear(int rows, int columns, Func<double, double> shape)
    {
        double[][] data = Linear(rows, columns);
        data[0] = [.. data[0].Select(shape)];
        return data;
    }

    private static Comparison Row(string name, Func<double[][]> data, string method) =>
        new(Section, name, Fit(data), $"quantreg `{method}`", PeerWork.R($"quantile-{method}", data));

    private static ManagedWork Fit(Func<double[][]> data) => ManagedWork.Of(data, c => QuantileRegression.Fit(c[0], c[1..], 0.5));

    private static double[][] Linear(int rows, int columns)
    {
        double[][] data = Data.Samples(columns + 1, rows);
        data[0] = [.. data[0].Zip(data[1], (error, x) => x + error)];
        return data;
    }

    // 49% of the controls buy and 51% of the treated, so the median is 0 in one arm and not in the other.
    private static double[][] Revenue(int rows)
    {
        var random = new Random(7);
        double[][] z = Data.Samples(3, rows);
        double[] treated = [.. z[0].Select(_ => (double)random.Next(2))];
        double Spent(double arm, int i) => random.NextDouble() < 0.49 + (0.02 * arm) ? Math.Exp(3 + z[0][i] + (0.2 * z[1][i])) : 0;
        double[] Interaction(double[] covariate) => [.. treated.Zip(covariate, (arm, value) => arm * value)];
        return [[.. treated.Select((arm, i) => Math.Round(Spent(arm, i), 2))], treated, z[1], z[2], Interaction(z[1]), Interaction(z[2])];
    }

    private static double[][] Dummies(int rows, int columns)
    {
        IEnumerable<int> levels = Enumerable.Range(0, rows).Select(row => row % (columns + 1));
        return [Data.Normal(rows), .. Enumerable.Range(1, columns).Select(c => levels.Select(level => level == c ? 1.0 : 0).ToArray())];
    }
}

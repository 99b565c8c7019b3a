namespace RankTests.Benchmarks;

/// <summary>The rows for one regression quantile, the median, with its certificate. The first column of the data is y.</summary>
internal static class QuantileComparisons
{
    private const string Section = "One regression quantile";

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

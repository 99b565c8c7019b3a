namespace RankTests.Benchmarks;

/// <summary>The rows for percentiles, whole distributions and clusters.</summary>
internal static class ReleaseComparisons
{
    private const string Section = "Comparing releases";

    public static IEnumerable<Comparison> All() => [.. WholeDistributions(), .. Percentiles(), Clusters(), .. Tables()];

    private static IEnumerable<Comparison> WholeDistributions()
    {
        foreach (string shape in (string[])["untied", "whole latencies"])
        {
            double[][] Samples() => Data.Samples(2, 500_000, Data.Shape(shape));
            yield return new(
                Section,
                $"Kolmogorov-Smirnov, 500,000 v 500,000, {shape}",
                ManagedWork.Of(Samples, s => KolmogorovSmirnov.Test(s[0], s[1])),
                "SciPy `ks_2samp`",
                PeerWork.SciPy("kolmogorov-smirnov", Samples));
        }

        foreach (string shape in (string[])["whole latencies", "five-point"])
        {
            double[][] Samples() => Data.Samples(2, 2000, Data.Shape(shape));
            yield return new(
                Section,
                $"Kolmogorov-Smirnov, 2,000 v 2,000, {shape}, exact",
                ManagedWork.Of(Samples, s => KolmogorovSmirnov.Test(s[0], s[1], new() { Method = PValueMethod.Exact })),
                "R `ks.test`",
                PeerWork.R("kolmogorov-smirnov", Samples));
        }

        static double[][] Large() => Data.Samples(2, 500_000);
        yield return new(
            Section,
            "Cramér-von Mises, 500,000 v 500,000",
            ManagedWork.Of(Large, s => CramerVonMises.Test(s[0], s[1])),
            "SciPy `cramervonmises_2samp`",
            PeerWork.SciPy("cramer-von-mises", Large));

        static double[][] Latencies() => Data.Samples(4, 5000, Data.Shape("whole latencies"));
        static double[][] Zeros() =>
            [Data.Normal(500, z => Data.Shape("95% zeros")(z + 0.3)), Data.Normal(10_000, Data.Shape("95% zeros"), seed: 2)];
        foreach ((string name, Func<double[][]> groups) in new (string, Func<double[][]>)[]
        {
            ("4 × 5,000, whole latencies", Latencies),
            ("500 v 10,000, 95% zeros that differ", Zeros),
        })
        {
            yield return new(
                Section,
                $"Anderson-Darling, {name}",
                ManagedWork.Of(groups, s => AndersonDarling.Test(s)),
                "SciPy `anderson_ksamp`",
                PeerWork.SciPy("anderson-darling", groups));
        }
    }

    private static IEnumerable<Comparison> Percentiles()
    {
        static ManagedWork Difference(int n, string shape) =>
            ManagedWork.Of(() => Data.Samples(2, n, Data.Shape(shape)), s => SampleQuantile.Difference(s[0], s[1], 0.99));
        const string Name = "p99 difference with its interval, 10⁷ a side";
        foreach (string shape in (string[])["untied", "whole latencies"])
        {
            var ranking = ManagedWork.Of(
                () => (Values: Data.Normal(20_000_000, Data.Shape(shape)), Ranks: new double[20_000_000]),
                data =>
                {
                    Ranks.Compute(data.Values, data.Ranks);
                    return data.Ranks;
                });
            yield return new(Section, $"{Name}, {shape}", Difference(10_000_000, shape), "ranking as many values", ranking);
        }

        var numPy = PeerWork.SciPy("p99-difference", () => Data.Samples(2, 10_000_000));
        yield return new(Section, $"{Name}, untied", Difference(10_000_000, "untied"), "NumPy `quantile`, no interval", numPy);
        yield return new(Section, $"{Name}, untied", Difference(10_000_000, "untied"), "10⁶ a side", Difference(1_000_000, "untied"));
    }

    private static Comparison Clusters()
    {
        static double[][] Columns()
        {
            var random = new Random(1);
            double[][] values = Data.Samples(2, 50_000, Data.Shape("whole latencies"));
            double[] Users(int first) => [.. values[0].Select(_ => (double)random.Next(first, first + 5000))];
            return [values[0], Users(0), values[1], Users(5000)];
        }

        return new(
            Section,
            "Clustered rank sum, 100,000 whole latencies of 10,000 users",
            ManagedWork.Of(Columns, c => ClusteredRankSum.Test(c[0], c[1], c[2], c[3])),
            "survey `svyranktest`",
            PeerWork.R("survey-rank-sum", Columns));
    }

    private static IEnumerable<Comparison> Tables()
    {
        static ManagedWork Of(double size, Func<FrequencyTable, FrequencyTable, TestResult> call) => ManagedWork.Of(
            () => (X: Table(size, 1 / Math.Sqrt(size)), Y: Table(size, 0)),
            tables => call(tables.X, tables.Y));
        (string, Func<FrequencyTable, FrequencyTable, TestResult>)[] calls =
        [
            ("Kolmogorov-Smirnov", (x, y) => KolmogorovSmirnov.Test(x, y)),
            ("Anderson-Darling", (x, y) => AndersonDarling.Test([x, y])),
            ("p99 difference", (x, y) => SampleQuantile.Difference(x, y, 0.99)),
            ("Equivalence", (x, y) => Equivalence.Test(x, y, Margin.Relative(0.05))),
        ];
        foreach ((string name, var call) in calls)
        {
            yield return new(Section, $"{name}, tables of 1,000 distinct values, 10¹³ a side", Of(1e13, call), "10⁷ a side", Of(1e7, call));
        }
    }

    // Shares that slope by so much from the first value to the last.
    private static FrequencyTable Table(double size, double slope) =>
        FrequencyTable.Of(Enumerable.Range(1, 1000).Select(value => (value, (long)(size / 1000 * (1 + (slope * (value - 500) / 100))))));
}

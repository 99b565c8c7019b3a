using MathNet.Numerics.Statistics;

namespace RankTests.Benchmarks;

/// <summary>The rows of the table.</summary>
internal static class Comparisons
{
    private const int Million = 1_000_000;

    private static readonly WilcoxonRankSumOptions Exact = new() { Method = PValueMethod.Exact };

    public static IEnumerable<Comparison> All() =>
    [
        .. MatrixComparisons.All(),
        .. DefaultComparisons.All(),
        .. Peers(),
        .. ExactComparisons.All(),
        .. LackOfFitComparisons.All(),
        .. RegressionComparisons.All(),
        .. QuantileComparisons.All(),
        .. HomogeneityComparisons.All(),
        .. ReleaseComparisons.All(),
        .. SeriesComparisons.All(),
        .. OutcomeComparisons.All(),
        .. ServiceComparisons.All(),
        .. Shapes(),
        .. Growth(),
    ];

    private static IEnumerable<Comparison> Peers()
    {
        const string Section = "Beside the peers";
        var mathNet = ManagedWork.Of(() => Data.Normal(Million), values => values.Ranks());
        yield return new(Section, "Rank 10⁶ doubles", Rank(() => Data.Normal(Million)), "MathNet `Ranks`", mathNet);

        var allocating = ManagedWork.Of(() => Data.Normal(Million), values => Ranks.Of(values));
        yield return new(Section, "Rank 10⁶ doubles into a new array", allocating, "MathNet `Ranks`", mathNet);

        var vqsort = PeerWork.Highway("sort", () => [Data.Normal(Million)]);
        yield return new(Section, "Rank 10⁶ doubles", Rank(() => Data.Normal(Million)), "Highway `vqsort`, key-value sort alone", vqsort);

        var scipy = PeerWork.SciPy("rank-sum", () => Data.Samples(2, Million / 2));
        yield return new(Section, "Rank sum, 500,000 v 500,000", RankSum(Million), "SciPy `mannwhitneyu`", scipy);

        var exact = ManagedWork.Of(() => Data.Samples(2, 20), s => WilcoxonRankSum.Test(s[0], s[1], Exact));
        scipy = PeerWork.SciPy("exact-rank-sum", () => Data.Samples(2, 20));
        yield return new(Section, "Rank sum, 20 v 20, exact, repeated", exact, "SciPy `mannwhitneyu`", scipy);

        static double[][] Pairs() => Data.Samples(2, Million, z => Math.Round(z, 4));
        var paired = ManagedWork.Of(Pairs, s => WilcoxonSignedRank.TestPaired(s[0], s[1]));
        yield return new(
            Section,
            "Signed rank, 10⁶ pairs of rounded doubles",
            paired,
            "SciPy `wilcoxon`",
            PeerWork.SciPy("signed-rank", Pairs));

        scipy = PeerWork.SciPy("kruskal-wallis", () => Data.Samples(10, Million / 10));
        var listed = ManagedWork.Of(() => Data.Samples(10, Million / 10), groups => KruskalWallis.Test(groups));
        yield return new(Section, "Kruskal-Wallis, 10⁶ in 10 groups, as a list", listed, "SciPy `kruskal`", scipy);
        yield return new(Section, "Kruskal-Wallis, 10⁶ in 10 groups, by label", Labelled(Million), "SciPy `kruskal`", scipy);

        var simulated = new KruskalWallisOptions { Method = PValueMethod.MonteCarlo, MonteCarlo = new() { Resamples = 100_000 } };
        var resampled = ManagedWork.Of(() => Data.Samples(4, 50), groups => KruskalWallis.Test(groups, simulated));
        var coin = PeerWork.R("coin-kruskal-wallis", () => Data.Samples(4, 50));
        yield return new(Section, "Kruskal-Wallis, 200 in 4 groups, 100,000 resamples", resampled, "coin `kruskal_test`", coin);

        var kendall = ManagedWork.Of(() => Data.Samples(2, Million), s => Kendall.Test(s[0], s[1]));
        scipy = PeerWork.SciPy("kendall", () => Data.Samples(2, Million));
        yield return new(Section, "Kendall, n = 10⁶", kendall, "SciPy `kendalltau`", scipy);
        var pcaPP = PeerWork.R("kendall", () => Data.Samples(2, Million));
        yield return new(Section, "Kendall, n = 10⁶", kendall, "pcaPP `cor.fk`, no p-value", pcaPP);

        foreach ((int n, string name) in new[] { (Million, "10⁶"), (999_983, "999,983 (prime)") })
        {
            scipy = PeerWork.SciPy("order-selection", () => [Data.Normal(n)]);
            yield return new(Section, $"Order selection, n = {name}", Series(n), "SciPy `rankdata` + `dct`", scipy);
        }
    }

    private static IEnumerable<Comparison> Shapes()
    {
        (string Name, Func<double[]> Values)[] shapes =
        [
            ("Sorted", () => [.. Data.Normal(Million).Order()]),
            ("Reversed", () => [.. Data.Normal(Million).OrderDescending()]),
            ("Constant", () => Data.Normal(Million, _ => 1.5)),
            ("Five values", () => Data.Normal(Million, z => Math.Clamp(Math.Round(z), -2, 2))),
            ("Whole latencies", () => Data.Normal(Million, Data.Shape("whole latencies"))),
            ("95% zeros", () => Data.Normal(Million, Data.Shape("95% zeros"))),
            ("Rounded to two decimals", () => Data.Normal(Million, z => Math.Round(z, 2))),
            ("Within 1e-9 of 1, with far outliers", () => Data.Normal(Million, z => Math.Abs(z) > 4 ? z * 1e200 : 1 + (z * 1e-10))),
            ("1,000 tight clusters", () => Data.Normal(Million, z => Math.Round(z * 150) + (z * 1e-7))),
            ("Spread over 600 decades", () => Data.Normal(Million, z => Math.Pow(10, 300 * Math.Sin(100 * z)))),
        ];
        return shapes.Select(shape =>
            new Comparison("Ranking 10⁶ values of other shapes", shape.Name, Rank(shape.Values),
                "normal values", Rank(() => Data.Normal(Million))));
    }

    private static IEnumerable<Comparison> Growth()
    {
        (string Name, Func<int, IWork> Work)[] works =
        [
            ("Rank", n => Rank(() => Data.Normal(n))),
            ("Rank sum", RankSum),
            ("Kruskal-Wallis", Labelled),
            ("Order selection", Series),
        ];
        foreach ((string name, Func<int, IWork> work) in works)
        {
            yield return new("Ten times the data", $"{name}, 10⁶", work(Million), "10⁵", work(Million / 10));
            yield return new("Ten times the data", $"{name}, 10⁷", work(10 * Million), "10⁶", work(Million));
        }
    }

    private static ManagedWork Rank(Func<double[]> values) => ManagedWork.Of(
        () => values() is var made ? (Values: made, Ranks: new double[made.Length]) : default,
        data =>
        {
            Ranks.Compute(data.Values, data.Ranks);
            return data.Ranks;
        });

    private static ManagedWork RankSum(int n) => ManagedWork.Of(() => Data.Samples(2, n / 2), s => WilcoxonRankSum.Test(s[0], s[1]));

    private static ManagedWork Series(int n) => ManagedWork.Of(() => Data.Normal(n), y => OrderSelection.Test(y));

    private static ManagedWork Labelled(int n) => ManagedWork.Of(
        () => (Values: Data.Normal(n), Labels: new Random(2).GetItems([.. Enumerable.Range(0, 10)], n)),
        data => KruskalWallis.Test(data.Values, data.Labels));
}

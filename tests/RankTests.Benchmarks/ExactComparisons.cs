namespace RankTests.Benchmarks;

/// <summary>The rows for exact rank-sum tests. The cache is emptied before every call.</summary>
internal static class ExactComparisons
{
    private const string Section = "Exact rank sum, nothing cached";

    public static IEnumerable<Comparison> All()
    {
        static double Rounded(double z) => Math.Round(z, 1);
        static double FivePoint(double z) => Math.Clamp(Math.Round(z), -2, 2);
        static PeerWork Coin(Func<double, double> map) => PeerWork.R("coin-rank-sum", () => Samples(200, 0.2, map));

        var wilcox = PeerWork.R("exact-rank-sum", () => Samples(200, 0.2, z => z));
        yield return new(Section, "200 v 200, untied", Test(200, 0.2, z => z), "R `wilcox.test`", wilcox);
        yield return new(Section, "200 v 200, one decimal", Test(200, 0.2, Rounded), "coin `wilcox_test`", Coin(Rounded));
        yield return new(Section, "200 v 200, five-point scale", Test(200, 0.2, FivePoint), "coin `wilcox_test`", Coin(FivePoint));

        // The last is among the slowest kinds found in a random search over patterns and tails.
        (string Name, double Shift, Func<double, double> Map)[] patterns =
        [
            ("two values", 0.2, z => Math.Sign(z)),
            ("five-point scale", 0.2, FivePoint),
            ("one decimal", 0.2, Rounded),
            ("a few tied pairs", 0.2, z => Math.Round(z, 5)),
            ("mostly zeros", 0.2, z => Math.Max(0, z - 1.6)),
            ("a third tied in the middle, p below 1e-300", 2.6, z => Math.Abs(z - 1.3) < 0.9 ? 1.3 : z),
        ];
        foreach ((string name, double shift, Func<double, double> map) in patterns)
        {
            yield return new(Section, $"1,000 v 1,000, {name}", Test(1000, shift, map), "coin at 200 v 200, one decimal", Coin(Rounded));
        }

        foreach ((string name, double shift) in new[] { ("p near 0.01", 0.005), ("far apart", 3) })
        {
            ManagedWork asymptotic = Test(500_000, shift, z => z, PValueMethod.Asymptotic);
            yield return new(
                Section,
                $"500,000 v 500,000, untied, {name}",
                Test(500_000, shift, z => z),
                "our asymptotic test",
                asymptotic);
        }
    }

    private static double[][] Samples(int n, double shift, Func<double, double> map) =>
        [Data.Normal(n, z => map(z + shift), seed: 1), Data.Normal(n, map, seed: 2)];

    private static ManagedWork Test(int n, double shift, Func<double, double> map, PValueMethod method = PValueMethod.Exact) =>
        ManagedWork.Of(
        () => Samples(n, shift, map),
        samples =>
        {
            NullCache.Shared.Clear();
            return WilcoxonRankSum.Test(samples[0], samples[1], new() { Method = method });
        });
}

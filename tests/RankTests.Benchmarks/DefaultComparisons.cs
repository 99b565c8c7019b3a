namespace RankTests.Benchmarks;

/// <summary>The rows for default p-values on a service's data.</summary>
internal static class DefaultComparisons
{
    private const string Section = "Defaults on tied data";

    public static IEnumerable<Comparison> All()
    {
        static double[][] Samples(string shape, int m, int n, double shift) =>
            [Data.Normal(m, z => Data.Shape(shape)(z + shift), seed: 1), Data.Normal(n, Data.Shape(shape), seed: 2)];
        (string Shape, int M, int N, double Shift)[] pairs =
        [
            ("whole latencies", 50, 50, 0.4),
            ("95% zeros", 500, 500, 0.2),
            ("five-point", 1500, 1500, 0.05),
            ("95% zeros", 5000, 5000, 0),
            ("95% zeros", 5000, 5000, 0.3),
            ("five-point", 5000, 5000, 0.05),
            ("95% zeros", 50, 10_000, 1),
            ("rare flags", 300, 30_000, 0.5),
        ];
        foreach ((string shape, int m, int n, double shift) in pairs)
        {
            yield return new(
                Section,
                $"Rank sum, {m:#,0} v {n:#,0}, {shape}, shift {shift}",
                ManagedWork.Of(() => Samples(shape, m, n, shift), s => Uncached(() => WilcoxonRankSum.Test(s[0], s[1]))),
                "SciPy `mannwhitneyu`",
                PeerWork.SciPy("rank-sum", () => Samples(shape, m, n, shift)));
        }

        // One group in ten is shifted.
        static double[][] Groups(string shape, int count) =>
            [.. Enumerable.Range(1, count).Select(seed => Data.Normal(100, z => Data.Shapes[shape](z + (seed % 10 == 0 ? 0.8 : 0)), seed))];
        foreach (string shape in (string[])["95% zeros", "five-point", "zeros between signs"])
        {
            ManagedWork Pairs(PValueMethod method) =>
                ManagedWork.Of(() => Groups(shape, 100), g => Dunn.Test(g, new() { Method = method }));
            yield return new(Section, $"Dunn, 100 × 100, {shape}", Pairs(PValueMethod.Auto), "asymptotic", Pairs(PValueMethod.Asymptotic));
        }

        ManagedWork Shifts(PValueMethod method) =>
            ManagedWork.Of(() => Groups("one decimal", 30), g => HodgesLehmann.PairwiseShifts(g, new() { Method = method }));
        yield return new(
            Section,
            "`PairwiseShifts`, 30 × 100, one decimal",
            Shifts(PValueMethod.Auto),
            "asymptotic",
            Shifts(PValueMethod.Asymptotic));
    }

    // A pattern of ties seldom comes twice.
    private static object Uncached(Func<object> call)
    {
        NullCache.Shared.Clear();
        return call();
    }
}

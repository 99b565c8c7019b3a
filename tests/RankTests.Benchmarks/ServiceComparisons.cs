namespace RankTests.Benchmarks;

/// <summary>The rows for estimates and frequency tables.</summary>
internal static class ServiceComparisons
{
    public static IEnumerable<Comparison> All() => [.. Estimates(), .. Scale()];

    private static IEnumerable<Comparison> Estimates()
    {
        const string Section = "Estimates";
        static ManagedWork Shift(int n) => ManagedWork.Of(() => Data.Samples(2, n), s => HodgesLehmann.Shift(s[0], s[1]));
        static PeerWork Pragmastat(int n) => PeerWork.Pragmastat("shift", () => Data.Samples(2, n));

        var r = PeerWork.R("shift", () => Data.Samples(2, 50_000));
        yield return new(Section, "Shift and interval, 50,000 v 50,000", Shift(50_000), "R `wilcox.test`", r);
        yield return new(
            Section,
            "Shift and interval, 50,000 v 50,000",
            Shift(50_000),
            "Pragmastat `Shift`, no interval",
            Pragmastat(50_000));
        yield return new(
            Section,
            "Shift and interval, 10⁶ v 10⁶",
            Shift(1_000_000),
            "Pragmastat `Shift`, no interval",
            Pragmastat(1_000_000));
    }

    private static IEnumerable<Comparison> Scale()
    {
        const string Section = "Tables";
        static ManagedWork Tabled(double total) => ManagedWork.Of(
            () => Data.Samples(2, 1000, z => Math.Round(total / 1000 * (1 + (z / 10))))
                .Select(counts => FrequencyTable.Of(counts.Select((count, value) => ((double)value, (long)count)))).ToArray(),
            t => (WilcoxonRankSum.Test(t[0], t[1]), HodgesLehmann.Shift(t[0], t[1])));
        yield return new(
            Section,
            "Rank sum and shift of 1,000 distinct values, totals of 10¹²",
            Tabled(1e12),
            "totals of 10⁶",
            Tabled(1e6));
    }
}

using System.Diagnostics;

namespace RankTests.Benchmarks;

/// <summary>Shows what a long-running service holds on to, over a million calls of varied sizes and ties.</summary>
internal static class Endurance
{
    public const string Section = "Memory over 10⁶ calls";

    public static void Print()
    {
        Console.WriteLine($"\n### {Section}\n\n| Calls | Heap after a collection | Working set |\n|--:|--:|--:|");
        var random = new Random(1);
        (double[] untied, double[] tied) = (Data.Normal(100_000), Data.Normal(100_000, z => Math.Round(2 * z)));
        for (int call = 1; call <= 1_000_000; call++)
        {
            // Nearly every tied sample has a pattern of its own, which fills the cache again and again.
            int size = call % 1000 == 0 ? random.Next(2, 30_000) : random.Next(2, call % 2 == 0 ? 40 : 16);
            double[] pool = call % 2 == 0 ? untied : tied;
            ReadOnlySpan<double> x = pool.AsSpan(random.Next(50_000), size);
            ReadOnlySpan<double> y = pool.AsSpan(random.Next(50_000), size + random.Next(5));
            GC.KeepAlive((call % 5) switch
            {
                0 => WilcoxonRankSum.Test(x, y),
                1 => WilcoxonSignedRank.Test(x),
                2 => Sign.Test(y),
                3 => HodgesLehmann.Shift(x, y),
                _ => OrderSelection.Test(y, new() { Method = PValueMethod.Asymptotic }),
            });
            if (call % 200_000 == 0)
            {
                using var process = Process.GetCurrentProcess();
                Console.WriteLine(
                    $"| {call:#,0} | {GC.GetTotalMemory(forceFullCollection: true) / 1e6:0} MB | {process.WorkingSet64 / 1e6:0} MB |");
            }
        }
    }
}

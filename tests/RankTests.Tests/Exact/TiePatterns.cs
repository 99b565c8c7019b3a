namespace RankTests.Tests;

/// <summary>Seeded pooled samples with the kinds of ties that data have.</summary>
internal static class TiePatterns
{
    public static readonly string[] Names =
        ["two values", "five-point", "one decimal", "one pair", "mostly zeros", "tied middle", "equal ties"];

    public static double[] Values(string pattern, int n, int seed = 1) => pattern switch
    {
        "two values" => [.. new Random(seed).Draw(n).Select(z => z > 0.5 ? 1.0 : 0)],
        "one pair" => [.. Draws.Run(n - 1), 1 + new Random(seed).Next(n - 1)],
        "mostly zeros" => [.. new Random(seed).Draw(n).Select(z => Math.Max(0, z - 1.2))],
        "tied middle" => [.. new Random(seed).Draw(n).Select(z => Math.Abs(z) < 0.7 ? 0 : z)],

        // These have peaks in their characteristic function at every multiple of one frequency.
        "equal ties" => [.. Enumerable.Range(0, n).Select(i => (double)(i / 7))],
        _ => new Random(seed).Draw(n, pattern),
    };

    public static int[] Counts(string pattern, int n, int seed = 1) => Naive.TieCounts(Values(pattern, n, seed));
}

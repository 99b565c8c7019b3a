namespace RankTests.Examples;

internal static class Groups
{
    public static Example[] All =>
    [
        new("Do three designs differ, and which?", Designs),
        new("Which cache sizes differ on the same hosts?", Hosts),
        new("Spread, means, a statistic of your own, and strata", Scores),
        new("Do users buy sooner?", Purchases),
    ];

    public static void Designs()
    {
        // Ratings from 1 to 5 of three designs of a page. Each user saw one design.
        var ratings = new Dictionary<string, int[]>
        {
            ["old"] = [3, 2, 4, 3, 3, 1, 2, 3, 4, 2, 3, 3],
            ["compact"] = [3, 4, 3, 2, 4, 3, 5, 3, 2, 4],
            ["guided"] = [5, 4, 4, 5, 3, 4, 5, 4, 5, 3, 4],
        };

        Console.WriteLine(KruskalWallis.Test(ratings));
        Console.WriteLine(string.Join('\n', SteelDwass.Test(ratings).Comparisons));

        var better = SteelDwass.TestAgainst(ratings, control: "old", new() { Alternative = Alternative.Greater });
        Console.WriteLine(string.Join('\n', better.Comparisons));
        Console.WriteLine(Dunn.Test(ratings).Comparisons[1]);
    }

    public static void Hosts()
    {
        // Milliseconds on six hosts, each timed with caches of four sizes, from the smallest.
        int[][] hosts =
        [
            [140, 131, 120, 122], [151, 150, 128, 119], [144, 131, 135, 125],
            [139, 141, 126, 121], [162, 148, 139, 139], [133, 130, 124, 118],
        ];

        Console.WriteLine(Friedman.Test(hosts));
        Console.WriteLine(string.Join('\n', Friedman.CompareAgainst(hosts, control: 0).Comparisons));
        Console.WriteLine(PageTrend.Test(hosts));

        string[] day = ["Mon", "Mon", "Mon", "Tue", "Tue", "Tue", "Wed", "Wed", "Thu", "Thu", "Fri", "Fri"];
        string[] cache = ["off", "warm", "cold", "cold", "off", "warm", "warm", "cold", "off", "cold", "off", "warm"];
        int[] latency = [140, 95, 120, 118, 151, 99, 90, 131, 139, 122, 144, 97];

        Console.WriteLine(Friedman.Test(latency, treatments: cache, blocks: day, new() { NaNPolicy = NaNPolicy.Omit }));
        var withGaps = SkillingsMack.Test(latency, treatments: cache, blocks: day);
        Console.WriteLine(withGaps);
        Console.WriteLine(string.Join(", ", withGaps.Labels.Zip(withGaps.Z, (label, z) => $"{label}: z = {z:0.00}")));
    }

    public static void Scores()
    {
        // Milliseconds for each request. The two builds have about the same median.
        double[] oldBuild = [98, 103, 100, 97, 104, 101, 99, 102, 96, 105, 100, 101];
        double[] newBuild = [81, 118, 92, 109, 100, 75, 131, 88, 112, 95, 124, 104];

        Console.WriteLine(LinearRank.Test(newBuild, oldBuild, new() { Scores = RankScores.Mood }));
        Console.WriteLine(Permutation.Test(newBuild, oldBuild));
        Console.WriteLine(Permutation.Test(newBuild, oldBuild, (x, y) => x.ToArray().Max() - y.ToArray().Max()));

        double[] canary = [52, 49, 181, 175, 190, 172, 186, 178];
        string[] canaryRegion = ["eu", "eu", "au", "au", "au", "au", "au", "au"];
        double[] stable = [58, 61, 55, 63, 57, 60, 197, 204];
        string[] stableRegion = ["eu", "eu", "eu", "eu", "eu", "eu", "au", "au"];

        Console.WriteLine(WilcoxonRankSum.Test(canary, stable));
        Console.WriteLine(VanElteren.Test(canary, canaryRegion, stable, stableRegion));
        Console.WriteLine(LinearRank.Test(canary, canaryRegion, stable, stableRegion, new() { Scores = RankScores.Savage }));
    }

    public static void Purchases()
    {
        // Days from signing up until the first purchase or, if there was none, until today.
        int[] days = [2, 3, 3, 5, 6, 8, 9, 12, 14, 20, 4, 7, 11, 12, 15, 18, 21, 25, 28, 30];
        int[] bought = [1, 1, 1, 1, 0, 1, 1, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 0];
        string[] arm = [.. Enumerable.Repeat("new", 10), .. Enumerable.Repeat("old", 10)];

        var result = LogRank.Test(days, observed: bought.Select(flag => flag == 1), arm);
        Console.WriteLine(result);
        Console.WriteLine(string.Join('\n', result.Groups));

        int[] day = [1, 7, 30, 1, 7, 30];
        long[] purchases = [4, 2, 1, 310, 205, 98];
        long[] lastSeen = [0, 150, 643, 0, 41_000, 208_387];
        string[] variant = ["canary", "canary", "canary", "stable", "stable", "stable"];

        Console.WriteLine(LogRank.TestCounts(day, events: purchases, censored: lastSeen, variant));
        Console.WriteLine(LogRank.TestCounts(day, purchases, lastSeen, variant, new() { Method = PValueMethod.Asymptotic }));
    }
}

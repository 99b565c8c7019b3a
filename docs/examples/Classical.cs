namespace RankTests.Examples;

internal static class Classical
{
    public static Example[] All =>
    [
        new("Wine: does one cultivar have more magnesium than another?", Wine),
        new("Sleep: does the second drug give the same patients more sleep?", Sleep),
        new("Insect sprays: do six sprays differ?", InsectSprays),
        new("Wine: other scores and statistics", OtherStatistics),
    ];

    public static void Wine()
    {
        var wine = new Table("wine");
        double[] first = wine.Numbers("magnesium", where: "type", equals: "1");
        double[] second = wine.Numbers("magnesium", where: "type", equals: "2");

        var result = WilcoxonRankSum.Test(first, second, new() { Alternative = Alternative.Greater });
        Console.WriteLine(result);
        Console.WriteLine($"The first cultivar has more magnesium in {result.ProbabilityOfSuperiority:0%} of pairs.");
    }

    public static void Sleep()
    {
        var sleep = new Table("sleep");
        double[] firstDrug = sleep.Numbers("extra", where: "group", equals: "1");
        double[] secondDrug = sleep.Numbers("extra", where: "group", equals: "2");

        var signs = Sign.TestPaired(secondDrug, firstDrug);
        Console.WriteLine(WilcoxonSignedRank.TestPaired(secondDrug, firstDrug));
        Console.WriteLine(signs);
        Console.WriteLine($"{signs.Statistic} of {signs.Size} patients slept longer on the second drug, and {signs.Zeros} the same.");
    }

    public static void InsectSprays()
    {
        var insects = new Table("insectsprays");

        var result = KruskalWallis.Test(insects.Numbers("count"), insects.Text("spray"));
        Console.WriteLine(result);
        Console.WriteLine($"The spray explains {result.EpsilonSquared:0%} of the variance of the ranks. Fewest insects first:");
        foreach (GroupSummary spray in result.Groups.OrderBy(group => group.MeanRank))
        {
            Console.WriteLine($"  {spray}");
        }

        var pairs = Dunn.Test(insects.Numbers("count"), insects.Text("spray"));
        var differing = pairs.Comparisons.Where(pair => pair.AdjustedPValue <= 0.05);
        Console.WriteLine($"These pairs differ: {string.Join(", ", differing.Select(pair => pair.First + pair.Second))}");
        Console.WriteLine(pairs.Comparisons[2]);
    }

    public static void OtherStatistics()
    {
        var wine = new Table("wine");
        double[] first = wine.Numbers("magnesium", where: "type", equals: "1");
        double[] third = wine.Numbers("magnesium", where: "type", equals: "3");

        Console.WriteLine(LinearRank.Test(first, third, new() { Scores = RankScores.VanDerWaerden }));
        Console.WriteLine(Permutation.Test(first, third));
        Console.WriteLine(Permutation.Test(first, third, (x, y) => Middle(x) - Middle(y)));

        static double Middle(ReadOnlySpan<double> values) => values.ToArray().Order().ElementAt(values.Length / 2);
    }
}

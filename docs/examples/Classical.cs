namespace RankTests.Examples;

internal static class Classical
{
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
    }
}

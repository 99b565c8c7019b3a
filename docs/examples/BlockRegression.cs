namespace RankTests.Examples;

internal static class BlockRegression
{
    public static Example[] All =>
    [
        new("Are eight hosts alike?", Hosts),
        new("What does a kilobyte cost, and is a line enough?", Sizes),
        new("Insect sprays: do many small blocks come from one distribution?", Sprays),
        new("Engel: does a line leave homogeneous residuals?", Engel),
        new("Stack loss: two slopes", SeveralSlopes),
    ];

    public static void Hosts()
    {
        // Five latencies from each of eight hosts. The third and the sixth are slow.
        int[][] hosts =
        [
            [41, 44, 39, 47, 43], [45, 40, 42, 48, 38], [55, 61, 49, 58, 52], [43, 46, 37, 41, 50],
            [39, 45, 44, 42, 47], [57, 51, 60, 48, 54], [40, 46, 43, 38, 49], [44, 41, 47, 39, 45],
        ];
        Console.WriteLine(Homogeneity.Test(hosts));
    }

    public static void Sizes()
    {
        // Ten sizes of request, each timed five times. A kilobyte costs 0.5 ms.
        var random = new Random(1);
        double[] size = [.. Enumerable.Range(0, 50).Select(i => 10 * (1 + (i / 5)))];
        double[] latency = [.. size.Select(kb => 20 + (0.5 * kb) - (8 * Math.Log(1 - random.NextDouble())))];

        HomogeneityFit fit = HomogeneityRegression.Fit(latency, size);
        Console.WriteLine($"{fit}\n{fit.Result.Region}");
        Console.WriteLine($"Is a slope of 1 plausible? {fit.Contains([1])}");
    }

    public static void Sprays()
    {
        var sprays = new Table("insectsprays");
        (double[] counts, string[] spray) = (sprays.Numbers("count"), sprays.Text("spray"));

        Console.WriteLine(Homogeneity.Test(counts, spray));
    }

    public static void Engel()
    {
        var engel = new Table("engel");
        (double[] food, double[] income) = (engel.Numbers("foodexp"), engel.Numbers("income"));

        HomogeneityFit raw = HomogeneityRegression.Fit(food, income);
        Console.WriteLine($"{raw}\n{raw.Result.Region}");

        HomogeneityFit logs = HomogeneityRegression.Fit(food.Select(value => Math.Log(value)), [income.Select(value => Math.Log(value))]);
        Console.WriteLine($"{logs}\n{logs.Result.Region}");
        Console.WriteLine($"Is a slope of 1 plausible? {logs.Contains([1])}");
    }

    public static void SeveralSlopes()
    {
        // 21 days of a chemical plant (Brownlee, 1960): the ammonia lost, the air flow and the water's temperature.
        double[] loss = [42, 37, 37, 28, 18, 18, 19, 20, 15, 14, 14, 13, 11, 12, 8, 7, 8, 8, 9, 15, 15];
        double[] air = [80, 80, 75, 62, 62, 62, 62, 62, 58, 58, 58, 58, 58, 58, 50, 50, 50, 50, 50, 56, 70];
        double[] water = [27, 27, 25, 24, 22, 23, 24, 24, 23, 18, 18, 17, 18, 19, 18, 18, 19, 19, 20, 20, 20];
        HomogeneityFit both = HomogeneityRegression.Fit(loss, [air, water]);
        Console.WriteLine($"{both}\n{string.Join('\n', both.Result.Region.SlopeBounds)}");
    }
}

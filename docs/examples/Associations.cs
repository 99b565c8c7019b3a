namespace RankTests.Examples;

internal static class Associations
{
    public static Example[] All =>
    [
        new("Do customers who wait longer give fewer stars?", WaitsAndStars),
        new("Is the new fraud score better than the old?", TwoScores),
    ];

    public static void WaitsAndStars()
    {
        // Twenty support tickets: minutes until the first reply, and the customer's rating.
        double[] minutes = [2, 3, 5, 6, 8, 9, 12, 15, 18, 22, 25, 31, 40, 44, 58, 75, 90, 130, 240, 600];
        double[] stars = [5, 5, 4, 5, 5, 3, 4, 5, 4, 4, 2, 5, 3, 4, 3, 1, 3, 2, 4, 1];

        Console.WriteLine(Spearman.Test(minutes, stars, new() { Confidence = 0.95 }));

        var kendall = Kendall.Test(minutes, stars, new() { Confidence = 0.95 });
        Console.WriteLine(kendall);
        Console.WriteLine($"tau-c = {kendall.TauC:0.00}");
        ConfidenceInterval range = kendall.SomersDInterval!;
        Console.WriteLine($"D = {kendall.SomersD:0.00}, from {range.Lower:0.00} to {range.Upper:0.00}");

        double[] replies = [1, 2, 1, 1, 3, 4, 2, 1, 2, 3, 5, 1, 2, 2, 4, 6, 1, 3, 2, 4];
        var columns = new Dictionary<string, double[]> { ["minutes"] = minutes, ["stars"] = stars, ["replies"] = replies };
        var matrix = Spearman.Matrix(columns);
        Console.WriteLine($"{matrix.Names[0]} and {matrix.Names[2]}: {matrix.Pairs[0][2]}");
        Console.WriteLine($"adjusted for the three pairs: {matrix.AdjustPValues()[0][2]:g3}");
    }

    public static void TwoScores()
    {
        // 3,000 payments, of which 60 were fraud. Both models scored every payment.
        var random = new Random(1);
        bool[] isFraud = [.. Enumerable.Range(0, 3000).Select(i => i < 60)];
        double[] risk = [.. isFraud.Select(fraud => random.NextDouble() + (fraud ? 0.6 : 0))];
        double[] newScore = [.. risk.Select(value => value + (0.5 * random.NextDouble()))];
        double[] oldScore = [.. risk.Select(value => value + (1.2 * random.NextDouble()))];

        var result = DeLong.Test(newScore, oldScore, isFraud);
        Console.WriteLine(result);
        Console.WriteLine($"gain = {result.Difference:0.000}, from {result.Interval.Lower:0.000} to {result.Interval.Upper:0.000}");

        var bound = DeLong.Test(newScore, oldScore, isFraud, new() { Alternative = Alternative.Greater });
        Console.WriteLine($"The gain is at least {bound.Interval.Lower:0.000}.");
    }
}

namespace RankTests.Examples;

internal static class BlockRegression
{
    public static Example[] All =>
    [
        new("Insect sprays: do many small blocks come from one distribution?", Sprays),
        new("Engel: does a line leave homogeneous residuals?", Engel),
        new("Stack loss: two slopes", SeveralSlopes),
    ];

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
        var plant = new Table("stackloss");
        (double[] loss, double[] air, double[] water) = (
            plant.Numbers("stack.loss"),
            plant.Numbers("Air.Flow"),
            plant.Numbers("Water.Temp"));

        HomogeneityFit both = HomogeneityRegression.Fit(loss, [air, water]);
        Console.WriteLine($"{both}\n{string.Join('\n', both.Result.Region.SlopeBounds)}");
    }
}

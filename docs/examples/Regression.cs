using MathNet.Numerics.Distributions;

namespace RankTests.Examples;

internal static class Regression
{
    public static Example[] All =>
    [
        new("Engel: how does spending on food rise with income?", Engel),
        new("Stack loss: which conditions affect the loss of ammonia?", StackLoss),
        new("Ratings by arm, as a table of counts", Counts),
    ];

    public static void Engel()
    {
        var engel = new Table("engel");
        double[] food = engel.Numbers("foodexp");
        double[] income = engel.Numbers("income");

        foreach (double tau in new[] { 0.1, 0.5, 0.9 })
        {
            var fit = QuantileRegression.Fit(food, [income], tau, new() { Confidence = 0.95, UnequalSpread = true });
            Console.WriteLine($"tau = {tau}: slope {fit.Coefficients[1]:0.000}, {fit.Intervals[1]}");
        }

        QuantileProcess process = QuantileRegression.FitProcess(food, [income]);
        Console.WriteLine(
            $"{process.Breakpoints.Count - 1} lines in all; at tau = 0.75 the slope is {process.Coefficients(0.75)[1]:0.000}.");
    }

    public static void StackLoss()
    {
        var plant = new Table("stackloss");
        double[] loss = plant.Numbers("stack.loss");
        double[] air = plant.Numbers("Air.Flow");
        double[] water = plant.Numbers("Water.Temp");
        double[] acid = plant.Numbers("Acid.Conc.");

        Console.WriteLine($"water  {RegressionRankScore.Test(loss, nuisance: [air, acid], tested: [water])}");
        Console.WriteLine($"acid   {RegressionRankScore.Test(loss, nuisance: [air, water], tested: [acid])}");

        // Do air flow and water temperature have the same slope?
        Console.WriteLine(RegressionRankScore.TestHypothesis(loss, [air, water, acid], contrasts: [[1, -1, 0]], values: [0]));

        // Fit once, then screen many columns.
        FittedRankScores scores = RegressionRankScore.Fit(loss, nuisance: [air]);
        Console.WriteLine($"Given air flow alone: water p = {scores.Test(water).PValue:0.000}, acid p = {scores.Test(acid).PValue:0.000}");

        Console.WriteLine(RegressionRankScore.Test(loss, [air, acid], [water], new() { Alternative = Alternative.Greater }));

        Func<double, double> best = OptimalScores.For(new StudentT(0, 1, 3));
        var longTails = new RegressionRankScoreOptions { Scores = RegressionScoreKind.Custom, ScoreFunction = best };
        Console.WriteLine(RegressionRankScore.Test(loss, [air, acid], [water], longTails));
    }

    public static void Counts()
    {
        int[] stars = [1, 2, 3, 4, 5, 1, 2, 3, 4, 5];
        string[] arm = ["old", "old", "old", "old", "old", "new", "new", "new", "new", "new"];
        int[] count = [5_000, 2_000, 9_000, 30_000, 54_000, 3, 1, 5, 22, 69];
        Console.WriteLine(RegressionRankScore.Test(stars, [], Columns.Factor("arm", arm, "old"), new() { Weights = [.. count] }));
    }
}

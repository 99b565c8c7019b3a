using MathNet.Numerics.Distributions;

namespace RankTests.Examples;

internal static class Regression
{
    public static Example[] All =>
    [
        new("Does load affect latency, given size?", Load),
        new("How do the median and p95 grow with size?", Quantiles),
        new("Engel: how does spending on food rise with income?", Engel),
        new("Stack loss: which conditions affect the loss of ammonia?", StackLoss),
        new("Ratings by arm, as a table of counts", Counts),
    ];

    public static void Load()
    {
        // 200 simulated requests. A kilobyte costs 0.5 ms, and a unit of load 0.3 ms.
        // Larger requests have more headers, but headers cost nothing.
        var random = new Random(1);
        double[] size = [.. Enumerable.Range(0, 200).Select(_ => random.Next(1, 100))];
        double[] load = [.. size.Select(_ => random.Next(0, 50))];
        double[] headers = [.. size.Select(kb => Math.Round(kb / 10) + random.Next(5, 12))];
        double[] latency = [.. size.Select((kb, i) => 20 + (0.5 * kb) + (0.3 * load[i]) - (15 * Math.Log(1 - random.NextDouble())))];

        Console.WriteLine($"load           {RegressionRankScore.Test(latency, nuisance: [size, headers], tested: [load])}");
        Console.WriteLine($"headers        {RegressionRankScore.Test(latency, nuisance: [size, load], tested: [headers])}");
        Console.WriteLine($"headers alone  {RegressionRankScore.Test(latency, nuisance: [], tested: [headers])}");

        // Does more load make requests slower?
        Console.WriteLine(RegressionRankScore.Test(latency, [size, headers], [load], new() { Alternative = Alternative.Greater }));

        // Do size and load have the same slope? That is, is 1 × the first - 1 × the second = 0?
        Console.WriteLine(RegressionRankScore.TestHypothesis(latency, [size, load], contrasts: [[1, -1]], values: [0]));

        // Fit once, then screen many columns.
        FittedRankScores scores = RegressionRankScore.Fit(latency, nuisance: [size]);
        Console.WriteLine($"Given size: load p = {scores.Test(load).PValue:g2}, headers p = {scores.Test(headers).PValue:g2}");

        Func<double, double> best = OptimalScores.For(new StudentT(0, 1, 3));
        var longTails = new RegressionRankScoreOptions { Scores = RegressionScoreKind.Custom, ScoreFunction = best };
        Console.WriteLine(RegressionRankScore.Test(latency, [size, headers], [load], longTails));

        Console.WriteLine(RegressionRankScore.Slope(latency, nuisance: [size], tested: [Columns.Named("load", load)]));
        Console.WriteLine(RegressionRankScore.TestAnyQuantile(latency, nuisance: [size], tested: [load]));
    }

    public static void Quantiles()
    {
        // 1,000 simulated requests. Larger ones are slower, and vary more.
        var random = new Random(1);
        double[] size = [.. Enumerable.Range(0, 1000).Select(_ => random.Next(1, 100))];
        double[] latency = [.. size.Select(kb => 20 + (0.2 * kb) - ((5 + (0.4 * kb)) * Math.Log(1 - random.NextDouble())))];

        foreach (double tau in new[] { 0.5, 0.95 })
        {
            var fit = QuantileRegression.Fit(latency, [size], tau, new() { Confidence = 0.95, UnequalSpread = true });
            Console.WriteLine($"tau = {tau}: {fit.Coefficients[0]:0.0} ms + {fit.Coefficients[1]:0.00} ms a KB, {fit.Intervals[1]}");
        }

        double[] taus = [0.1, 0.25, 0.5, 0.75, 0.9];
        IReadOnlyList<QuantileRegressionResult> fits = QuantileRegression.FitQuantiles(latency, [size], taus);
        Console.WriteLine($"Slopes: {string.Join(", ", fits.Select(each => $"{each.Coefficients[1]:0.00}"))}");

        QuantileProcess process = QuantileRegression.FitProcess(latency, [size]);
        Console.WriteLine($"{process.Breakpoints.Count - 1} lines; at tau = 0.75 the slope is {process.Coefficients(0.75)[1]:0.00}.");
    }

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

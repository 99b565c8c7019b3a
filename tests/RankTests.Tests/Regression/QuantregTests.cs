namespace RankTests.Tests;

/// <summary>
/// Values from quantreg 5.94 on Engel's 226 households with distinct spending. Each list has the estimate and the outer ends of
/// rq.fit.br(ci = TRUE, alpha = 0.05, interp = FALSE, tcrit = FALSE), coefficient by coefficient.
/// </summary>
public class QuantregTests
{
    private static readonly (double Food, double Income)[] Rows =
        [.. Dataset.Open("engel").Numbers("foodexp").Zip(Dataset.Open("engel").Numbers("income")).DistinctBy(row => row.First)];

    private static readonly double[] Food = [.. Rows.Select(row => row.Food)];
    private static readonly double[] Income = [.. Rows.Select(row => row.Income)];
    private static readonly double[] Root = [.. Income.Select(Math.Sqrt)];
    private static readonly double[] Weights = [.. Income.Select(income => 1000 / income)];

    [Theory]
    [InlineData(0.1, new[] { 121.34000638254, 71.97167415099, 161.21890302, 0.3811716873, 0.33700772556, 0.45470524328 })]
    [InlineData(0.5, new[] { 81.47793962666, 38.2808746997, 153.78329287896, 0.55653806712, 0.46110717977, 0.61954874646 })]
    [InlineData(0.9, new[] { 44.45278806037, 16.28347993577, 126.8139816128, 0.70441209287, 0.63701660618, 0.75023432697 })]
    public void Unequal_spread(double tau, double[] expected) => Check(Income, tau, new() { UnequalSpread = true }, expected);

    [Fact]
    public void Precision_weights()
    {
        var options = new QuantileRegressionOptions { Weights = Weights, WeightKind = WeightKind.Precision };
        Check(Income, 0.75, options, [45.00983653522, 11.0482237445, 78.919522988, 0.66517819737, 0.60713336903, 0.70834113275]);
        Check(
            Income,
            0.3,
            options with { Weights = [.. Weights.Select(Math.Sqrt)], UnequalSpread = true },
            [89.55633283493, 51.78980194682, 108.84061104639, 0.49251796601, 0.46955672118, 0.54284838694]);
    }

    [Theory]
    [InlineData(false, new[] { 0.33675863235, 0.21274360518, 0.43198021107, 7.28884663942, 4.41405454096, 10.92087609662 })]
    [InlineData(true, new[] { 0.33675863235, 0.21103131785, 0.43818879513, 7.28884663942, 4.30773402301, 11.22845038832 })]
    public void No_intercept(bool unequal, double[] expected) =>
        Check([Income, Root], 0.25, new() { NoIntercept = true, UnequalSpread = unequal }, expected);

    // rq.test.rank(weights = w).
    [Fact]
    public void Weighted_tests()
    {
        var options = new RegressionRankScoreOptions { Weights = Weights, WeightKind = WeightKind.Precision };
        RegressionRankScore.Test(Food, Income, Root, options).Statistic.ShouldBeNear(7.20045952457, 1e-8);
        RegressionRankScore.Test(Food, Income, Root, options with { Scores = RegressionScoreKind.Quantile, Tau = 0.75 })
            .Statistic.ShouldBeNear(0.9902675254253, 1e-9);
    }

    // predict(rq(food ~ bs(income, df = 5), tau = 0.8)).
    [Fact]
    public void Predictions_from_a_spline()
    {
        Columns curve = Columns.Spline("income", Income, 5);
        int[] incomes = [500, 1000, 2000];
        curve.Select(column => column.First()).ShouldBeNear([0.3092544011529, 0.02367835848584, 7.964320054767e-05, 0, 0], 1e-11);
        QuantileRegression.Fit(Food, curve, 0.8).Predict(curve.ForRows(("income", incomes)))
            .ShouldBeNear([376.8186652027, 718.6037779505, 1386.0197425996], 1e-11);
    }

    private static void Check(Columns x, double tau, QuantileRegressionOptions options, double[] expected)
    {
        QuantileRegressionResult fit = QuantileRegression.Fit(Food, x, tau, options with { Confidence = 0.95 });
        double?[] found =
            [.. fit.Coefficients.Zip(fit.Intervals).SelectMany(own => new[] { own.First, own.Second.Lower, own.Second.Upper })];
        found.Should().HaveCount(expected.Length);
        Assert.All(found.Zip(expected), pair => pair.First.ShouldBeNear(pair.Second, 1e-9));
    }
}

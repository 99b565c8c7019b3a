using MathNet.Numerics.Distributions;

namespace RankTests.Tests;

/// <summary>The level and coverage of regressions that are crowded, rare, weighted or of unequal spread, with the default method.</summary>
[Trait("Category", "Long")]
public class RegressionDefaultLevelTests
{
    private const int Runs = 4000;

    [Theory]
    [InlineData(12, 4, 1)]
    [InlineData(15, 8, 1)]
    [InlineData(15, 8, 3)]
    [InlineData(30, 2, 1)]
    [InlineData(30, 8, 1)]
    [InlineData(30, 20, 2)]
    [InlineData(60, 8, 5)]
    [InlineData(100, 12, 1)]
    public void Crowded_models(int rows, int nuisance, int tested)
    {
        // One design for all runs, so that its randomness cannot do the test's work.
        var design = new Random(rows);
        double[][] x = Normals(design, rows, nuisance);
        double[][] z = [.. Normals(design, rows, tested).Select(column => column.Zip(x[0], (own, shared) => own + shared).ToArray())];
        Level.Of(r => RegressionRankScore.Test(r.Draw(rows), x, z)).ShouldBeNominal();
        Level.Of(r => RegressionRankScore.Test(r.Draw(rows).Select(Math.Exp), x, z, At(0.5))).ShouldBeNominal();
    }

    // With two dimensions to spare the statistic has few values, and the level cannot be reached.
    [Fact]
    public void A_model_with_hardly_any_room_stays_within_the_level()
    {
        double[][] x = Normals(new Random(12), 12, 9);
        Level.Of(r => RegressionRankScore.Test(r.Draw(12), x[1..], x[0])).Should().BeLessThan(0.06);
    }

    [Theory]
    [InlineData(200, 5, 0)]
    [InlineData(200, 5, 2)]
    [InlineData(200, 2, 2)]
    [InlineData(1000, 10, 2)]
    [InlineData(1000, 30, 3)]
    public void A_rare_dummy_at_an_extreme_quantile_stays_within_the_level(int rows, int group, int nuisance) =>
        Level.Of(r => RegressionRankScore.Test(r.Draw(rows), Normals(r, rows, nuisance), Dummy(rows, group), At(0.99)))
            .Should().BeLessThan(0.05 + (2 * Math.Sqrt(0.05 * 0.95 / Runs)));

    [Theory]
    [InlineData(3, 0.99)]
    [InlineData(10, 0.99)]
    [InlineData(100, 0.99)]
    [InlineData(10, 0.05)]
    public void So_does_its_interval(int group, double tau) =>
        Coverage(r => QuantileRegression.Fit(r.Draw(1500), Dummy(1500, group), tau, new() { Confidence = 0.95 }).Intervals[1], 2000)
            .Should().BeGreaterThan(0.94);

    [Theory]
    [InlineData("95% zeros")]
    [InlineData("five-point")]
    [InlineData("rare flags")]
    public void A_factor_with_rare_levels_on_a_services_data(string shape)
    {
        Columns factor = Columns.Factor(Enumerable.Range(0, 400).Select(row => row < 5 ? 0 : row < 25 ? 1 : row < 120 ? 2 : 3));
        Level.Of(r => RegressionRankScore.Test(r.Shaped(400, shape, 0), r.Draw(400), factor), 2500).Should().BeInRange(0.025, 0.065);
    }

    // Both the chance of an event and that of the treatment depend on the nuisance.
    [Theory]
    [InlineData("segment", 0.5, 0.02, false)]
    [InlineData("segment", 0.02, 0.5, true)]
    [InlineData("score", 0.5, 0.05, true)]
    public void Events_whose_rate_follows_the_nuisance(string nuisance, double treatedAtTop, double treatedBelow, bool revenue)
    {
        const int N = 1500;
        double[] x = nuisance == "segment" ? Dummy(N, N / 10) : Draws.Run(N, 0, 1.0 / N);
        (double[] Y, double[] Treated) Draw(Random r) => (
            [.. x.Select(at => r.NextDouble() < 0.01 + (0.25 * at) ? revenue ? Math.Ceiling(50 * r.NextDouble()) : 1 : 0)],
            [.. x.Select(at => r.NextDouble() < double.Lerp(treatedBelow, treatedAtTop, at) ? 1.0 : 0)]);
        TestResult Wilcoxon((double[] Y, double[] Treated) rows) => RegressionRankScore.Test(rows.Y, x, rows.Treated);
        TestResult AnyQuantile((double[] Y, double[] Treated) rows, Random r) =>
            RegressionRankScore.TestAnyQuantile(rows.Y, x, rows.Treated, new() { MonteCarlo = r.Simulation() });
        Level.Of(r => Wilcoxon(Draw(r)), 2000).Should().BeInRange(0.03, 0.065);
        Level.Of(r => AnyQuantile(Draw(r), r), 1000).Should().BeInRange(0.025, 0.07);
    }

    [Theory]
    [InlineData(Alternative.Less)]
    [InlineData(Alternative.Greater)]
    public void One_sided_tests(Alternative alternative)
    {
        var options = new RegressionRankScoreOptions { Alternative = alternative };
        double[][] x = Normals(new Random(1), 16, 8);
        Level.Of(r => RegressionRankScore.Test(r.Draw(16), x[1..], x[0], options)).ShouldBeNominal();
        Level.Of(r => RegressionRankScore.Test(r.Draw(150, "Poisson"), r.Draw(150), [r.Draw(150).Select(Math.Exp)], options))
            .ShouldBeNominal();
    }

    [Theory]
    [InlineData(WeightKind.Precision)]
    [InlineData(WeightKind.Sampling)]
    public void Weights(WeightKind kind)
    {
        double[] weights = [.. new Random(1).Draw(150).Select(z => Math.Exp(0.7 * z))];
        double[] Draw(Random random) => [.. random.Draw(150).Zip(weights, (error, w) => kind == WeightKind.Precision ? error / w : error)];
        Level.Of(r => RegressionRankScore.Test(Draw(r), r.Draw(150), r.Draw(150), new() { Weights = weights, WeightKind = kind }))
            .ShouldBeNominal();
        var options = new QuantileRegressionOptions { Weights = weights, WeightKind = kind, Confidence = 0.95 };
        Coverage(r => QuantileRegression.Fit(Draw(r), r.Draw(150), 0.5, options).Intervals[1]).Should().BeInRange(0.93, 0.97);
    }

    [Fact]
    public void No_intercept()
    {
        var options = new QuantileRegressionOptions { NoIntercept = true, Confidence = 0.95 };
        Coverage(r => QuantileRegression.Fit(r.Draw(100), [r.Draw(100).Select(Math.Exp), r.Draw(100)], 0.5, options).Intervals[0])
            .Should().BeInRange(0.93, 0.97);
    }

    [Theory]
    [InlineData("fan", 0.5)]
    [InlineData("fan", 0.9)]
    [InlineData("3", 0.5)]
    [InlineData("3", 0.9)]
    [InlineData("1/3", 0.5)]
    [InlineData("1/3", 0.75)]
    public void Unequal_spread(string spread, double tau)
    {
        const int N = 500;
        double[] x = spread == "fan" ? Draws.Run(N, 0, 1.0 / N) : Dummy(N, N / 5);
        double Deviation(double at) => spread == "fan" ? 0.1 + at : at == 0 ? 1 : spread == "3" ? 3 : 1 / 3.0;
        double[] Draw(Random random) => [.. random.Draw(N).Zip(x, (error, at) => Deviation(at) * (error - Normal.InvCDF(0, 1, tau)))];
        Coverage(r => QuantileRegression.Fit(Draw(r), x, tau, new() { Confidence = 0.95, UnequalSpread = true }).Intervals[1])
            .Should().BeInRange(0.93, 0.97);
        Level.Of(r => RegressionRankScore.Test(Draw(r), [], x, At(tau) with { UnequalSpread = true })).Should().BeInRange(0.03, 0.07);
    }

    // Both medians are 3, but the shares above and below differ.
    [Fact]
    public void Ratings_with_one_median_and_unequal_spread()
    {
        double[] x = Dummy(600, 150);
        double Rate(double shift) => Level.Of(
            r => RegressionRankScore.Test(
                [.. r.Shaped(150, "five-point", shift, spread: 2), .. r.Shaped(450, "five-point", -0.3)],
                [],
                x,
                At(0.5) with { UnequalSpread = true }),
            500);
        Rate(0.4).Should().BeLessThan(0.05);
        Rate(1.5).Should().BeGreaterThan(0.9);
    }

    [Theory]
    [InlineData("normal", 20, 6)]
    [InlineData("Cauchy", 40, 1)]
    public void The_slope(string errors, int rows, int nuisance) =>
        Coverage(r => RegressionRankScore.Slope(r.Draw(rows, errors), Normals(r, rows, nuisance), r.Draw(rows)).Interval, 2000)
            .Should().BeInRange(0.935, 0.965);

    [Theory]
    [InlineData("untied", 15, 8, 7)]
    [InlineData("untied", 100, 2, 50)]
    [InlineData("five-point", 300, 1, 10)]
    [InlineData("95% zeros", 400, 1, 10)]
    [InlineData("95% zeros", 400, 1, 200)]
    public void Any_quantile(string shape, int rows, int nuisance, int group) => Level
        .Of(
            r => RegressionRankScore.TestAnyQuantile(
                r.Shaped(rows, shape, 0),
                Normals(r, rows, nuisance),
                group == 7 ? r.Draw(rows) : Dummy(rows, group),
                new() { MonteCarlo = r.Simulation() }),
            2500)
        .ShouldBeNominal();

    private static double Coverage(Func<Random, ConfidenceInterval> interval, int runs = Runs)
    {
        var random = new Random(2026);
        return Enumerable.Range(0, runs).Average(_ => interval(random).Contains(0) ? 1 : 0);
    }

    private static RegressionRankScoreOptions At(double tau) => new() { Scores = RegressionScoreKind.Quantile, Tau = tau };

    private static double[][] Normals(Random random, int rows, int columns) =>
        [.. Enumerable.Range(0, columns).Select(_ => random.Draw(rows))];

    private static double[] Dummy(int rows, int group) => [.. Enumerable.Range(0, rows).Select(row => row < group ? 1.0 : 0)];
}

using MathNet.Numerics.Distributions;

namespace RankTests.Tests;

public class LimitingPowerTests
{
    [Theory]
    [InlineData(0.5)]
    [InlineData(0.05)]
    [InlineData(0.0001)]
    public void Without_an_effect_the_power_is_the_level(double level)
    {
        LimitingPower.OrderSelection(100, _ => 3, new Normal(), new() { SignificanceLevel = level }).ShouldBeNear(level, 1e-5);
        LimitingPower.RegressionRankScore([], Draws.Run(30), [0], new Normal(), new() { SignificanceLevel = level })
            .ShouldBeNear(level, 1e-10);
    }

    // Theorem 2.2 as it is written, with h(0) = 1/√(4π) and the critical value of Hart's Table 1.
    [Fact]
    public void Order_selection_matches_a_simulation_of_the_theorem()
    {
        var random = new Random(1);
        double[] drifts = [.. Enumerable.Range(1, 30).Select(j => Math.Sqrt(24 / (4 * Math.PI)) * (j == 1 ? 0.5 : j == 4 ? 2 : 0))];
        bool Rejects()
        {
            double sum = 0;
            return drifts.Where((drift, j) => (sum += Math.Pow(Normal.Sample(random, drift, 1), 2)) >= 4.179 * (j + 1)).Any();
        }

        LimitingPower.OrderSelection(100, x => (0.1 * Math.Cos(Math.PI * x)) + (0.4 * Math.Cos(4 * Math.PI * x)), new Normal())
            .Should().BeApproximately(Enumerable.Range(0, 200_000).Average(_ => Rejects() ? 1 : 0), 0.004);
    }

    [Theory]
    [InlineData("Laplace", SeriesScores.Ranks)]
    [InlineData("logistic", SeriesScores.Normal)]
    [InlineData("uniform", SeriesScores.Raw)]
    public void Order_selection_comes_near_its_limit(string errors, SeriesScores scores)
    {
        static double Step(double x) => x < 0.3 ? 0.2 : 0;
        TestResult Study(Random random) => OrderSelection.Test(
            Draws.Law(errors, random).Samples().Take(512).Select((error, i) => error + Step((i + 0.5) / 512)),
            new() { Scores = scores, Method = PValueMethod.Asymptotic });

        SimulatedPower.Of(Study, new() { Runs = 4000 }).Power
            .Should().BeApproximately(LimitingPower.OrderSelection(512, Step, Draws.Law(errors), new() { Scores = scores }), 0.03);
    }

    // With one degree of freedom the law is that of (Z + η)². The sum of squares of 1..n about its mean is (n³ − n)/12.
    [Theory]
    [InlineData(RegressionScoreKind.Wilcoxon, 3 / Math.PI)]
    [InlineData(RegressionScoreKind.Normal, 1)]
    [InlineData(RegressionScoreKind.Sign, 2 / Math.PI)]
    [InlineData(RegressionScoreKind.Custom, 3 / Math.PI)]
    public void The_noncentrality_is_that_of_least_squares_times_the_efficiency(RegressionScoreKind scores, double efficiency)
    {
        (double eta, double z) = (0.04 / 2 * Math.Sqrt(efficiency * (125_000 - 50) / 12), Normal.InvCDF(0, 1, 0.975));
        var test =
            new RegressionPowerOptions { Scores = scores, ScoreFunction = scores == RegressionScoreKind.Custom ? t => 5 * t : null };

        LimitingPower.RegressionRankScore([], Draws.Run(50), [0.04], new Normal(7, 2), test)
            .ShouldBeNear(Normal.CDF(0, 1, eta - z) + Normal.CDF(0, 1, -eta - z), 1e-6);
    }

    [Fact]
    [Trait("Category", "Long")]
    public void The_rank_score_test_comes_near_its_limit()
    {
        var random = new Random(2);
        (double[] a, double[] c) = (random.Draw(200), random.Draw(200));
        double[] b = [.. random.Draw(200).Zip(a, (noise, value) => noise + value)];
        TestResult Study(Random r) => RegressionRankScore.Test(
            Draws.Law("t3", r).Samples().Take(200).Select((error, i) => error + (3 * a[i]) + (0.2 * b[i]) - (0.1 * c[i])), a, [b, c]);

        SimulatedPower.Of(Study, new() { Runs = 2000 }).Power
            .Should().BeApproximately(LimitingPower.RegressionRankScore(a, [b, c], [0.2, -0.1], Draws.Law("t3")), 0.04);
    }

    [Fact]
    public void Errors_that_a_theorem_does_not_cover_are_refused() =>
        FluentActions.Invoking(() => LimitingPower.OrderSelection(100, x => x, new Cauchy(), new() { Scores = SeriesScores.Raw }))
            .Should().Throw<ArgumentException>().WithParameterName("errors");
}

using MathNet.Numerics.Distributions;

namespace RankTests.Tests;

public class OptimalScoresTests
{
    private static readonly double[] Shares = [1e-5, 0.01, 0.2, 0.45, 0.7, 0.999];

    [Fact]
    public void They_are_the_known_functions()
    {
        Shares.Select(OptimalScores.For(new Logistic(5, 1))).ShouldBeNear([.. Shares.Select(t => (2 * t) - 1)], 1e-4);
        Shares.Select(OptimalScores.For(new Normal(0, 2))).ShouldBeNear([.. Shares.Select(t => Normal.InvCDF(0, 0.5, t))], 1e-4);
        Shares.Select(OptimalScores.For(new Laplace())).ShouldBeNear([.. Shares.Select(t => (double)Math.Sign(t - 0.5))], 1e-4);
        Shares.Select(OptimalScores.For(x => 1 / (Math.PI * (1 + (x * x))), double.NegativeInfinity, double.PositiveInfinity))
            .ShouldBeNear([.. Shares.Select(t => -double.SinPi(2 * t))], 1e-4);
    }

    [Fact]
    public void Logistic_errors_give_the_Wilcoxon_test()
    {
        var random = new Random(1);
        (double[] y, double[] x, double[] z) = (random.Draw(50), random.Draw(50), random.Draw(50));
        RegressionRankScore.Test(y, x, z, BestFor(new Logistic(0, 1)))
            .Statistic.ShouldBeNear(RegressionRankScore.Test(y, x, z).Statistic, 1e-3);
    }

    [Fact]
    [Trait("Category", "Long")]
    public void They_keep_the_level_and_gain_power_on_skewed_errors()
    {
        RegressionRankScoreOptions best = BestFor(new LogNormal(0, 1));
        double Rate(double slope, RegressionRankScoreOptions? options, int runs) => Level.Of(
            random =>
            {
                double[] z = random.Draw(60);
                double[] y = [.. random.Draw(60).Zip(z, (error, own) => Math.Exp(error) + (slope * own))];
                return RegressionRankScore.Test(y, random.Draw(60), z, options);
            },
            runs);
        Rate(0, best, 2000).ShouldBeNominal();
        Rate(0.15, best, 400).Should().BeGreaterThan(Rate(0.15, null, 400) + 0.1);
    }

    [Fact]
    public void A_density_with_an_edge_has_none() => Assert.All(
        new IContinuousDistribution[] { new ContinuousUniform(), new Exponential(1), new Gamma(1.5, 1) },
        errors => Assert.Throws<ArgumentException>(nameof(errors), () => OptimalScores.For(errors)));

    private static RegressionRankScoreOptions BestFor(IContinuousDistribution errors) =>
        new() { Scores = RegressionScoreKind.Custom, ScoreFunction = OptimalScores.For(errors) };
}

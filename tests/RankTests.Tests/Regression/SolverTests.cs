using CsCheck;

namespace RankTests.Tests;

/// <summary>Each of the solvers against another that shares no method with it, and on the data that strain them.</summary>
public class SolverTests
{
    private static readonly QuantileRegressionOptions WithIntervals = new() { Confidence = 0.9 };

    // quantreg 5.94: rq(zn ~ bs(dis, df = 12))$rho.
    [Fact]
    public void Boston_zoning_on_a_spline_of_distance()
    {
        double[] y = Dataset.Open("boston").Numbers("zn");
        double[][] x = Bases.BSplines(Dataset.Open("boston").Numbers("dis"), 12);
        Duality.Loss(y, x, QuantileRegression.Fit(y, x, 0.5).Coefficients, 0.5).ShouldBeNear(2043.07542811, 1e-10);
        Duality.Loss(y, x, QuantileRegression.FitProcess(y, x).Coefficients(0.5), 0.5).ShouldBeNear(2043.07542811, 1e-8);
    }

    [Fact]
    public void The_smoothed_walk_gives_the_scores_of_the_simplex_walk() => Problem.Any(3, 80).Holds(problem =>
    {
        (QuantilePath exact, QuantilePath smoothed) = BothPaths(problem.Y(), problem.X());
        var phi = ScoreGenerator.Of(new RegressionRankScoreOptions(), default);
        smoothed.Integrate(phi, default).Should().Equal(exact.Integrate(phi, default), (a, b) => Math.Abs(a - b) < 1e-5);
    });

    [Theory]
    [InlineData(1e9)]
    [InlineData(1e30)]
    [InlineData(double.MaxValue)]
    public void The_smoothed_walk_follows_a_plane_out_to_an_outlier_of_any_size(double size)
    {
        var problem = new Problem(1, 60, 3, "normal", "Cauchy");
        (QuantilePath exact, QuantilePath smoothed) = BothPaths([size, -size, .. problem.Y()[2..]], problem.X());
        var phi = ScoreGenerator.Of(new RegressionRankScoreOptions(), default);
        smoothed.Integrate(phi, default).ShouldBeNear(exact.Integrate(phi, default), 1e-8);
    }

    [Fact]
    public void The_scores_of_one_quantile_are_those_of_the_process() =>
        Gen.Select(Problem.Any(3, 120), Property.OneOf(1e-9, 0.1, 0.25, 0.5, 0.83, 0.999)).Holds(c =>
    {
        (Problem problem, double tau) = c;
        QuantileProcess process = QuantileRegression.FitProcess(problem.Y(), problem.X());
        RegressionRankScore.Fit(problem.Y(), problem.X(), new() { Scores = RegressionScoreKind.Quantile, Tau = tau }).Scores.Should().Equal(
            Enumerable.Range(0, problem.Rows).Select(row => process.RankScore(row, tau) - (1 - tau)),
            (a, b) => Math.Abs(a - b) < 1e-9);
    });

    // So many rows that most are set aside by the preprocessing.
    [Theory]
    [InlineData("skewed", "continuous", 3)]
    [InlineData("nearly collinear", "continuous", 3)]
    [InlineData("interactions", "zero-inflated", 5)]
    [InlineData("interactions", "continuous", 25)]
    [InlineData("dummies", "continuous", 30)]
    [InlineData("dummies", "counts", 30)]
    [InlineData("B-splines", "five-point", 6)]
    [InlineData("B-splines", "zero-inflated", 10)]
    [Trait("Category", "Long")]
    public void A_large_fit_is_an_optimal_vertex_found_at_the_first_attempt(string design, string response, int columns)
    {
        HardModel model = HardModel.Of(new Random(2), design, response, 20_000, columns);
        foreach (double tau in new[] { 0.02, 0.5, 0.9 })
        {
            int attempts = 0;
            var solver = new QuantileSolver(new(LinearModel.Of(model.Y, model.X, NaNPolicy.Throw, "x", default)), default)
            {
                Inspect = attempt =>
                {
                    attempts++;
                    return attempt;
                },
            };
            double[] beta = solver.Fit(tau).Plane.Given();
            var options = new RegressionRankScoreOptions { Scores = RegressionScoreKind.Quantile, Tau = tau };
            double[] scores = [.. RegressionRankScore.Fit(model.Y, model.X, options).Scores.Select(score => score + 1 - tau)];

            attempts.Should().Be(1);
            Duality.Infeasibility(model.X, scores, tau).Should().BeLessThan(1e-10);
            Duality.Gap(model.Y, model.X, beta, scores, tau).Should().BeLessThan(1e-10);
            Duality.Residuals(model.Y, model.X, beta).Count(r => Math.Abs(r) < 1e-13 * beta.Sum(b => 1 + Math.Abs(b)))
                .Should().BeGreaterThan(columns);
        }
    }

    [Fact]
    public void A_tiny_group_beside_a_huge_one_gets_its_own_quantile_and_interval()
    {
        double[] baseline = [.. new Random(1).Draw(50_001).Select(Math.Exp)];
        double[] canary = [0, 0, 0, 2, 3, 5, 8, 1e3, 1e12];
        double[] isCanary = [.. baseline.Select(_ => 0.0), .. canary.Select(_ => 1.0)];
        QuantileRegressionResult fit = QuantileRegression.Fit([.. baseline, .. canary], isCanary, 0.5, WithIntervals);

        // The canary's scores may move by 1.645 √(9/4) = 2.47 from its median, the fifth value.
        double median = baseline.Order().ElementAt(25_000);
        fit.Coefficients.ShouldBeNear([median, 3 - median]);
        fit.Intervals[1].Lower.ShouldBeNear(0 - median, 1e-3);
        fit.Intervals[1].Upper.ShouldBeNear(8 - median, 1e-3);
    }

    [Fact]
    public void An_outlying_group_costs_the_other_groups_no_digits()
    {
        double[] y = [.. new Random(1).Draw(41), 1e14, 2e14, 3e14];
        IReadOnlyList<double> beta = QuantileRegression.Fit(y, [y.Select(value => value > 1e9 ? 1.0 : 0)], 0.5).Coefficients;
        beta[0].ShouldBeNear(y[..41].Order().ElementAt(20));
    }

    [Fact]
    public void Shuffling_many_rows_changes_no_digit()
    {
        HardModel model = HardModel.Of(new Random(4), "interactions", "zero-inflated", 20_000, 21);
        int[] order = new Random(1).Shuffled(Enumerable.Range(0, model.Y.Length));
        double[] Shuffled(double[] column) => [.. order.Select(row => column[row])];
        QuantileRegression.Fit(Shuffled(model.Y), [.. model.X.Select(Shuffled)], 0.95)
            .Should().Be(QuantileRegression.Fit(model.Y, model.X, 0.95));
    }

    // The test's statistic is taken with the interval's own variance, τ(1 − τ), far beyond any data.
    [Theory]
    [InlineData("continuous")]
    [InlineData("counts")]
    [InlineData("zero-inflated")]
    [Trait("Category", "Long")]
    public void An_end_is_null_just_when_the_test_never_rejects_on_that_side(string response)
    {
        const double Tau = 0.1;
        HardModel model = HardModel.Of(new Random(5), "B-splines", response, 300, 20);
        IReadOnlyList<ConfidenceInterval> intervals = QuantileRegression.Fit(model.Y, model.X, Tau, WithIntervals).Intervals;
        bool Rejects(int column, double slope)
        {
            double[] contrast = [.. model.X.Select((_, c) => c == column ? 1.0 : 0)];
            var options = new RegressionRankScoreOptions { Scores = RegressionScoreKind.Quantile, Tau = Tau };
            RegressionRankScoreResult test = RegressionRankScore.TestHypothesis(model.Y, model.X, contrast, [slope], options);
            return test.Statistic * test.ScoreVariance / (Tau * (1 - Tau)) > 2.705543454;
        }

        intervals.Should().Contain(interval => interval.Lower == null);
        Assert.All(intervals.Skip(1), (interval, c) =>
            Assert.Equal((interval.Lower is not null, interval.Upper is not null), (Rejects(c, -1e6), Rejects(c, 1e6))));
    }

    [Theory]
    [InlineData(1e-300)]
    [InlineData(1e-12)]
    public void A_quantile_beyond_the_data_is_the_extreme_one(double tau)
    {
        QuantileRegressionResult fit = QuantileRegression.Fit([3, 1, 4, 2], [], tau, WithIntervals);
        fit.Coefficients.Should().Equal(1);
        fit.Intervals[0].ToString().Should().Be("90% interval [-inf, 1]");
    }

    [Fact]
    public void A_response_of_zeros_has_coefficients_of_zero() =>
        QuantileRegression.Fit(new double[30], [Draws.Run(30), new Random(1).Draw(30)], 0.9).Coefficients.Should().Equal(0, 0, 0);

    // Any plane between the two middle values of each group is as good. These are the ones that version 0.1.0 returns.
    [Fact]
    public void Among_equally_good_planes_a_small_model_keeps_its_choice()
    {
        double[] y = [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8];
        double[][] x = Bases.Dummies([.. y.Select((_, i) => (double)(i % 3))], 2);
        QuantileRegression.Fit([1, 2, 3, 4], [], 0.5).Coefficients.Should().Equal(3);
        QuantileRegression.Fit(y, x, 0.75).Coefficients.ShouldBeNear([3, 3, 5]);
        QuantileRegression.Fit(y, x, 0.5).Coefficients.ShouldBeNear([2.333332061767578, 2.666667938232422, 4.608970642089844]);
    }

    // Version 0.1.0 again. Of this model's best planes some are tied, which decides the variance.
    [Fact]
    public void Among_equally_good_planes_a_small_test_keeps_its_variance()
    {
        HardModel model = HardModel.Of(3996);
        RegressionRankScore.Test(model.Y, model.X, model.Tested, new() { Scores = RegressionScoreKind.Sign })
            .Statistic.ShouldBeNear(0.17394542779509492);
    }

    // The first group's median is anywhere from 2 to 3, and only one of those ends is tied.
    [Theory]
    [InlineData(2, 3, true)]
    [InlineData(3, 2, false)]
    public void Among_equally_good_planes_a_large_test_is_tied_if_the_one_above_is(double lone, double repeated, bool tied)
    {
        double[] y = [0, 1, lone, repeated, repeated, 9, .. new Random(1).Draw(70 * 5)];
        y[1] = repeated > lone ? 1 : 8;
        double[][] x = Bases.Dummies([.. y.Select((_, i) => i < 6 ? 0.0 : 1 + ((i - 6) / 5))], 70);
        var result = RegressionRankScore.Test(y, x, new Random(2).Draw(y.Length), new() { Scores = RegressionScoreKind.Sign });
        (result.ScoreVariance != 0.25).Should().Be(tied);
    }

    [Fact]
    public void A_slope_too_small_for_a_double_is_refused() => FluentActions
        .Invoking(() => QuantileRegression.Fit([1e-300, 2e-300, 3e-300], [[1e300, 2e300, 3e300]], 0.5))
        .Should().Throw<ArgumentException>().WithMessage("*underflows*");

    private static (QuantilePath Exact, QuantilePath Smoothed) BothPaths(double[] y, double[][] x)
    {
        var problem = new PathProblem(new(LinearModel.Of(y, x, NaNPolicy.Throw, "x", default)), default);
        return (PathSolver.Proven(problem, new DualWalk(problem, default), default)!,
            PathSolver.Proven(problem, new SmoothedWalk(problem, default), default)!);
    }
}

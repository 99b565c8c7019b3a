using CsCheck;

namespace RankTests.Tests;

public class QuantileRegressionTests
{
    private static readonly double[] Food = Dataset.Open("engel").Numbers("foodexp");
    private static readonly double[] Income = Dataset.Open("engel").Numbers("income");

    // Feasible scores whose dual objective equals the loss prove both optimal, with no other solver needed.
    [Theory]
    [InlineData(3, 40, 600)]
    [InlineData(150, 400, 25)]
    public void Dual_constraints_and_primal_dual_equality_hold_at_every_breakpoint(int fewest, int most, int cases) =>
        Problem.Any(fewest, most).Holds(
        problem =>
        {
            QuantileProcess process = QuantileRegression.FitProcess(problem.Y(), problem.X());
            IReadOnlyList<double> breaks = process.Breakpoints;
            breaks.Should().StartWith(0).And.EndWith(1).And.BeInAscendingOrder().And.OnlyHaveUniqueItems();
            ShouldBeOptimal(problem, process, [.. breaks, .. breaks.Zip(breaks.Skip(1), (a, b) => (0.7 * a) + (0.3 * b))]);
        },
        cases);

    [Theory]
    [Trait("Category", "Long")]
    [InlineData("normal", "Cauchy")]
    [InlineData("normal", "Poisson")]
    [InlineData("one decimal", "on a lattice")]
    public void Many_rows_are_still_optimal(string design, string response)
    {
        var problem = new Problem(1, 20_000, 4, design, response);
        ShouldBeOptimal(problem, QuantileRegression.FitProcess(problem.Y(), problem.X()), [1e-4, .. Draws.Run(19, 0.05, 0.05), 0.9999]);
    }

    [Fact]
    public void One_quantile_has_the_loss_of_the_process() =>
        Gen.Select(Problem.Any(3, 120), Property.OneOf(1e-9, 0.1, 0.25, 0.5, 0.83, 0.999)).Holds(c =>
    {
        (Problem problem, double tau) = c;
        double loss = problem.Loss(QuantileRegression.FitProcess(problem.Y(), problem.X()).Coefficients(tau), tau);
        problem.Loss(QuantileRegression.Fit(problem.Y(), problem.X(), tau).Coefficients, tau)
            .Should().BeApproximately(loss, 1e-10 * (1 + loss));
    });

    [Fact]
    public void A_plotted_function_is_the_rank_score_and_its_area_the_Wilcoxon_score() => Problem.Any(3, 40).Holds(problem =>
    {
        QuantileProcess process = QuantileRegression.FitProcess(problem.Y(), problem.X());
        var graphs = Enumerable.Range(0, problem.Rows).Select(row => process.RankScoreFunction(row)).ToArray();
        double Area(IReadOnlyList<RankScorePoint> graph) =>
            graph.Zip(graph.Skip(1), (a, b) => (b.Tau - a.Tau) * (a.Score + b.Score) / 2).Sum();

        graphs.Select(Area).ShouldBeNear([.. process.FitScores().Scores.Select(score => score + 0.5)], 1e-10);
        graphs[0].Should().StartWith(new RankScorePoint(0, 1)).And.EndWith(new RankScorePoint(1, 0));
        graphs[0].Select(point => process.RankScore(0, point.Tau)).ShouldBeNear([.. graphs[0].Select(point => point.Score)], 1e-10);
    });

    [Fact]
    public void With_no_columns_the_process_is_the_sample_quantiles()
    {
        QuantileProcess process = QuantileRegression.FitProcess([30, 10, 20, 20, 50], []);
        process.Breakpoints.ShouldBeNear([0, 0.2, 0.6, 0.8, 1]);
        new[] { 0, 0.1, 0.3, 0.7, 0.9, 1 }.Select(tau => process.Coefficients(tau).Single()).ShouldBeNear([10, 10, 20, 30, 50, 50]);
        process.RankScore(2, 0.3).ShouldBeNear(0.75);
    }

    // quantreg 5.94: rq(foodexp ~ income, tau, ci = TRUE, alpha = 0.05, interp = FALSE, tcrit = FALSE). For each end it gives the two
    // neighbouring points at which the test statistic jumps; the test's decision changes at the outer one.
    [Theory]
    [InlineData(0.10, new[] { 110.141574204948, 73.16604442534, 152.141831349653 }, new[] { 0.401765759303, 0.33810106225, 0.454705243282 })]
    [InlineData(0.25, new[] { 95.483539634553, 64.63158246663, 137.9130411099 }, new[] { 0.474103208193, 0.41656938524, 0.5117394603 })]
    [InlineData(0.50, new[] { 81.482247416936, 46.080898966582, 136.853457807172 }, new[] { 0.560180551209, 0.479807262849, 0.614828214586 })]
    [InlineData(0.90, new[] { 67.350872080130, 34.211308959479, 114.824030586609 }, new[] { 0.686299480372, 0.637016606184, 0.743058682922 })]
    public void Engel_intervals_match_quantreg(double tau, double[] intercept, double[] slope)
    {
        QuantileRegressionResult fit = QuantileRegression.Fit(Food, Income, tau, new() { Confidence = 0.95 });
        new[] { fit.Coefficients[0], fit.Intervals[0].Lower!.Value, fit.Intervals[0].Upper!.Value }.ShouldBeNear(intercept, 1e-9);
        new[] { fit.Coefficients[1], fit.Intervals[1].Lower!.Value, fit.Intervals[1].Upper!.Value }.ShouldBeNear(slope, 1e-9);
    }

    [Fact]
    public void The_test_changes_its_decision_at_the_ends_of_the_interval() =>
        Gen.Select(Gen.Int[0, 9999], Property.OneOf(0.31, 0.52, 0.77)).Holds(c =>
    {
        (Problem problem, double tau) = (new(10 * c.Item1, 53, 3, "normal", "Cauchy"), c.Item2);
        double[][] x = problem.X();
        ConfidenceInterval interval = QuantileRegression.Fit(problem.Y(), x, tau, new() { Confidence = 0.9 }).Intervals[2];
        var options = new RegressionRankScoreOptions { Scores = RegressionScoreKind.Quantile, Tau = tau };
        bool Rejects(double? slope) =>
            RegressionRankScore.TestHypothesis(problem.Y(), x, [[0, 1, 0]], [slope!.Value], options).PValue < 0.1;
        new[] { interval.Lower - 1e-8, interval.Lower + 1e-8, interval.Upper - 1e-8, interval.Upper + 1e-8 }.Select(Rejects)
            .Should().Equal(true, false, false, true);
    });

    [Theory]
    [InlineData(0)]
    [InlineData(1.5)]
    public void Intervals_on_counts_do_not_miss_a_round_slope_by_rounding(double slope)
    {
        var random = new Random(1);
        double missed = Enumerable.Range(0, 200).Average(_ =>
        {
            double[] x = random.Draw(300, "one decimal");
            IEnumerable<double> y = random.Draw(300, "five-point").Zip(x, (count, at) => count + (slope * at));
            ConfidenceInterval interval = QuantileRegression.Fit(y, [x, Draws.Run(300)], 0.5, new() { Confidence = 0.95 }).Intervals[1];
            return interval.Lower > slope || interval.Upper < slope ? 1 : 0;
        });
        missed.Should().BeLessThan(0.05);
    }

    [Fact]
    public void A_level_that_the_sample_cannot_reach_leaves_an_end_unbounded()
    {
        // The score of "all ten lie below" is −1, against a critical value of 1.96 √0.9.
        ConfidenceInterval interval = QuantileRegression.Fit(Draws.Run(10), [], 0.9, new() { Confidence = 0.95 }).Intervals[0];
        interval.ToString().Should().Be("95% interval [8, inf]");
    }

    [Fact]
    public void A_constant_column_stands_for_the_intercept()
    {
        var options = new QuantileRegressionOptions { Confidence = 0.9 };
        QuantileRegressionResult plain = QuantileRegression.Fit(Food, Income, 0.3, options);
        QuantileRegression.Fit(Food, [Income.Select(_ => 2.0), Income], 0.3, options).Should().Be(plain with
        {
            Coefficients = [plain.Coefficients[0], 0, plain.Coefficients[1]],
            Intervals = [plain.Intervals[0], new() { Level = 0.9 }, plain.Intervals[1]],
        });
    }

    [Theory]
    [InlineData(1e150, 1e-150, 0)]
    [InlineData(1e-300, 1, 0)]
    [InlineData(1e304, 1e300, 0)]
    [InlineData(1, 1, 1.7e9)]
    public void Coefficients_follow_a_change_of_units(double yUnit, double xUnit, double xOffset)
    {
        double[] x = [.. Income.Select(value => Math.Round(value))];
        IReadOnlyList<double> plain = QuantileRegression.Fit(Food, x, 0.3).Coefficients;
        var changed = QuantileRegression.Fit(Food.Select(y => y * yUnit), [x.Select(value => (value * xUnit) + xOffset)], 0.3).Coefficients;
        changed[1].ShouldBeNear(plain[1] * yUnit / xUnit);
        changed[0].ShouldBeNear((plain[0] - (plain[1] * xOffset)) * yUnit);
    }

    [Fact]
    public void Bad_arguments_are_named()
    {
        QuantileProcess process = QuantileRegression.FitProcess([1, 2], []);
        (string Parameter, Func<object> Call)[] calls =
        [
            ("tau", () => QuantileRegression.Fit(Food, Income, 0)),
            ("tau", () => QuantileRegression.Fit(Food, Income, double.NaN)),
            ("options", () => QuantileRegression.Fit(Food, Income, 0.5, new() { Confidence = 95 })),
            ("x", () => QuantileRegression.FitProcess(Food, [Income, Income])),
            ("y", () => QuantileRegression.Fit([1, 2], [[1, 2], [4, 1]], 0.5)),
            ("y", () => QuantileRegression.Fit([1e300, -1e300], [[0, 1e-300]], 0.5)),
            ("tau", () => process.Coefficients(1.5)),
            ("row", () => process.RankScore(2, 0.5)),
            ("row", () => process.RankScoreFunction(-1)),
        ];
        Assert.All(calls, call => call.Call.Should().Throw<ArgumentException>().WithParameterName(call.Parameter));
    }

    private static void ShouldBeOptimal(Problem problem, QuantileProcess process, double[] taus)
    {
        (double[] y, double[][] x) = (problem.Y(), problem.WithIntercept());
        foreach (double tau in taus)
        {
            double[] a = [.. Enumerable.Range(0, y.Length).Select(row => process.RankScore(row, tau))];
            double[] beta = process.Coefficients(tau);
            double Excess(double[] column) => column.Select((value, i) => value * (a[i] - (1 - tau))).Sum();
            double loss = y.Select((value, i) => value - x.Select((column, c) => beta[c] * column[i]).Sum())
                .Sum(r => r * (r < 0 ? tau - 1 : tau));

            Assert.InRange(a.Min(), 0, 1);
            Assert.InRange(a.Max(), 0, 1);
            Assert.All(x, column => Assert.Equal(0, Excess(column), 1e-10 * column.Sum(Math.Abs)));
            Assert.Equal(loss, Excess(y), 1e-10 * (1 + y.Sum(Math.Abs)));
        }
    }
}

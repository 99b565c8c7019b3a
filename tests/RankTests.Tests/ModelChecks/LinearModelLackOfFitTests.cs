using CsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace RankTests.Tests;

public class LinearModelLackOfFitTests
{
    private static readonly LinearModelLackOfFitOptions Quick = new() { MonteCarlo = new() { Resamples = 199 } };

    [Fact]
    public void The_statistic_is_that_of_the_rescaled_rank_scores() =>
        Problem.Any(8, 50).Where(problem => problem.Response != "exact").Holds(problem =>
    {
        double[] along = new Random(problem.Seed).Draw(problem.Rows, "one decimal");
        var scores = RegressionRankScore.Fit(problem.Y(), problem.X()).Scores;
        double expected = scores.Any(score => Math.Abs(score) > 1e-9) ? Statistic(along, [.. scores]) : 0;
        LinearModelLackOfFit.Test(problem.Y(), problem.X(), along, Quick).Statistic.Should().BeApproximately(expected, 1e-9);
    });

    [Fact]
    public void The_Neyman_and_Bayes_statistics_are_of_the_same_coefficients()
    {
        double[] x = Draws.Run(40);
        double[] y = [.. new Random(1).Draw(40).Zip(x, (error, at) => error + Math.Cos(at / 3))];
        double[] scores = [.. RegressionRankScore.Fit(y, x).Scores];
        double[] squares = [.. Enumerable.Range(1, 39).Select(j => 80 * Math.Pow(Naive.Cosine(scores, j), 2) / scores.Average(b => b * b))];
        int best = Enumerable.Range(0, 40).MaxBy(m => squares.Take(m).Sum() - (2 * m));
        LinearModelLackOfFitResult Run(LackOfFitTest test, int? order = null) =>
            LinearModelLackOfFit.Test(y, x, x, Quick with { Test = test, Order = order });

        Run(LackOfFitTest.NeymanSmooth, 3).Statistic.ShouldBeNear(squares.Take(3).Sum(), 1e-10);
        Run(LackOfFitTest.NeymanSmooth).Statistic.ShouldBeNear(squares.Take(best).Sum(), 1e-10);
        Run(LackOfFitTest.NeymanSmooth).Order.Should().Be(best).And.BePositive();
        Run(LackOfFitTest.Bayes).Statistic
            .ShouldBeNear(Math.Log(squares.Select((z, j) => Math.Exp(z / 2) / (j + 1) / (j + 1)).Sum()), 1e-10);
        Assert.Throws<ArgumentException>("options", () => Run(LackOfFitTest.Bayes, 3));
    }

    [Theory]
    [InlineData("untied", "normal", LackOfFitTest.OrderSelection)]
    [InlineData("untied", "normal", LackOfFitTest.Bayes)]
    [InlineData("five-point", "five-point", LackOfFitTest.NeymanSmooth)]
    [InlineData("rare flags", "normal", LackOfFitTest.NeymanSmooth)]
    [InlineData("95% zeros", "Poisson", LackOfFitTest.OrderSelection)]
    [InlineData("95% zeros", "one decimal", LackOfFitTest.Bayes)]
    [Trait("Category", "Long")]
    public void The_default_of_many_rows_agrees_with_whole_permutations(string shape, string design, LackOfFitTest test) =>
        Assert.All(Enumerable.Range(1, 4), seed =>
        {
            var random = new Random(seed);
            double[] x = random.Draw(2048, design);
            double[] other = [.. x.Zip(random.Draw(x.Length), (at, own) => (at * at) + own)];
            double[] y = [.. x.Select(at => random.Shaped(1, shape, 0.12 * Math.Cos(3 * at))[0])];
            double PValue(PValueMethod method) =>
                LinearModelLackOfFit.Test(y, [x, other], x, new() { Test = test, Method = method }).PValue;
            double whole = PValue(PValueMethod.MonteCarlo);
            PValue(PValueMethod.Auto).Should().BeApproximately(whole, (0.2 * whole) + (3 * Math.Sqrt(whole / 9999)));
        });

    [Fact]
    public void A_short_wave_in_many_rows_is_found()
    {
        double[] x = Draws.Run(5000);
        double[] y = [.. new Random(1).Draw(5000).Zip(x, (error, at) => error + (0.3 * double.CosPi(at / 10)))];
        LinearModelLackOfFit.Test(y, x, x, new() { Test = LackOfFitTest.Bayes }).PValue.Should().BeLessThan(1e-10);
    }

    [Fact]
    public void The_null_is_that_of_projected_permutations()
    {
        (double[] x, double[] y) = ([1, 2, 2, 4, 7, 8, 13], [5, 3, 2.5, 1, 2, 4, 9]);
        var design = Matrix<double>.Build.DenseOfColumns([x.Select(_ => 1.0), x]);
        Matrix<double> residualMaker = Matrix<double>.Build.DenseIdentity(7) - (design * design.PseudoInverse());
        var result = LinearModelLackOfFit.Test(y, x, x, new() { MonteCarlo = new() { Resamples = 99_999 } });
        double p = Naive.Permutations(Draws.Run(7))
            .Average(ranks => Statistic(x, [.. residualMaker * Vector<double>.Build.Dense(ranks)]) >= result.Statistic ? 1 : 0);
        result.PValue.Should().BeApproximately(p, 4 * result.MonteCarlo!.StandardError);
    }

    [Fact]
    public void Row_order_and_the_true_coefficients_do_not_matter() =>
        Gen.Select(Problem.Any(8, 50), Gen.Enum<SeriesScores>(), Gen.Enum<LinearModelVariant>()).Holds(c =>
    {
        (Problem problem, LinearModelLackOfFitOptions options) = (c.Item1, Quick with { Scores = c.Item2, Variant = c.Item3 });
        double[] along = new Random(problem.Seed).Draw(problem.Rows, "five-point");
        int[] order = new Random(1).Shuffled(Enumerable.Range(0, problem.Rows));
        double[] Shuffled(double[] column) => [.. order.Select(row => column[row])];

        var plain = LinearModelLackOfFit.Test(problem.Y(), problem.X(), along, options);
        LinearModelLackOfFit.Test(Shuffled(problem.Y()), [.. problem.X().Select(Shuffled)], Shuffled(along), options).Should().Be(plain);
        LinearModelLackOfFit.Test(problem.Plus(problem.Y(), [3, 1, -2, 0.5, 1, 4]), problem.X(), along, options)
            .Statistic.Should().BeApproximately(plain.Statistic, 1e-8);
    });

    [Fact]
    public void The_papers_version_tests_the_ranks_of_least_squares_residuals()
    {
        (double[] x, double[] y) = (new Random(1).Draw(40), new Random(2).Draw(40));
        (double intercept, double slope) = MathNet.Numerics.Fit.Line(x, y);
        LinearModelLackOfFit.Test(y, x, x, new() { Variant = LinearModelVariant.LeastSquaresResiduals })
            .Should().BeEquivalentTo(OrderSelection.Test(x, y.Select((value, i) => value - intercept - (slope * x[i]))));
    }

    [Fact]
    public void A_model_that_leaves_nothing_to_find_gives_p_1()
    {
        double[] x = Draws.Run(30);
        double[] twoLevels = [.. x.Select(value => value % 2)];
        foreach (SeriesScores scores in Enum.GetValues<SeriesScores>())
        {
            LinearModelLackOfFit.Test(x.Select(value => 0.3 + (0.1 * value)), x, x, new() { Scores = scores }).PValue.Should().Be(1);
            LinearModelLackOfFit.Test(new Random(1).Draw(30), twoLevels, twoLevels, new() { Scores = scores }).PValue.Should().Be(1);
        }
    }

    [Fact]
    public void Missing_values_and_bad_input_follow_the_conventions()
    {
        (double[] x, double[] y) = ([1, 2, 3, 4, 5, 6], [2, 7, 1, 8, 2, 8]);
        LinearModelLackOfFit.Test([0, .. y], [[0, .. x]], [double.NaN, .. x], new() { NaNPolicy = NaNPolicy.Omit })
            .Should().Be(LinearModelLackOfFit.Test(y, x, x) with { Omitted = 1 });
        (string Parameter, Func<object> Call)[] calls =
        [
            ("along", () => LinearModelLackOfFit.Test(y, x, [1, 2])),
            ("along", () => LinearModelLackOfFit.Test(y, x, [double.NaN, .. x[1..]])),
            ("x", () => LinearModelLackOfFit.Test(y, [x, x], x)),
            ("options", () => LinearModelLackOfFit.Test(y, x, x, new() { Method = PValueMethod.Exact })),
            ("options", () => LinearModelLackOfFit.Test(y, x, x, new() { Method = PValueMethod.Asymptotic })),
        ];
        Assert.All(calls, call => call.Call.Should().Throw<ArgumentException>().WithParameterName(call.Parameter));
    }

    // The scores are rescaled to a mean square of 1/12, and then stand in for U.
    private static double Statistic(double[] along, double[] scores)
    {
        double scale = Math.Sqrt(1 / (12 * scores.Average(score => score * score)));
        double[] phi = Naive.Cosines([.. along.Order().Select(at => scale * scores.Where((_, i) => along[i] == at).Average())]);
        return Enumerable.Range(1, scores.Length - 1).Max(m => phi[1..(m + 1)].Average(p => 24 * scores.Length * p * p));
    }
}

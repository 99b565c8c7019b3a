using CsCheck;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace RankTests.Tests;

public class RegressionRankScoreTests
{
    private static readonly Problem Untied = new(1, 60, 3, "normal", "Cauchy");

    private static Gen<RegressionRankScoreOptions> AnyScores => Property.OneOf<RegressionRankScoreOptions>(
        new(),
        new() { Scores = RegressionScoreKind.Normal },
        new() { Scores = RegressionScoreKind.Sign },
        new() { Scores = RegressionScoreKind.Quantile, Tau = 0.8 });

    [Fact]
    public void Shuffling_the_rows_changes_nothing() => Gen.Select(Problem.Any(5, 80), AnyScores, Gen.Bool).Holds(c =>
    {
        (Problem problem, RegressionRankScoreOptions options, bool simulate) = c;
        options = simulate ? options with { Method = PValueMethod.MonteCarlo, MonteCarlo = new() { Resamples = 99 } } : options;
        int[] order = new Random(1).Shuffled(Enumerable.Range(0, problem.Rows));
        double[] Shuffled(IReadOnlyList<double> column) => [.. order.Select(row => column[row])];

        RegressionRankScoreResult plain = RegressionRankScore.Test(problem.Y(), problem.X(), problem.Tested(), options);
        RegressionRankScore.Test(Shuffled(problem.Y()), [.. problem.X().Select(Shuffled)], Shuffled(problem.Tested()), options)
            .Should().Be(plain with { Scores = Shuffled(plain.Scores) });
    });

    // The second call also reverses the columns and the sign of y, so it reaches the tied planes by quite another path.
    [Theory]
    [InlineData(5, 40, 1000)]
    [InlineData(200, 600, 80)]
    [Trait("Category", "Long")]
    public void Adding_a_linear_function_of_the_nuisance_changes_nothing(int fewest, int most, int cases) =>
        Problem.Any(fewest, most).Holds(
        problem =>
        {
            var options = new RegressionRankScoreOptions { Scores = RegressionScoreKind.Normal };
            double[] shifted = problem.Plus(problem.Y(), new Random(problem.Seed).Draw(6));
            var plain = RegressionRankScore.Test(problem.Y(), problem.X(), problem.Tested(), options);
            var other = RegressionRankScore.Test(shifted.Select(y => -y), [.. problem.X().Reverse()], problem.Tested(), options);
            other.Scores.Should().Equal(plain.Scores, (a, b) => Math.Abs(a + b) < 1e-8);
            other.PValue.ShouldBeNear(plain.PValue, 1e-8);
        },
        cases);

    [Fact]
    public void Identical_rows_get_identical_scores() => Gen.Select(Problem.Any(5, 60), AnyScores).Holds(c =>
    {
        (Problem problem, RegressionRankScoreOptions options) = c;
        static double[] Repeated(double[] column) => [.. column, .. column[..3]];
        double[] scores = [.. RegressionRankScore.Fit(Repeated(problem.Y()), [.. problem.X().Select(Repeated)], options).Scores];
        scores[^3..].Should().Equal(scores[..3]);
    });

    [Fact]
    public void Without_nuisance_the_scores_are_the_mid_rank_scores() => Property.Sample(1, 50).Holds(y =>
        RegressionRankScore.Fit(y, []).Scores.Select(score => score + 0.5)
            .ShouldBeNear([.. Naive.MidRanks(y).Select(rank => (rank - 0.5) / y.Length)]));

    [Fact]
    public void Tied_responses_and_a_dummy_give_the_Kruskal_Wallis_test()
    {
        double[] y = new Random(1).Draw(40, "Poisson");
        double[] group = [.. y.Select((_, i) => (double)(i % 2))];
        RegressionRankScore.Test(y, [], group)
            .Statistic.ShouldBeNear(Naive.H([.. y.Where((_, i) => i % 2 == 0), .. y.Where((_, i) => i % 2 == 1)], [20, 20]));
        AlignedRank.Test(y, [], group).Statistic.ShouldBeNear(RegressionRankScore.Test(y, [], group).Statistic);
    }

    [Fact]
    public void Scores_on_a_crowded_plane_are_as_even_as_they_can_be()
    {
        // Four zeros and two ones, balanced in x: the constraints allow the zeros to share one score.
        var scores = RegressionRankScore.Fit([0, 0, 0, 0, 1, 1], [[-2, -1, 1, 2, -0.5, 0.5]]).Scores;
        scores.ShouldBeNear([-1.0 / 6, -1.0 / 6, -1.0 / 6, -1.0 / 6, 1.0 / 3, 1.0 / 3]);
    }

    [Fact]
    public void A_constant_response_or_an_exact_fit_says_nothing() => Gen.Select(Problem.Any(5, 300), AnyScores).Holds(c =>
    {
        Problem problem = c.Item1 with { Response = "exact" };
        foreach (double[] y in new[] { problem.Y(), new double[problem.Rows], [.. Enumerable.Repeat(0.1, problem.Rows)] })
        {
            RegressionRankScore.Test(y, problem.X(), problem.Tested(), c.Item2).Should().BeEquivalentTo(new { Statistic = 0, PValue = 1 });
            AlignedRank.Test(y, problem.X(), problem.Tested()).Should().BeEquivalentTo(new { Statistic = 0, PValue = 1 });
        }
    });

    [Theory]
    [InlineData(1e9)]
    [InlineData(1e30)]
    [InlineData(double.MaxValue)]
    public void The_size_of_an_outlier_does_not_matter(double size)
    {
        double Statistic(double outlier) =>
            RegressionRankScore.Test([outlier, -outlier, .. Untied.Y()[2..]], Untied.X(), Untied.Tested()).Statistic;
        Statistic(size).ShouldBeNear(Statistic(1e6), 1e-9);
    }

    [Fact]
    public void A_score_function_of_the_callers_gives_the_built_in_scores() => Problem.Any(5, 60).Holds(
        problem =>
        {
            void Agree(RegressionRankScoreOptions builtIn, Func<double, double> phi)
            {
                var custom = new RegressionRankScoreOptions { Scores = RegressionScoreKind.Custom, ScoreFunction = phi };
                var expected = RegressionRankScore.Test(problem.Y(), problem.X(), problem.Tested(), builtIn);
                var actual = RegressionRankScore.Test(problem.Y(), problem.X(), problem.Tested(), custom);
                actual.Scores.Should().Equal(expected.Scores, (a, b) => Math.Abs(a - b) < 1e-9);
                if (builtIn.Tau is null || problem.Response is "Cauchy")
                {
                    actual.PValue.ShouldBeNear(expected.PValue, 1e-8);
                }
            }

            Agree(new(), t => t - 0.5);
            Agree(new() { Scores = RegressionScoreKind.Normal }, t => Normal.InvCDF(0, 1, t));
            Agree(new() { Scores = RegressionScoreKind.Quantile, Tau = 0.37 }, t => t < 0.37 ? -0.63 : 0.37);
        },
        cases: 40);

    [Fact]
    public void Scores_fitted_once_serve_many_tests()
    {
        FittedRankScores fitted = RegressionRankScore.Fit(Untied.Y(), Untied.X());
        FittedRankScores ofProcess = QuantileRegression.FitProcess(Untied.Y(), Untied.X()).FitScores();
        Parallel.For(0, 20, seed =>
        {
            Columns tested = [.. Enumerable.Range(0, 1 + (seed % 3)).Select(c => new Random(100 + (3 * seed) + c).Draw(Untied.Rows))];
            fitted.Test(tested).Should().Be(RegressionRankScore.Test(Untied.Y(), Untied.X(), tested)).And.Be(ofProcess.Test(tested));
        });
    }

    [Fact]
    public void Every_form_of_matrix_gives_the_same_result()
    {
        (double[] y, double[][] x, double[] z) = (Untied.Y(), Untied.X(), Untied.Tested());
        var matrix = Matrix<double>.Build.DenseOfColumnArrays(x);
        RegressionRankScoreResult[] results =
        [
            RegressionRankScore.Test(y, matrix, Matrix<double>.Build.DenseOfColumnArrays(z)),
            RegressionRankScore.Test(Vector<double>.Build.DenseOfArray(y), matrix.ToArray(), [z]),
            RegressionRankScore.Test(y.ToList(), [x[0], x[1].ToList(), x[2].Select(v => v)], z, new()),
            RegressionRankScore.Test(y, Columns.FromRows(matrix.ToRowArrays()), z),
            RegressionRankScore.Test(y, Untied.WithIntercept(), z),
        ];
        results.Should().AllSatisfy(result => result.Should().Be(RegressionRankScore.Test(y, x, z)));
    }

    // The paper's own reduction: y − XR(R′R)⁻¹r on XV, testing XR, with V a basis of the complement of R.
    [Fact]
    public void A_general_hypothesis_matches_the_papers_canonical_form() => Gen.Select(Gen.Int[0, 9999], Gen.Int[1, 4]).Holds(
        c =>
        {
            var random = new Random(c.Item1);
            var problem = new Problem(10 * c.Item1 + 5, 40, 4, "normal", "Cauchy");
            var x = Matrix<double>.Build.DenseOfColumnArrays(problem.X());
            var r = Matrix<double>.Build.Dense(4, c.Item2, random.Draw(4 * c.Item2));
            double[] values = random.Draw(c.Item2);

            var y = Vector<double>.Build.Dense(problem.Y()) - (
                x * r * r.TransposeThisAndMultiply(r).Solve(Vector<double>.Build.Dense(values)));
            Columns nuisance = [.. r.Transpose().Kernel().Select(v => x * v)];
            var result = RegressionRankScore.TestHypothesis(problem.Y(), x, r, values);
            result.Statistic.ShouldBeNear(RegressionRankScore.Test(y, nuisance, x * r).Statistic, 1e-8);
            result.DegreesOfFreedom.Should().Be(c.Item2);
        },
        cases: 60);

    [Fact]
    public void A_hypothesis_that_holds_exactly_is_not_rejected_for_its_rounding()
    {
        var problem = new Problem(1, 50, 2, "one decimal", "exact");
        RegressionRankScore.TestHypothesis(problem.Y(), problem.X(), [[1, 0], [1, 1]], [0.1, -0.6]).PValue.Should().Be(1);
    }

    [Fact]
    public void Monte_Carlo_without_nuisance_is_the_permutation_test()
    {
        (double[] a, double[] b) = ([1, 5, 2, 2, 3], [4, 5, 9, 2, 7, 8]);
        double[] group = [.. a.Select(_ => 0.0), .. b.Select(_ => 1.0)];
        var options = new RegressionRankScoreOptions { Method = PValueMethod.MonteCarlo, MonteCarlo = new() { Resamples = 199_999 } };
        var result = RegressionRankScore.Test([.. a, .. b], [], group, options);
        result.PValue.Should().BeApproximately(KruskalWallis.Test([a, b]).PValue, 4 * result.MonteCarlo!.StandardError);
        RegressionRankScore.Test(
            [.. a, .. b],
            [],
            group,
            options with { MonteCarlo = options.MonteCarlo with { MaxDegreeOfParallelism = 2 } })
            .Should().Be(result);
    }
}

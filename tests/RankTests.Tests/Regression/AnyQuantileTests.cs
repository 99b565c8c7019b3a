using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace RankTests.Tests;

public class AnyQuantileTests
{
    private static readonly RegressionRankScoreOptions Limit = new() { Method = PValueMethod.Asymptotic };

    [Fact]
    public void The_process_is_the_sum_of_the_rank_score_functions() => Problem.Any(6, 40).Holds(problem =>
    {
        var x = Matrix<double>.Build.DenseOfColumnArrays(problem.WithIntercept());
        var z = Vector<double>.Build.Dense(problem.Tested());
        double[] d = [.. (z - (x * x.QR().Solve(z))).Normalize(2)];
        QuantileProcess process = QuantileRegression.FitProcess(problem.Y(), problem.X());
        double At(double tau) => d.Select((own, row) => own * process.RankScore(row, tau)).Sum();

        AnyQuantileResult result = RegressionRankScore.TestAnyQuantile(problem.Y(), problem.X(), problem.Tested(), Limit);
        result.Process.Should().Equal(result.Taus.Select(At), (a, b) => Math.Abs(a - b) < 1e-8);
        result.Statistic.Should().BeApproximately(Math.Abs(At(result.Tau)), 1e-8);
        Draws.Run(101, 0, 0.01).Max(tau => Math.Abs(At(Math.Min(tau, 1)))).Should().BeLessThan(result.Statistic + 1e-8);
    });

    [Theory]
    [InlineData("normal", Alternative.TwoSided)]
    [InlineData("five-point", Alternative.TwoSided)]
    [InlineData("Poisson", Alternative.Greater)]
    [InlineData("normal", Alternative.Less)]
    public void For_two_groups_it_is_the_permutation_test_of_Kolmogorov_and_Smirnov(string shape, Alternative alternative)
    {
        const int M = 6;
        const int N = 16;
        int shift = alternative == Alternative.Less ? -1 : 1;
        double[] y = [.. new Random(4).Draw(N, shape).Select((value, i) => i < M ? value + shift : value)];
        double Gap(int set) => y
            .Select(at => y.Select((value, i) => value <= at ? 0 : (set >> i) % 2 == 1 ? 1.0 / M : -1.0 / (N - M)).Sum())
            .Max(gap => alternative == Alternative.TwoSided ? Math.Abs(gap) : alternative == Alternative.Greater ? gap : -gap);
        double observed = Gap((1 << M) - 1);
        double exact = Enumerable.Range(0, 1 << N).Where(set => int.PopCount(set) == M).Average(set => Gap(set) > observed - 1e-9 ? 1 : 0);

        AnyQuantileResult result =
            RegressionRankScore.TestAnyQuantile(y, [], [y.Select((_, i) => i < M ? 1.0 : 0)], new() { Alternative = alternative });
        result.Statistic.ShouldBeNear(observed * Math.Sqrt(M * (N - M) / (double)N), 1e-9);
        result.PValue.ShouldBeNear(exact, 0.2);
    }

    [Fact]
    public void It_finds_a_change_of_spread_that_Wilcoxon_scores_miss()
    {
        var random = new Random(1);
        double[] x = random.Draw(3000);
        double[] treated = [.. x.Select((_, i) => i % 2.0)];
        double[] y = [.. x.Select((own, i) => own + Normal.Sample(random, 0, 1 + treated[i]))];
        AnyQuantileResult result = RegressionRankScore.TestAnyQuantile(y, x, treated);
        result.PValue.Should().BeLessThan(1e-10);
        RegressionRankScore.Test(y, x, treated).PValue.Should().BeGreaterThan(0.05);
        result.Taus.Should().BeInAscendingOrder().And.StartWith(0).And.EndWith(1).And.HaveCountLessThan(1010);
        result.Process.Max(Math.Abs).Should().Be(result.Statistic);
    }

    // In one and three dimensions the tails have closed forms (Kiefer, 1959).
    [Theory]
    [InlineData(0.4)]
    [InlineData(0.9)]
    [InlineData(1.358)]
    [InlineData(3)]
    [InlineData(3.6)]
    [InlineData(12)]
    public void The_limit_law_has_its_closed_forms(double x)
    {
        double Series(Func<int, double> factor) => 2 * Enumerable.Range(1, 50).Sum(k => factor(k) * Math.Exp(-2 * k * k * x * x));
        BridgeLimit.UpperTail(x, 1).Value.ShouldBeNear(Series(k => k % 2 == 1 ? 1 : -1), 1e-11);
        BridgeLimit.UpperTail(x, 3).Value.ShouldBeNear(Series(k => (4 * k * k * x * x) - 1), x < 3.2 ? 1e-7 : 1e-4);
    }

    // The 95% points, from summing Kiefer's series with SciPy's Bessel functions.
    [Theory]
    [InlineData(2, 1.58379)]
    [InlineData(4, 1.88226)]
    [InlineData(5, 2.00005)]
    public void And_its_critical_values(int q, double point) => BridgeLimit.UpperTail(point, q).Value.ShouldBeNear(0.05, 1e-3);

    [Fact]
    public void A_constant_response_says_nothing() =>
        RegressionRankScore.TestAnyQuantile(new double[9], [], Draws.Run(9)).Should().Match<AnyQuantileResult>(
            result => result.PValue == 1 && result.Statistic == 0);
}

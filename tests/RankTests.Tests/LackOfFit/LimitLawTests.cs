namespace RankTests.Tests;

public class LimitLawTests
{
    // From convolving the terms on a grid of 32,768 steps, with NumPy.
    [Theory]
    [InlineData(2, 0.9333316)]
    [InlineData(3, 0.4418544)]
    [InlineData(8, 0.08386257)]
    [InlineData(100, 0.00379081)]
    public void The_Bayes_law_equals_a_convolution(double b, double tail) =>
        BayesLimit.UpperTail(Math.Log(b)).Value.ShouldBeNear(tail, 5e-5);

    [Fact]
    public void Far_out_one_term_decides_it()
    {
        static double OfOneTerm(double log) =>
            Enumerable.Range(1, 1_000_000).Sum(j => MathNet.Numerics.SpecialFunctions.Erfc(Math.Sqrt(log + (2 * Math.Log(j)))));
        Assert.All([17.0, 21, 300], log => BayesLimit.UpperTail(log).Value.ShouldBeNear(OfOneTerm(log), 5e-5));
        BayesLimit.UpperTail(Math.Log(1.6)).Value.Should().Be(1);
    }

    // From the Fourier transform of the compound Poisson law on a grid of 0.002, with NumPy.
    [Theory]
    [InlineData(2, 3, 0.2355724)]
    [InlineData(2, 13, 0.05713552)]
    [InlineData(2, 61, 0.000354958)]
    [InlineData(5, 7, 0.01235611)]
    [InlineData(5, 31, 1.284475e-05)]
    public void The_Neyman_law_equals_a_finer_grid(double penalty, double s, double tail) =>
        NeymanLimit.UpperTail(s, penalty).Value.ShouldBeNear(tail, 5e-4);

    [Fact]
    public void Both_are_the_laws_of_normal_coefficients()
    {
        const int Runs = 40_000;
        var random = new Random(1);
        double[][] draws = [.. Enumerable.Range(0, Runs).Select(_ => random.Draw(80))];
        void Check(SeriesStatistic statistic, double bound, Chance law) => draws
            .Average(z => statistic.Of(z.ToArray()).Value >= bound ? 1 : 0)
            .Should().BeApproximately(law.Value, 3.5 * Math.Sqrt(law.Value / Runs));
        Check(new BayesStatistic(), 2.5, BayesLimit.UpperTail(2.5));
        Check(new NeymanStatistic(null, 2), 1, NeymanLimit.UpperTail(1, 2));
        Check(new NeymanStatistic(null, 2), 14, NeymanLimit.UpperTail(14, 2));
        Check(new NeymanStatistic(null, 4), 9, NeymanLimit.UpperTail(9, 4));
    }

    [Theory]
    [InlineData("untied", SeriesScores.Ranks)]
    [InlineData("95% zeros", SeriesScores.Ranks)]
    [InlineData("five-point", SeriesScores.Raw)]
    public void A_long_series_needs_no_resampling(string shape, SeriesScores scores)
    {
        double[] y = new Random(1).Shaped(100_000, shape, 0);
        NeymanSmooth.Test(y, new() { Scores = scores }).Method.Should().Be(PValueMethod.Asymptotic);
        BayesLackOfFit.Test(y, new() { Scores = scores }).Method.Should().Be(PValueMethod.Asymptotic);
    }

    [Fact]
    public void The_order_selection_law_is_public()
    {
        static double Series(double t) =>
            Enumerable.Range(1, 20_000).Sum(j => MathNet.Numerics.SpecialFunctions.GammaUpperRegularized(j / 2.0, j * t / 2) / j);
        Assert.All([1.2, 1.5, 4, 30], t => OrderSelectionLimitDistribution.LowerTail(t).ShouldBeNear(Math.Exp(-Series(t)), 1e-10));
        OrderSelectionLimitDistribution.UpperTail(47.5).ShouldBeNear(5.500395e-12, 1e-6);
        OrderSelectionLimitDistribution.LogUpperTail(OrderSelectionLimitDistribution.UpperCriticalValue(1e-300))
            .ShouldBeNear(Math.Log(1e-300));
        OrderSelectionLimitDistribution.UpperCriticalValue(1).Should().Be(1);
        OrderSelectionLimitDistribution.LowerTail(1).Should().Be(0);
    }
}

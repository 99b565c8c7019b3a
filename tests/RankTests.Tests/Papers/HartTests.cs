namespace RankTests.Tests;

/// <summary>Hart, "Smoothing-inspired lack-of-fit tests based on ranks". docs/papers.md lists where we differ from the print.</summary>
public class HartTests
{
    private static readonly double[] Quantiles = [3.221, 4.179, 6.745, 10.850];

    [Theory]
    [InlineData(5, new[] { 12, 2, 0, 0 }, new[] { 0.1000, 0.0167, 0.0000, 0 })]
    [InlineData(6, new[] { 74, 30, 0, 0 }, new[] { 0.1028, 0.0417, 0.0000, 0 })]
    [InlineData(7, new[] { 524, 240, 2, 0 }, new[] { 0.1040, 0.0476, 0.0004, 0 })]
    [InlineData(8, new[] { 4170, 1962, 88, 0 }, new[] { 0.1034, 0.0487, 0.0022, 0 })]
    [InlineData(9, new[] { 37822, 17508, 1418, 0 }, new[] { 0.1042, 0.0482, 0.0039, 0 })]
    [InlineData(10, new[] { 373774, 176104, 19220, 0 }, new[] { 0.1030, 0.0485, 0.0053, 0 })]
    public void Table_1_exact_rows(int n, int[] permutations, double[] printed)
    {
        var distribution = new OrderSelectionDistribution(n);
        double factorial = Enumerable.Range(1, n).Aggregate(1.0, (product, i) => product * i);
        for (int column = 0; column < Quantiles.Length; column++)
        {
            double tail = distribution.UpperTail(Quantiles[column]);
            tail.ShouldBeNear(permutations[column] / factorial);
            Math.Round(tail, 4).Should().Be(printed[column]);
        }
    }

    [Theory]
    [InlineData(15, new[] { 0.1030, 0.0496, 0.0078, 0.0002 })]
    [InlineData(20, new[] { 0.1020, 0.0496, 0.0086, 0.0003 })]
    [InlineData(30, new[] { 0.1016, 0.0501, 0.0089, 0.0006 })]
    public void Table_1_simulated_rows(int n, double[] printed)
    {
        const int Resamples = 3_000_000;
        double[] scores = [.. Draws.Run(n, (1.0 - n) / 2).Select(rank => rank / n * Math.Sqrt(24 * n))];
        double[] statistics = Simulation.Sample(
            () => new SeriesResampler(scores, [], new OrderSelectionStatistic(), null),
            new() { Resamples = Resamples },
            default);
        for (int column = 0; column < Quantiles.Length; column++)
        {
            // The paper's stated accuracy, and two standard errors of our own simulation.
            double allowed = 0.0005 + (2 * Math.Sqrt(printed[column] / Resamples));
            ((double)statistics.Count(t => t >= Quantiles[column]) / Resamples).Should().BeApproximately(printed[column], allowed);
        }
    }

    [Fact]
    public void Table_1_limit_row() =>
        Quantiles.Zip([0.10, 0.05, 0.01, 0.001])
            .Should().AllSatisfy(cell => OrderSelectionLimitDistribution.UpperTail(cell.First).ShouldBeNear(cell.Second, 0.015));

    // The last two are printed a little high: the series itself gives 6.7442 and 10.8450.
    [Fact]
    public void Table_1_critical_values() => Quantiles.Zip([0.10, 0.05, 0.01, 0.001])
        .Should().AllSatisfy(cell => OrderSelectionLimitDistribution.UpperCriticalValue(cell.Second).ShouldBeNear(cell.First, 5e-4));

    [ExternalTheory("gm03563")]
    [InlineData("1", 135, 8.425355, 11.204059, PValueMethod.Asymptotic)]
    [InlineData("3", 85, 47.500868, 292.933733, PValueMethod.MonteCarlo)]
    [InlineData("4", 171, 5.258731, 5.817458, PValueMethod.Asymptotic)]
    [InlineData("9", 109, 17.438966, 39.030795, PValueMethod.MonteCarlo)]
    public void Table_2_statistics(string chromosome, int n, double ofRanks, double ofData, PValueMethod method)
    {
        double[] y = Dataset.External("gm03563").Numbers("log2ratio", "chromosome", chromosome);
        OrderSelectionResult result = OrderSelection.Test(y);
        (result.Size, result.Method).Should().Be((n, method));
        result.Statistic.Should().BeApproximately(ofRanks, 5e-7);
        OrderSelection.Test(y, new() { Scores = SeriesScores.Raw }).Statistic.Should().BeApproximately(ofData, 5e-7);
    }

    [Theory]
    [InlineData(8.44, 0.00379)]
    [InlineData(47.50, 0.00000)]
    [InlineData(5.26, 0.02465)]
    [InlineData(17.44, 0.00003)]
    [InlineData(11.05, 0.00089)]
    [InlineData(306.92, 0.00000)]
    [InlineData(5.77, 0.01795)]
    [InlineData(38.99, 0.00000)]
    public void Table_2_p_values_follow_from_its_statistics(double statistic, double printed) =>
        OrderSelectionLimit.UpperTail(statistic).Value.Should().BeApproximately(printed, 3e-5);

    [Fact]
    public void The_efficiency_of_ranks()
    {
        static double Of(string errors) => Efficiency.Of(Draws.Law(errors)).Wilcoxon!.Value;

        Of("normal").ShouldBeNear(3 / Math.PI, 1e-10);
        Of("t5").Should().BeApproximately(1.24, 0.005);
        Enumerable.Range(5, 15).Where(k => Of($"t{k}") > 1).Should().Equal(Enumerable.Range(5, 14));
        Efficiency.Of(x => 3 * (5 - (x * x)) / (20 * Math.Sqrt(5)), -Math.Sqrt(5), Math.Sqrt(5)).Wilcoxon.ShouldBeNear(0.864, 1e-10);
    }

    // Theorem 2.3: the ranks of n responses have the power of ne raw ones.
    [Fact]
    public void The_efficiency_is_a_ratio_of_sizes() => LimitingPower.OrderSelection(200, x => x * x / 2, Draws.Law("Laplace"))
        .ShouldBeNear(LimitingPower.OrderSelection(300, x => x * x / 2, Draws.Law("Laplace"), new() { Scores = SeriesScores.Raw }), 1e-8);
}

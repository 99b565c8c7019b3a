namespace RankTests.Tests;

/// <summary>Kruskal-Wallis and order selection, up to their limits.</summary>
public class LargeCountTests
{
    [Theory]
    [InlineData(new[] { 5, 6, 7 }, "one decimal")]
    [InlineData(new[] { 3, 3, 3, 4 }, "five-point")]
    [InlineData(new[] { 2, 2, 2, 2, 2 }, "one pair")]
    [InlineData(new[] { 1, 2, 30 }, "mostly zeros")]
    [InlineData(new[] { 15, 15, 15 }, "two values")]
    public void Kruskal_Wallis_matches_big_integers(int[] sizes, string pattern) =>
        new KruskalWallisDistribution(sizes, TiePatterns.Counts(pattern, sizes.Sum()))
            .ShouldMatch(BigCounts.KruskalWallis(sizes, TiePatterns.Values(pattern, sizes.Sum())));

    [Theory]
    [InlineData(3, 15)]
    [InlineData(4, 6)]
    [InlineData(5, 4)]
    [Trait("Category", "Long")]
    public void Kruskal_Wallis_at_its_limits_matches_a_simulation_and_its_farthest_tail(int groups, int size)
    {
        // Each group holds a tied pair, so that ranks are half-whole, and the groups are fully separated.
        double[][] apart = [.. Enumerable.Range(0, groups).Select(g => (double[])[100 * g, .. Draws.Run(size - 1, 100 * g)])];
        var exact = new KruskalWallisOptions { Method = PValueMethod.Exact };
        double partitions = Enumerable.Range(1, groups)
            .Aggregate(1.0, (count, g) => count * (double)Naive.Binomial((g * size) - 1, size - 1));
        KruskalWallis.Test(apart, exact).PValue.ShouldBeNear(1 / partitions);

        double[][] mixed = [.. new Random(1).Shuffled(apart.SelectMany(group => group)).Chunk(size)];
        var simulated = KruskalWallis.Test(mixed, new() { Method = PValueMethod.MonteCarlo, MonteCarlo = new() { Resamples = 999_999 } });
        KruskalWallis.Test(mixed, exact).PValue.Should().BeApproximately(simulated.PValue, 4 * simulated.MonteCarlo!.StandardError);
    }

    [Fact]
    public void Kruskal_Wallis_accepts_every_tie_pattern_within_its_limits()
    {
        int[][] designs = [[15, 15, 15], [13, 14, 15], [1, 15, 15], [6, 6, 6, 6], [4, 5, 6, 6], [4, 4, 4, 4, 4], [2, 3, 4, 4, 4]];
        Assert.All(designs, sizes => Assert.All(
            TiePatterns.Names,
            pattern =>
                KruskalWallisCount.Estimate(sizes, new(sizes.Sum(), TiePatterns.Counts(pattern, sizes.Sum()))).IsFeasible.Should()
                    .BeTrue()));
    }

    [Fact]
    [Trait("Category", "Long")]
    public void Order_selection_of_twelve_with_ties_matches_every_arrangement()
    {
        // 83,160 arrangements: too many for a table, so each query visits them afresh.
        int[] ties = [5, 3, 2, 2];
        double[] x = [1, 2, 2, 3, 4, 5, 6, 6, 6, 7, 8, 9];
        var distribution = new OrderSelectionDistribution(ties, Naive.TieCounts(x));
        distribution.Law(default).Should().BeOfType<ArrangementLaw>();
        distribution.ShouldMatch(Distinct(ties).Select(y => Naive.OrderSelectionMeans(x, y).Max()));
    }

    [Fact]
    [Trait("Category", "Long")]
    public void Order_selection_of_twelve_without_ties_matches_a_simulation()
    {
        double[] y = [3, 1, 6, 2, 4, 9, 5, 12, 7, 8, 11, 10];
        var simulated = OrderSelection.Test(y, new() { Method = PValueMethod.MonteCarlo, MonteCarlo = new() { Resamples = 999_999 } });
        double exact = OrderSelection.Test(y, new() { Method = PValueMethod.Exact }).PValue;
        exact.Should().BeApproximately(simulated.PValue, 4 * simulated.MonteCarlo!.StandardError);

        // Reversing the series, or the ranks, leaves the statistic as it is, so the count is even.
        (exact * 479_001_600 / 2).ShouldBeNear(Math.Round(exact * 479_001_600 / 2));
    }

    private static IEnumerable<double[]> Distinct(int[] counts) => counts.Sum() == 0
        ? [[]]
        : Enumerable.Range(0, counts.Length).Where(value => counts[value] > 0)
            .SelectMany(value => Distinct([.. counts.Select((count, v) => v == value ? count - 1 : count)])
                .Select(rest => (double[])[value, .. rest]));
}

using System.Text.Json;

namespace RankTests.Tests;

public class DeepSimulationTests
{
    private static readonly int[][] Groups =
        [[1, 2, 3, 4, 5, 6, 7, 8, 9, 12], [10, 11, 13, 14, 15, 16, 17, 18, 19, 22], [20, 21, .. Enumerable.Range(23, 8)], [31, 32, 33]];

    // The laws would count these tables, so they are asked to simulate. The last is too large to list its places.
    [Theory]
    [InlineData(new[] { 9, 2, 1 }, new[] { 2, 4, 8 }, new[] { 0, 3, 12 })]
    [InlineData(new[] { 20, 3, 4 }, new[] { 300, 2, 0 }, new[] { 500, 3, 1 })]
    [InlineData(new[] { 3, 1, 2 }, new[] { 90_000, 900, 500 }, new[] { 5, 0, 0 })]
    [InlineData(new[] { 3, 1, 3 }, new[] { 200_000, 3000, 4000 }, new[] { 4, 1, 0 })]
    public void Splitting_finds_the_counted_tail_within_its_reported_error(int[] first, int[] second, int[] third)
    {
        int[][] table = [first, second, third];
        long[] sizes = [.. table.Select(row => (long)row.Sum())];
        long[] Ties(int rows) => [.. first.Select((_, c) => (long)table.Take(rows).Sum(row => row[c]))];
        int[][] groups = Array.ConvertAll(table, Draws.Values);
        var counted = new Counted(1e9);
        var of = new TableStatistics(table);
        static void ShouldFind(NullLaw law, double statistic, double truth, bool upper = true)
        {
            Extremes extremes = upper ? Extremes.AtLeast(statistic) : new(statistic, statistic, TwiceSmaller: true);
            Significance found = law.Simulate(extremes, MonteCarloOptions.Default, default);
            found.IsBound.Should().BeFalse();
            found.P.Value.Should().BeApproximately(truth, 4 * found.MonteCarlo!.StandardError);
            found.MonteCarlo.StandardError.Should().BeLessThan(found.P.Value * (truth > 1e-12 ? 0.3 : 1));
        }

        ShouldFind(
            GroupsLaw.Of(sizes, Urn.OfRanks(Ties(3))),
            KruskalWallis.Test(groups, new() { Method = PValueMethod.Asymptotic }).Statistic,
            counted.OverTables(table, of.KruskalWallis).Upper);
        ShouldFind(
            ConcordanceLaw.Of(sizes, Ties(3), 1),
            TableStatistics.Kendall(table),
            counted.OverTables(table, TableStatistics.Kendall).TwoSided,
            upper: false);
        ShouldFind(
            new LinearLaw([new(Urn.OfRanks(sizes), Urn.OfRanks(Ties(3)))], 0, null),
            of.Spearman(table),
            counted.OverTables(table, of.Spearman).TwoSided,
            upper: false);
        var two = new TableStatistics(table[..2]);
        ShouldFind(
            new StudentisedLaw(sizes[0], Ties(2)),
            two.BrunnerMunzel(table[..2]),
            counted.OverTables(table[..2], two.BrunnerMunzel).TwoSided,
            upper: false);
    }

    // A block's winner is any of five, so the chance that one treatment wins them all is 5 / 5¹².
    [Fact]
    public void So_it_does_for_blocks()
    {
        double[][] blocks = [.. Enumerable.Repeat<double[]>([-0.5, -0.5, -0.5, -0.5, 2], 12)];
        Significance found = BlocksLaw.Of(blocks, default).Simulate(Extremes.AtLeast(48), MonteCarloOptions.Default, default);
        found.P.Value.Should().BeApproximately(Math.Pow(5, -11), 4 * found.MonteCarlo!.StandardError);
        found.MonteCarlo.StandardError.Should().BeLessThan(0.3 * found.P.Value);
    }

    [Fact]
    public void The_seed_decides_the_result_and_threads_do_not()
    {
        static KruskalWallisResult Run(long seed, int threads) =>
            KruskalWallis.Test(Groups, new() { MonteCarlo = new() { Seed = seed, MaxDegreeOfParallelism = threads } });

        Run(1, 1).Should().Match<TestResult>(result => result.Method == PValueMethod.MonteCarlo && result.PValue < 1e-9);
        Run(1, 3).Should().Be(Run(1, 1));
        Run(2, 1).PValue.Should().NotBe(Run(1, 1).PValue);
    }

    [Fact]
    public void A_caller_who_sets_the_resamples_gets_them_and_is_told_of_the_floor()
    {
        KruskalWallisResult result = KruskalWallis.Test(Groups, new() { MonteCarlo = new() { Resamples = 999 } });

        result.Should().Be(KruskalWallis.Test(Groups, new() { Method = PValueMethod.MonteCarlo, MonteCarlo = new() { Resamples = 999 } }));
        (result.PValue, result.IsUpperBound).Should().Be((0.001, true));
        result.ToString().Should().Contain("p ≤ 0.001");
        JsonSerializer.Deserialize<KruskalWallisResult>(JsonSerializer.Serialize(result)).Should().Be(result);
        KruskalWallis.Test(Groups).ToString().Should().Contain("p = ");
    }

    // The truth is 2 / C(200, 100), which is 2e-59.
    [Fact]
    public void A_tail_beyond_the_reach_of_splitting_is_a_bound()
    {
        BrunnerMunzelResult result = BrunnerMunzel.Test(Draws.Run(100), Draws.Run(100, 101));
        result.IsUpperBound.Should().BeTrue();
        result.PValue.Should().BeInRange(2e-59, 1e-25);
    }

    [Fact]
    public void It_can_be_cancelled()
    {
        using var source = new CancellationTokenSource();
        var options = new KruskalWallisOptions { Progress = new Reporter(_ => source.Cancel()) };
        Assert.Throws<OperationCanceledException>(() => KruskalWallis.Test(Groups, options, source.Token));
    }
}

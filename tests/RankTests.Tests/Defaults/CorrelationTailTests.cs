namespace RankTests.Tests;

/// <summary>The tails of correlations past the reach of their cumulants, against counted ones.</summary>
public class CorrelationTailTests
{
    // All 12! orders, by the set of ranks that the first places have used.
    [Fact]
    public void A_tilted_table_follows_Spearmans_law_far_out()
    {
        const int N = 12;
        double[][] ways = [.. Enumerable.Range(0, 1 << N).Select(_ => new double[651])];
        ways[0][0] = 1;
        for (int used = 0; used < 1 << N; used++)
        {
            foreach (int rank in Enumerable.Range(1, N).Where(rank => (used >> (rank - 1) & 1) == 0))
            {
                int gain = rank * (int.PopCount(used) + 1);
                for (int sum = 0; sum + gain <= 650; sum++)
                {
                    ways[used | (1 << (rank - 1))][sum + gain] += ways[used][sum];
                }
            }
        }

        var ranks = Urn.OfRanks([.. Enumerable.Repeat(1L, N)]);
        foreach (int sum in new[] { 600, 615, 630, 638 })
        {
            TailEstimate tail = TiltedTable.Tail(new(ranks, ranks), 1, (sum - 507) / 143.0 * Math.Sqrt(N - 1), default);
            Math.Abs(tail.P.Log - Math.Log(ways[^1][sum..].Sum() / ways[^1].Sum())).Should().BeLessThan(Math.Min(0.1, tail.Error));
        }
    }

    // The ties are in one variable alone, where the big-integer count serves, and then barely in the other too.
    [Theory]
    [InlineData(8)]
    [InlineData(14)]
    [InlineData(30)]
    public void Kendalls_tail_with_light_ties_is_near_the_counted_one(double noise)
    {
        var random = new Random(1);
        double[] x = [.. Draws.Run(40).Select(value => Math.Floor(value / 3))];
        double[] y = [.. Draws.Run(40).Zip(random.Draw(40), (value, z) => value + (noise * z))];
        double[] ordered = [.. y.Order()];
        double[] tied = Array.ConvertAll(y, value => value == ordered[20] ? ordered[19] : value);

        KendallResult result = Kendall.Test(x, tied);
        result.Method.Should().NotBe(PValueMethod.MonteCarlo);
        result.PValue.ShouldBeNear(Kendall.Test(x, y, new() { Method = PValueMethod.Exact }).PValue, 0.2);
    }

    // No table is as far below the mean as this one is above it, so the distance from the mean has the upper tail alone.
    [Fact]
    public void A_mirror_image_beyond_every_table_adds_nothing()
    {
        int[][] table = [[430, 10, 10, 10, 10], [10, 1, 1, 1, 1], [9, 1, 1, 1, 1], [9, 1, 0, 1, 1], [8, 0, 1, 1, 1]];
        (int[] x, int[] y) = Draws.Pairs(table);
        double upper = Spearman.Test(x, y, new() { Alternative = Alternative.Greater }).PValue;

        // The lowest table, which has no row with two rare values, has a chance of 0.003.
        upper.Should().BeLessThan(0.0003);
        Spearman.Test(x, y, new() { TwoSidedRule = TwoSidedRule.DistanceFromMean }).PValue.ShouldBeNear(upper, 0.3);
    }

    // The cumulants alone give too short a tail here.
    [Fact]
    public void A_strong_tied_concordance_is_not_overstated()
    {
        int[][] table = [[6, 1, 0], [0, 7, 2], [0, 1, 14]];
        (int[] x, int[] y) = Draws.Pairs(table);
        double truth = new Counted(1e6).OverTables(table, TableStatistics.Kendall).TwoSided;
        (Kendall.Matrix(new[] { x, y }).Pairs[0][1].PValue / truth).Should().BeInRange(0.5, 2);
    }

    [Fact]
    public void A_tail_that_is_not_known_is_not_taken_for_the_larger()
    {
        static TailEstimate Tail(int sign, double bound) => sign > 0 ? TailEstimate.Unknown : new(Chance.FromValue(0.99), 0);
        TailEstimate.Of(new(3, 3, TwiceSmaller: true) { LeansHigh = true }, Tail).Error.Should().Be(double.PositiveInfinity);
    }
}

using CsCheck;

namespace RankTests.Tests;

public class DistributionTests
{
    [Fact]
    public void Rank_sum_matches_every_subset() => Gen.Select(Property.Sample(2, 11), Gen.Int[0, 99]).Holds(c =>
    {
        (double[] pooled, int pick) = c;
        int m = 1 + (pick % (pooled.Length - 1));
        new RankSumDistribution(m, pooled.Length - m, Naive.TieCounts(pooled))
            .ShouldMatch(
                Naive.Splits(pooled).Where(split => split.Chosen.Length == m).Select(split => Naive.U(split.Chosen, split.Others)));
    });

    [Fact]
    public void Signed_rank_matches_a_big_integer_count() => Gen.Select(Property.Sample(1, 60), Property.OneOf(0, 0, 1, 7)).Holds(c =>
    {
        (double[] magnitudes, int zeros) = c;
        new SignedRankDistribution(Naive.TieCounts(magnitudes), zeros)
            .ShouldMatch(BigCounts.SignedRank(Naive.MidRanks(magnitudes).Select(r => r + zeros)));
    });

    [Fact]
    public void Signed_rank_keeps_its_logarithm_past_the_range_of_a_double() =>
        new SignedRankDistribution([1500]).ShouldMatch([.. BigCounts.Sign(1500).Select(entry => (entry.Value * 750.5, entry.Count))]);

    [Theory]
    [InlineData(1)]
    [InlineData(20)]
    [InlineData(53)]
    [InlineData(54)]
    [InlineData(55)]
    [InlineData(1001)]
    [InlineData(20_000)]
    public void Sign_matches_the_binomial_coefficients(int n) => new SignDistribution(n).ShouldMatch(BigCounts.Sign(n));

    [Fact]
    public void Sign_reaches_its_normal_limit_at_a_trillion()
    {
        // Φ(−2), which the continuity-corrected binomial meets to O(1/n).
        var distribution = new SignDistribution(1_000_000_000_000);
        double midpoint = (distribution.LowerTail(499_999_000_000) + distribution.LowerTail(499_998_999_999)) / 2;
        midpoint.ShouldBeNear(0.022750131948179195, 1e-10);
    }

    [Fact]
    public void Kruskal_Wallis_matches_every_permutation() =>
        Gen.Select(Gen.Int[1, 3].Array[2, 4], Property.Sample(7, 7)).Where(c => c.Item1.Sum() <= 7).Holds(
        c =>
        {
            (int[] sizes, double[] pooled) = (c.Item1, c.Item2[..c.Item1.Sum()]);
            new KruskalWallisDistribution(sizes, Naive.TieCounts(pooled))
                .ShouldMatch(Naive.Permutations(pooled).Select(p => Naive.H(p, sizes)));
        },
        cases: 60);

    [Fact]
    public void Order_selection_matches_every_permutation() =>
        Gen.Int[2, 6].SelectMany(n => Gen.Select(Property.Sample(n, n), Property.Sample(n, n))).Holds(
        c =>
        {
            (double[] x, double[] y) = ([.. c.Item1.Order()], c.Item2);
            new OrderSelectionDistribution(Naive.TieCounts(y), Naive.TieCounts(x))
                .ShouldMatch(Naive.Permutations(y).Select(p => Naive.OrderSelectionMeans(x, p).Max()));
        },
        cases: 120);

    [Fact]
    public void Leaving_out_the_ties_means_none()
    {
        new RankSumDistribution(4, 6).ShouldMatch(BigCounts.RankSum(4, Draws.Run(10)));
        new SignedRankDistribution(12).ShouldMatch(BigCounts.SignedRank(Draws.Run(12)));
        new KruskalWallisDistribution([2, 1, 3]).ShouldMatch(Naive.Permutations(Draws.Run(6)).Select(p => Naive.H(p, [2, 1, 3])));
        new OrderSelectionDistribution([2, 1, 2])
            .ShouldMatch(Naive.Permutations([1.0, 1, 2, 3, 3]).Select(p => Naive.OrderSelectionMeans(Draws.Run(5), p).Max()));
    }

    [Fact]
    public void Simple_fractions_come_out_exactly()
    {
        new RankSumDistribution(3, 3).LowerTail(0).Should().Be(0.05);
        new SignDistribution(5).UpperTail(5).Should().Be(0.03125);
        new SignedRankDistribution(3).LowerTail(double.PositiveInfinity).Should().Be(1);
        new SignDistribution(100).UpperTail(double.PositiveInfinity).Should().Be(0);
    }

    [Fact]
    public void Bad_arguments_are_named()
    {
        (string Parameter, Func<object?> Call)[] calls =
        [
            ("sizeX", () => new RankSumDistribution(0, 3)),
            ("sizeY", () => new RankSumDistribution(3, -1)),
            ("sizeY", () => new RankSumDistribution(long.MaxValue, long.MaxValue)),
            ("sizeX", () => new RankSumDistribution(long.MaxValue / 2, long.MaxValue / 2)),
            ("tieCounts", () => new RankSumDistribution(2, 2, [2, 1])),
            ("tieCounts", () => new RankSumDistribution(2, 2, [4, 0])),
            ("size", () => new SignedRankDistribution(0)),
            ("size", () => new SignedRankDistribution(long.MaxValue)),
            ("tieCounts", () => new SignedRankDistribution([])),
            ("rankedZeros", () => new SignedRankDistribution([1], -1)),
            ("size", () => new SignDistribution(0)),
            ("size", () => new SignDistribution(long.MaxValue)),
            ("groupSizes", () => new KruskalWallisDistribution([5])),
            ("groupSizes", () => new KruskalWallisDistribution([5, 0])),
            ("groupSizes", () => new KruskalWallisDistribution([100, 100, 100])),
            ("groupSizes", () => new KruskalWallisDistribution([int.MaxValue, int.MaxValue, int.MaxValue])),
            ("size", () => new OrderSelectionDistribution(0)),
            ("size", () => new OrderSelectionDistribution(20)),
            ("designTieCounts", () => new OrderSelectionDistribution([1, 2], [1, 1])),
            ("statistic", () => new SignDistribution(5).LowerTail(double.NaN)),
            ("probability", () => new SignDistribution(5).Quantile(-1)),
            ("level", () => new SignDistribution(5).LowerCriticalValue(1.5)),
            ("level", () => new SignDistribution(5).UpperCriticalValue(double.NaN)),
        ];
        foreach ((string parameter, Func<object?> call) in calls)
        {
            call.Should().Throw<ArgumentException>().WithParameterName(parameter);
        }
    }

    [Fact]
    public void A_cancelled_query_leaves_the_distribution_usable()
    {
        var distribution = new RankSumDistribution(3, 3);
        distribution.Invoking(d => d.LowerTail(0, new CancellationToken(canceled: true))).Should().Throw<OperationCanceledException>();
        distribution.LowerTail(0).Should().Be(0.05);
    }
}

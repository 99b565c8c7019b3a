using CsCheck;

namespace RankTests.Tests;

public class ClusteredTests
{
    private static readonly int[] OfX = Draws.Values([2, 3, 4, 5, 5, 6, 7, 8]);
    private static readonly int[] OfY = [.. Enumerable.Range(0, 55).Select(i => 100 + (i / 5))];

    // survey 4.1's svyranktest. Its ranks of tied values with unequal weights depend on the rows' order, so that case is untied.
    [Fact]
    public void The_limit_law_matches_survey()
    {
        static void Matches(ClusteredRankSumResult result, double t, double p, double excess)
        {
            result.Statistic.ShouldBeNear(t, 1e-11);
            result.PValue.ShouldBeNear(p, 1e-10);
            result.ProbabilityOfSuperiority.ShouldBeNear(0.5 + excess);
        }

        var limit = new ClusteredTestOptions { Method = PValueMethod.Asymptotic };
        (double[] x, double[] y) = (PeerSamples.X, PeerSamples.Y);
        Matches(ClusteredRankSum.Test(x, OfX, y, OfY, limit), 1.38698132115466, 0.183365697462405, 0.0468181818181818);
        Matches(
            ClusteredRankSum.Test(x.Untied(1000), OfX, y.Untied(1000, 0.04), OfY, limit with { Weighting = ClusterWeighting.Units }),
            0.912400169059153,
            0.374316167941499,
            0.028771645021645);
        int[] shared = [.. OfY.Select(label => label - 100)];
        Matches(ClusteredRankSum.Test(x, OfX, y, shared, limit), 1.7672954842057, 0.110978834749639, 0.0468181818181818);
    }

    [Fact]
    public void Clusters_of_one_give_the_plain_tests() => Gen.Select(Property.Sample(2, 12), Property.Sample(2, 12)).Holds(given =>
    {
        (double[] x, double[] y) = given;
        ClusteredRankSumResult result = ClusteredRankSum.Test(x, Enumerable.Range(0, x.Length), y, Enumerable.Range(50, y.Length));
        result.PValue.ShouldBeNear(WilcoxonRankSum.Test(x, y).PValue, 1e-10);
        ClusteredSignedRank.Test(x, Enumerable.Range(0, x.Length)).PValue.ShouldBeNear(WilcoxonSignedRank.Test(x).PValue, 1e-10);
    });

    [Fact]
    public void Equal_clusters_match_every_way_to_deal_them() =>
        Gen.Select(Property.Sample(27, 27), Gen.Int[2, 7], Gen.Enum<Alternative>(), Gen.Enum<ClusterWeighting>()).Holds(given =>
        {
            (double[] values, int m, Alternative alternative, ClusterWeighting weighting) = given;
            int[] clusters = Draws.Values([.. Enumerable.Repeat(3, 9)]);
            double[] sums = [.. Naive.MidRanks(values).Chunk(3).Select(ranks => ranks.Sum())];
            double[] all = [.. Naive.Splits(sums).Where(split => split.Chosen.Length == m).Select(split => split.Chosen.Sum())];
            var options = new ClusteredTestOptions { Alternative = alternative, Weighting = weighting };
            ClusteredRankSum.Test(values.Take(3 * m), clusters.Take(3 * m), values.Skip(3 * m), clusters.Skip(3 * m), options)
                .PValue.ShouldBeNear(Naive.PValue(all, sums[..m].Sum(), alternative), 1e-10);
        });

    // Whatever its statistic, an exact test has this property over the assignments themselves.
    [Theory]
    [InlineData(ClusterWeighting.Events)]
    [InlineData(ClusterWeighting.Units)]
    public void Unequal_clusters_give_every_assignment_its_rank_for_a_p_value(ClusterWeighting weighting)
    {
        int[] clusters = Draws.Values([1, 2, 3, 4, 6, 9, 2, 14]);
        double[] values = new Random(1).Draw(clusters.Length);
        double P(double[] chosen)
        {
            ILookup<bool, int> rows = Enumerable.Range(0, values.Length).ToLookup(i => chosen.Contains(clusters[i]));
            return ClusteredRankSum.Test(
                rows[true].Select(i => values[i]),
                rows[true].Select(i => clusters[i]),
                rows[false].Select(i => values[i]),
                rows[false].Select(i => clusters[i]),
                new() { Alternative = Alternative.Greater, Weighting = weighting }).PValue;
        }

        Naive.Splits(Draws.Run(8, 0)).Where(split => split.Chosen.Length == 5).Select(split => P(split.Chosen)).Order()
            .ShouldBeNear(Draws.Run(56, 1 / 56.0, 1 / 56.0));
    }

    [Theory]
    [InlineData("untied", 12, 40)]
    [InlineData("95% zeros", 30, 600)]
    [InlineData("five-point", 200, 200)]
    public void The_default_is_close_to_plain_permutation(string shape, int few, int many)
    {
        var random = new Random(2);
        (double[] x, int[] ofX) = random.Clustered(few, "unequal", shape, first: 0, shift: 1.6 / Math.Sqrt(few));
        (double[] y, int[] ofY) = random.Clustered(many, "unequal", shape, first: few);
        var plain = new ClusteredTestOptions { Method = PValueMethod.MonteCarlo, MonteCarlo = new() { Resamples = 200_000 } };
        ClusteredRankSum.Test(x, ofX, y, ofY).PValue.ShouldBeNear(ClusteredRankSum.Test(x, ofX, y, ofY, plain).PValue, 0.2);
    }

    [Fact]
    public void Signed_ranks_match_every_flip() => Gen.Select(Property.Sample(18, 18), Gen.Enum<Alternative>()).Holds(given =>
    {
        (double[] values, Alternative alternative) = given;
        int[] clusters = Draws.Values([1, 2, 2, 3, 4, 5, 1]);
        double Flipped(int signs) => Naive.V(values.Select((value, i) => (signs >> clusters[i] & 1) == 1 ? -value : value), pratt: false);
        ClusteredSignedRankResult result = ClusteredSignedRank.Test(values, clusters, new() { Alternative = alternative });
        result.PValue.ShouldBeNear(Naive.PValue([.. Enumerable.Range(0, 128).Select(Flipped)], Flipped(0), alternative), 1e-10);
        result.ProbabilityOfSuperiority.ShouldBeNear(Naive.U(values, [0]) / 18);
        ClusteredSignedRank.TestPaired(values.Select(value => value + 0.1), values.Select(_ => 0.1), clusters)
            .Statistic.Should().Be(result.Statistic);
    });

    // One busy user is slow and four quiet ones are fast.
    [Fact]
    public void Events_and_units_can_disagree()
    {
        double[] x = [.. Enumerable.Repeat(9.0, 16), 1, 1, 1, 1];
        double Share(ClusterWeighting weighting) => ClusteredRankSum
            .Test(x, Draws.Values([16, 1, 1, 1, 1]), [5.0, 5], [7, 8], new() { Weighting = weighting }).ProbabilityOfSuperiority;
        Share(ClusterWeighting.Events).ShouldBeNear(0.8);
        Share(ClusterWeighting.Units).ShouldBeNear(0.2);
    }

    [Fact]
    public void Neither_rows_nor_labels_nor_sides_matter()
    {
        var random = new Random(3);
        (double[] x, int[] ofX) = random.Clustered(15, "unequal", "one decimal", first: 0, shift: 0.4);
        (double[] y, int[] ofY) = random.Clustered(25, "unequal", "one decimal", first: 15);
        int[] order = random.Shuffled(Enumerable.Range(0, x.Length));
        ClusteredRankSumResult result = ClusteredRankSum.Test(x, ofX, y, ofY);
        ClusteredRankSumResult other =
            ClusteredRankSum.Test(y, ofY.Select(label => $"{-label}"), order.Select(i => x[i]), order.Select(i => $"{-ofX[i]}"));
        other.PValue.ShouldBeNear(result.PValue, 0.1);
        other.Interval.Lower.ShouldBeNear(1 - result.Interval.Upper!.Value, 1e-9);
        ClusteredRankSum.Test(order.Select(i => x[i]), order.Select(i => ofX[i]), y, ofY).PValue.Should().Be(result.PValue);
    }

    // The design-based variance of a sample without a single failure is 0.
    [Theory]
    [InlineData(100)]
    [InlineData(0)]
    public void A_small_sample_without_rare_values_is_no_evidence(int firstLabel)
    {
        int[] y = [.. Enumerable.Range(0, 10_000).Select(i => i % 211 == 0 ? 1 : 0)];
        ClusteredRankSum.Test(new int[30], Enumerable.Range(0, 30).Select(i => i / 3), y, y.Select((_, i) => firstLabel + (i / 50)))
            .PValue.Should().BeGreaterThan(0.5);
    }

    [Fact]
    public void Bad_input_is_named()
    {
        static void Refuses(Func<object> call, string parameter, string message) =>
            call.Should().Throw<ArgumentException>().WithParameterName(parameter).WithMessage(message);
        Refuses(() => ClusteredRankSum.Test([1, 2], [1, 1], [3, 4], [2, 3]), "clustersX", "*two clusters*");
        Refuses(() => ClusteredRankSum.Test([1, 2], [1, 2], [3, 4], [3]), "clustersY", "y has 2 values*");
        var exact = new ClusteredTestOptions { Method = PValueMethod.Exact };
        Refuses(() => ClusteredRankSum.Test([1, 2], [1, 2], [3, 4], [2, 3], exact), "options", "*both samples*");
        Refuses(() => ClusteredSignedRank.Test([1, 2], ["a", null]), "clusters", "clusters[1] is NaN or null*");
    }
}

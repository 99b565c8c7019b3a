using CsCheck;

namespace RankTests.Tests;

/// <summary>Dunn, Friedman, Jonckheere-Terpstra, Fligner-Killeen and the adjustment of p-values.</summary>
public class SeveralGroupsTests
{
    private static readonly int[] Labels = [0, 0, 1, 2, 2, 2];

    [Fact]
    public void Dunn_of_two_groups_is_the_uncorrected_rank_sum() =>
        Gen.Select(Property.Sample(1, 9), Property.Sample(1, 9), Gen.Enum<Alternative>()).Holds(c =>
    {
        foreach (PValueMethod method in new[] { PValueMethod.Exact, PValueMethod.Asymptotic })
        {
            var expected = WilcoxonRankSum.Test(
                c.Item1,
                c.Item2,
                new() { Method = method, Alternative = c.Item3, ContinuityCorrection = false });
            DunnComparison<int> pair = Dunn.Test([c.Item1, c.Item2], new() { Method = method, Alternative = c.Item3 }).Comparisons.Single();
            pair.Statistic.Should().BeApproximately(expected.Z ?? 0, 1e-12);
            pair.AdjustedPValue.ShouldBeNear(expected.PValue);
        }
    });

    [Fact]
    public void Dunn_and_Jonckheere_Terpstra_match_every_permutation() =>
        Gen.Select(Property.Sample(6, 6), Gen.Enum<Alternative>()).Holds(c =>
    {
        (double[] values, Alternative alternative) = c;
        double[] gaps = [.. Naive.Permutations(Naive.MidRanks(values)).Select(ranks => ranks[3..].Average() - ranks[..2].Average())];
        Dunn.TestAgainst(values, Labels, 0, new() { Alternative = alternative })
            .Comparisons[1].PValue.ShouldBeNear(Naive.PValue(gaps, gaps[0], alternative));

        double[] j = [.. Naive.Permutations(values).Select(p => Naive.U(p[2..], p[..2]) + Naive.U(p[3..], p[2..3]))];
        JonckheereTerpstraResult trend = JonckheereTerpstra.Test(values.Reverse(), Labels.Reverse(), new() { Alternative = alternative });
        (trend.Statistic, trend.ProbabilityOfSuperiority).Should().Be((j[0], j[0] / 11));
        trend.PValue.ShouldBeNear(Naive.PValue(j, j[0], alternative));
    });

    [Fact]
    public void Dunn_keeps_the_callers_labels_and_counts_what_it_omits()
    {
        double[] values = [double.NaN, 5, 1, 9, 6, 2, 8];
        DayOfWeek[] days =
            [DayOfWeek.Monday, DayOfWeek.Friday, DayOfWeek.Sunday, DayOfWeek.Monday, DayOfWeek.Friday, DayOfWeek.Sunday, DayOfWeek.Monday];
        DunnResult<DayOfWeek> all = Dunn.Test(values, days, new() { NaNPolicy = NaNPolicy.Omit });
        all.Should().Be(Dunn.Test(values.Skip(1), days.Skip(1)) with { Omitted = 1 });
        all.Comparisons.Select(pair => $"{pair.First} {pair.Second}").Should().Equal("Friday Sunday", "Friday Monday", "Sunday Monday");

        var against = Dunn.TestAgainst(values.Skip(1), days.Skip(1), DayOfWeek.Sunday, new() { Adjustment = PValueAdjustment.Bonferroni })
            .Comparisons;
        against.Select(pair => (pair.First, pair.Second))
            .Should().Equal((DayOfWeek.Friday, DayOfWeek.Sunday), (DayOfWeek.Monday, DayOfWeek.Sunday));
        against[1].Statistic.ShouldBeNear(-all.Comparisons[2].Statistic);
        against[1].AdjustedPValue.ShouldBeNear(2 * all.Comparisons[2].PValue);
    }

    [Fact]
    public void Friedman_matches_every_order_within_blocks() => Property.Sample(3, 3).Array[3].Holds(blocks =>
    {
        double[][] ranks = [.. blocks.Select(Naive.MidRanks)];
        double squares = ranks.Sum(block => block.Sum(rank => Math.Pow(rank - 2, 2)));
        double[] all =
        [
            .. from a in Naive.Permutations(ranks[0])
               from b in Naive.Permutations(ranks[1])
               from c in Naive.Permutations(ranks[2])
               select squares > 0 ? 2 * Enumerable.Range(0, 3).Sum(j => Math.Pow(a[j] + b[j] + c[j] - 6, 2)) / squares : 0,
        ];
        FriedmanResult result = Friedman.Test(blocks);
        result.Statistic.Should().BeApproximately(all[0], 1e-12);
        result.PValue.ShouldBeNear(Naive.PValue(all, all[0], Alternative.Greater));
        result.MeanRanks.ShouldBeNear([.. Enumerable.Range(0, 3).Select(j => ranks.Average(block => block[j]))]);
    });

    [Fact]
    public void Friedman_takes_a_table_and_gives_full_agreement_a_W_of_1() =>
        Friedman.Test(new[,] { { 1, 2, 3 }, { 4, 6, 9 } }).Should().Be(Friedman.Test([[1, 2, 3], [4, 6, 9]]) with { KendallW = 1 });

    [Fact]
    public void Fligner_Killeen_ties_distances_that_are_equal_on_paper() => Property.Sample(6, 6).Holds(tenths =>
    {
        double[] distances = [.. tenths.Select((v, i) =>
            Math.Abs(v - MathNet.Numerics.Statistics.Statistics.Median(tenths.Where((_, j) => Labels[j] == Labels[i]))))];
        double[] scores =
            [.. Naive.MidRanks(distances).Select(rank => MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, (1 + (rank / 7)) / 2))];
        double[] all = [.. Naive.Permutations(scores).Select(p => Naive.Between(p, Labels))];
        FlignerKilleenResult result = FlignerKilleen.Test(
            [double.NaN, .. tenths.Select(v => (v + 2230) / 10)],
            [0, .. Labels],
            new() { NaNPolicy = NaNPolicy.Omit });
        result.Statistic.Should().BeApproximately(all[0], 1e-11);
        result.PValue.ShouldBeNear(Naive.PValue(all, all[0], Alternative.Greater));
        result.Omitted.Should().Be(1);
    });

    [Fact]
    public void Adjustment_handles_ties_and_the_ends()
    {
        // R's p.adjust.
        double[] p = [0.04, 0, 0.04, 1];
        PValues.Adjust(p).ShouldBeNear([0.12, 0, 0.12, 1]);
        PValues.Adjust(p, PValueAdjustment.Hochberg).ShouldBeNear([0.08, 0, 0.08, 1]);
        PValues.Adjust(p.ToList(), PValueAdjustment.None).Should().Equal(p);
        PValues.Adjust([]).Should().BeEmpty();
    }

    [Fact]
    public void Bad_input_is_named()
    {
        (string Message, Func<object> Call)[] calls =
        [
            ("pValues[1] is not*", () => PValues.Adjust([0.5, double.NaN])),
            ("No value has the label 7*", () => Dunn.TestAgainst(Draws.Run(6), Labels, 7)),
            ("blocks[1] has 1 values*", () => Friedman.Test([[1, 2], [3]])),
            ("Strings have no order*", () => JonckheereTerpstra.Test([1, 2, 3], ["low", "low", "high"])),
            ("Group 1 has a value that is infinite*", () => FlignerKilleen.Test([[1, 2], [3, 4, 1 / 0.0]])),
        ];
        Assert.All(calls, call => call.Call.Should().Throw<ArgumentException>().WithMessage(call.Message));
    }
}

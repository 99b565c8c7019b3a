using CsCheck;

namespace RankTests.Tests;

public class KruskalWallisTests
{
    private static readonly KruskalWallisOptions Asymptotic = new() { Method = PValueMethod.Asymptotic };

    [Fact]
    public void Result_matches_the_textbook() => Property.Sample(1, 12).Array[2, 6].Holds(groups =>
    {
        double[] pooled = [.. groups.SelectMany(group => group)];
        int[] sizes = [.. groups.Select(group => group.Length)];
        double h = Naive.H(pooled, sizes);

        KruskalWallisResult result = KruskalWallis.Test(groups, Asymptotic);
        result.Statistic.Should().BeApproximately(h, 1e-11);
        result.DegreesOfFreedom.Should().Be(groups.Length - 1);
        result.EpsilonSquared.Should().BeApproximately(pooled.Distinct().Count() > 1 ? h / (pooled.Length - 1) : null, 1e-12);
        result.Groups.Select(group => (int)group.Size).Should().Equal(sizes);
        result.Groups[^1].MeanRank.ShouldBeNear(Naive.MidRanks(pooled)[^sizes[^1]..].Average());
    });

    [Fact]
    public void Two_groups_give_the_rank_sum_test() => Gen.Select(Property.Sample(2, 14), Property.Sample(1, 14)).Holds(c =>
    {
        (double[] x, double[] y) = c;
        var options = new WilcoxonRankSumOptions { TwoSidedRule = TwoSidedRule.DistanceFromMean, ContinuityCorrection = false };
        KruskalWallis.Test([x, y]).PValue.ShouldBeNear(WilcoxonRankSum.Test(x, y, options).PValue);
        KruskalWallis.Test([x, y], Asymptotic)
            .PValue.ShouldBeNear(WilcoxonRankSum.Test(x, y, options with { Method = PValueMethod.Asymptotic }).PValue);
    });

    [Fact]
    public void Labels_of_any_type_name_the_groups_in_order_of_appearance()
    {
        double[] values = [5, 1, 6, 2, 9, 7];
        KruskalWallisResult listed = KruskalWallis.Test([[5.0, 6], [1.0, 2], [9.0, 7]]);
        void Check(KruskalWallisResult result, params string[] labels) =>
            result.Should().Be(listed with { Groups = [.. listed.Groups.Zip(labels, (group, label) => group with { Label = label })] });

        Check(KruskalWallis.Test(values, [7, -1, 7, -1, 0, 0]), "7", "-1", "0");
        Check(KruskalWallis.Test(values, ["b", "a", "b", "a", "B", "B"]), "b", "a", "B");
        Check(KruskalWallis.Test(values, [0.5, 1, 0.5, 1, 2, 2]), "0.5", "1", "2");
        Check(
            KruskalWallis.Test(values, new List<DayOfWeek> { 0, (DayOfWeek)5, 0, (DayOfWeek)5, (DayOfWeek)1, (DayOfWeek)1 }),
            "Sunday",
            "Friday",
            "Monday");
        Check(
            KruskalWallis.Test(values.GroupBy(value => new DateOnly(2020, 3, 1 + ((int)(value + 1) / 4)))),
            "2020-03-02",
            "2020-03-01",
            "2020-03-03");
    }

    [Fact]
    public void Monte_Carlo_does_not_depend_on_the_order_of_the_groups()
    {
        double[][] groups = [[1, 4, 2], [3, 8, 9, 5, 5], [7, 6]];
        var options = new KruskalWallisOptions { Method = PValueMethod.MonteCarlo };
        KruskalWallis.Test(groups.Reverse(), options).PValue.Should().Be(KruskalWallis.Test(groups, options).PValue);
    }

    [Fact]
    public void A_missing_label_drops_its_row()
    {
        string?[] labels = ["a", "a", null, "b", "b"];
        KruskalWallis.Test([1, 2, 3, 4, 5], labels, new() { NaNPolicy = NaNPolicy.Omit })
            .Should().Be(KruskalWallis.Test([1, 2, 4, 5], ["a", "a", "b", "b"]) with { Omitted = 1 });
        FluentActions.Invoking(() => KruskalWallis.Test([1, 2, 3, 4, 5], labels))
            .Should().Throw<ArgumentException>().WithMessage("labels[2] is NaN or null*");
    }

    [Fact]
    public void Groups_of_one_value_each_say_nothing() => KruskalWallis.Test(Draws.Run(50).Chunk(1)).PValue.Should().Be(1);

    [Fact]
    public void Rare_events_are_not_left_to_the_limit_law()
    {
        // The lone event falls in the group of 10 with probability 10/4010; the χ² law says 3e-87.
        KruskalWallisResult result = KruskalWallis.Test<double>([[1, .. new double[9]], .. Enumerable.Repeat(new double[200], 20)]);
        result.PValue.Should().BeApproximately(10.0 / 4010, 4 * Math.Sqrt(10.0 / 4010 / 9999));
    }

    [Fact]
    public void Bad_groups_are_named()
    {
        (string Message, Func<object> Call)[] calls =
        [
            ("At least two groups*labels has 1*", () => KruskalWallis.Test([1, 2], ["a", "a"])),
            ("At least two groups*groups has 0*", () => KruskalWallis.Test(Array.Empty<double[]>())),
            ("groups[1] is empty*", () => KruskalWallis.Test([[1.0], [], [2.0]])),
            ("groups[1] is null*", () => KruskalWallis.Test([[1.0], null!])),
            ("Nothing is left of groups[0]*", () => KruskalWallis.Test([[double.NaN], [1.0], [2.0]], new() { NaNPolicy = NaNPolicy.Omit })),
            ("values has 3 values and labels has 2*", () => KruskalWallis.Test([1, 2, 3], ["a", "b"])),
            ("*look like a second sample*", () => KruskalWallis.Test([1.5, 2.5, 3.5], [4.5, 5.5, 6.5])),
            ("*look like a second sample*", () => KruskalWallis.Test([1, 2, 3], [4, 5, 6])),
            ("*look like a second sample*", () => KruskalWallis.Test([1.1, 2, 3, 4, 5], [6.5, 7, 8, 9, 9])),
            ("*whole rows*", () => KruskalWallis.Test(new[] { ("a", 1.0), ("b", 2.0) }.GroupBy(row => row.Item1))),
            ("groups[0] is a string*", () => KruskalWallis.Test(new[] { "low", "high" })),
        ];
        foreach ((string message, Func<object> call) in calls)
        {
            call.Should().Throw<ArgumentException>().WithMessage(message);
        }
    }
}

using Xunit.Abstractions;

namespace RankTests.Tests;

public class SteelDwassTests(ITestOutputHelper output)
{
    private static readonly int[][] Groups =
        [[12, 15, 15, 9, 20, 31, 7, 7], [11, 18, 25, 25, 14, 3, 8, 8], [17, 30, 25, 39, 31, 14, 22, 28, 36, 19]];

    private static readonly SteelDwassOptions Limit = new() { Method = PValueMethod.Asymptotic };

    // coin 1.4's wilcox_test for each z, then R's ptukey, and mvtnorm's pmvnorm.
    [Fact]
    public void The_limit_laws_are_Tukeys_and_Dunnetts()
    {
        SteelDwassResult<int> pairs = SteelDwass.Test(Groups, Limit);
        pairs.Comparisons.Select(pair => pair.Statistic).ShouldBeNear([0.105331261058686, -2.44723033967049, -2.54016796118446]);
        ShouldBe(pairs, 0.993901997482134, 0.0382620693120951, 0.0298092017847005);
        ShouldBe(SteelDwass.TestAgainst(Groups, 0, Limit), 0.991896711052919, 0.0271655356280056);
        SteelDwassOptions above = Limit with { Alternative = Alternative.Greater };
        ShouldBe(SteelDwass.TestAgainst(Groups, 0, above), 0.708018091699901, 0.0135828132574324);

        static void ShouldBe(SteelDwassResult<int> result, params double[] adjusted) => Assert.All(
            result.Comparisons.Zip(adjusted),
            pair => pair.First.AdjustedPValue.ShouldBeNear(pair.Second, 1e-9));
    }

    // kSamples 1.2: Steel.test for z, and its Steelnormal without the continuity correction.
    [Fact]
    public void Steels_test_agrees_with_kSamples()
    {
        int[][] groups = [[1, 4, 6, 9, 12, 13], [2, 10, 14, 17, 18], [8, 11, 15, 16, 19, 20, 21]];
        DunnComparison<int> largest = SteelDwass.TestAgainst(groups, 0, Limit with { Alternative = Alternative.Greater }).Comparisons[1];
        largest.Statistic.ShouldBeNear(2.2857142857142856);
        largest.AdjustedPValue.ShouldBeNear(0.020999613429413, 1e-6);
    }

    // So far out, two contrasts hardly ever pass the bound together, and Bonferroni's sum is the answer.
    [Theory]
    [InlineData(14)]
    [InlineData(35)]
    public void Far_tails_keep_their_digits(double z)
    {
        double one = 2 * MathNet.Numerics.Distributions.Normal.CDF(0, 1, -z);
        NormalMaxima.OfPairs(5, z).ShouldBeNear(10 * one, 1e-8);
        NormalMaxima.OfContrasts([new(0.5, 3), new(0.01, 1)], z, twoSided: true).ShouldBeNear(4 * one, 1e-8);
        NormalMaxima.OfContrasts([new(1 - 1e-9, 1)], z, twoSided: true).ShouldBeNear(one, 1e-8);
    }

    [Fact]
    public void A_pair_has_its_exact_p_value_whatever_the_other_groups_hold()
    {
        int[][] small = [[1, 2, 2, 5], [2, 6, 7, 7, 9], [3, 3, 4]];
        double[] pooled = [.. small[0], .. small[1]];
        double[] all =
            [.. Naive.Splits(pooled).Where(split => split.Chosen.Length == 4).Select(split => Naive.U(split.Chosen, split.Others))];
        DunnComparison<int> pair = SteelDwass.Test(small).Comparisons[0];
        pair.PValue.ShouldBeNear(Naive.PValue(all, Naive.U(pooled[..4], pooled[4..]), Alternative.TwoSided));
        pair.AdjustedPValue.Should().BeInRange(2 * pair.PValue, 3 * pair.PValue);

        int[][] changed = [small[0], small[1], [-50, 6, 90]];
        SteelDwass.Test(changed).Comparisons[0].Should().Be(pair);
        SteelDwass.TestAgainst(changed, 0).Comparisons[0].Should().Be(SteelDwass.TestAgainst(small, 0).Comparisons[0]);
    }

    [Fact]
    public void Tables_and_labels_give_the_result_of_lists()
    {
        FrequencyTable[] tables = [.. Groups.Select(group => FrequencyTable.Tally(group))];
        SteelDwass.Test(tables).Should().Be(SteelDwass.Test(Groups));
        string[] names = ["old", "new", "newer"];
        SteelDwassResult<string> against = SteelDwass.TestAgainst(names.Zip(tables).ToDictionary(), "old");
        against.Should().Be(SteelDwass.TestAgainst(names.Zip(Groups).ToDictionary(), "old"));
        against.Comparisons.Select(pair => (pair.First, pair.Second)).Should().Equal(("new", "old"), ("newer", "old"));
        Assert.Throws<ArgumentException>("control", () => SteelDwass.TestAgainst(Groups, 3));
        Assert.Throws<ArgumentException>("options", () => SteelDwass.Test(Groups, new() { Alternative = Alternative.Less }));
    }

    // A few rare values have so few outcomes that much of the level must go unused.
    [Theory]
    [Trait("Category", "Long")]
    [InlineData("untied", new[] { 20, 20, 20, 20 }, 0.035)]
    [InlineData("five-point", new[] { 30, 30, 30, 30 }, 0.035)]
    [InlineData("five-point", new[] { 1000, 15, 15, 15 }, 0.035)]
    [InlineData("95% zeros", new[] { 400, 400, 400, 400 }, 0.035)]
    [InlineData("95% zeros", new[] { 2000, 30, 30, 30 }, 0.01)]
    [InlineData("rare flags", new[] { 2000, 100, 100, 100 }, 0.005)]
    public void The_pairs_hold_their_level_together(string shape, int[] sizes, double least)
    {
        double[] rates = Level.Rates(output, $"{shape}, {string.Join(" v ", sizes)}", 1500, random =>
        {
            double[][] groups = [.. sizes.Select(n => random.Shaped(n, shape, 0))];
            static bool Rejects(SteelDwassResult<int> result) => result.Comparisons.Any(pair => pair.AdjustedPValue <= 0.05);
            return [Rejects(SteelDwass.Test(groups)), Rejects(SteelDwass.TestAgainst(groups, 0)), Rejects(SteelDwass.Test(groups, Limit))];
        });
        Assert.All(rates[..2], rate => rate.Should().BeInRange(least, 0.065));
    }
}

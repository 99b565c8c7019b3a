using CsCheck;
using Xunit.Abstractions;

namespace RankTests.Tests;

public class OtherBlockTests(ITestOutputHelper output)
{
    // Conover's sales of five brands of lotion in seven stores, from the help page of R's quade.test.
    private static readonly int[][] Sales =
    [
        [5, 4, 7, 10, 12], [1, 3, 1, 0, 2], [16, 12, 22, 22, 35], [5, 4, 3, 5, 4],
        [10, 9, 7, 13, 10], [19, 18, 28, 37, 58], [10, 7, 6, 8, 7],
    ];

    private static readonly SkillingsMackOptions Gappy = new() { NaNPolicy = NaNPolicy.Omit };

    private static Gen<double[][]> SmallBlocks => Gen.Int[2, 4].SelectMany(k => Property.Sample(k, k).Array[1, k == 4 ? 2 : 4]);

    // R 4.2's quade.test.
    [Fact]
    public void Quades_test_agrees_with_R()
    {
        var limit = new QuadeOptions { Method = PValueMethod.Asymptotic };
        QuadeResult result = Quade.Test(Sales, limit);
        result.Statistic.ShouldBeNear(3.82925158417537);
        result.PValue.ShouldBeNear(0.0151890200732746, 1e-11);
        (result.DegreesOfFreedom, result.ErrorDegreesOfFreedom).Should().Be((4, 24));
        Quade.Test(Enumerable.Range(0, 2000).Select(i => new[] { i % 7, i * 3 % 11 % 7, i * 5 % 13 % 7 }), limit)
            .PValue.ShouldBeNear(2.31057560899279e-16, 1e-9);
    }

    [Fact]
    public void Quades_exact_p_value_is_that_of_all_orders_within_blocks() => SmallBlocks.Holds(
        blocks =>
        {
            int k = blocks[0].Length;
            double[] weights = Naive.MidRanks([.. blocks.Select(block => block.Max() - block.Min())]);
            (int[], double[]) Scored(double[] block, int b) =>
                ([.. Enumerable.Range(0, k)], [.. Naive.MidRanks(block).Select(rank => rank * weights[b])]);
            QuadeResult result = Quade.Test(blocks);
            result.PValue.ShouldBeNear(new NaiveStrata([.. blocks.Select(Scored)], k).Squares().PValue);
            result.MeanRanks.ShouldBeNear(
                [.. Enumerable.Range(0, k).Select(j => blocks.Select(Scored).Sum(block => block.Item2[j]) / weights.Sum())]);
        },
        cases: 40);

    // With two treatments it is the signed-rank test in which zeros keep their ranks.
    [Theory]
    [InlineData("one decimal", 40, PValueMethod.Exact, 1e-10)]
    [InlineData("one decimal", 600, PValueMethod.Auto, 0.2)]
    [InlineData("95% zeros", 900, PValueMethod.Auto, 0.2)]
    public void With_two_treatments_it_is_Pratts_test(string shape, int n, PValueMethod method, double tolerance)
    {
        (double[] x, double[] y) = (new Random(1).Shaped(n, shape, 0.5), new Random(2).Shaped(n, shape, 0));
        double pratt = WilcoxonSignedRank.TestPaired(x, y, new() { Zeros = ZeroMethod.Pratt, Method = PValueMethod.Exact }).PValue;
        Quade.Test(x.Zip(y, (a, b) => new[] { a, b }), new() { Method = method }).PValue.ShouldBeNear(pratt, tolerance);
    }

    [Fact]
    public void Ranges_are_those_of_the_decimals_typed_and_agreement_has_no_F()
    {
        QuadeResult typed = Quade.Test([[22.0, 22.3], [22.1, 22.4], [0.5, 0.8]]);
        typed.Should().Be(Quade.Test([[220, 223], [221, 224], [5, 8]]));
        (typed.Statistic, typed.PValue).Should().Be((null, 0.25));
        Quade.Test([[1, 2, 3], [4, 5, 6]], new() { Method = PValueMethod.Asymptotic }).PValue.Should().BePositive();
        Assert.Throws<ArgumentException>("blocks", () => Quade.Test([["a", "b"], ["b", "c"]]));
        Assert.Throws<ArgumentException>("blocks", () => Quade.Test([[double.MinValue, double.MaxValue]]));
    }

    [Fact]
    public void Skillings_and_Macks_exact_p_value_is_that_of_all_orders_within_blocks() => Gen.Select(SmallBlocks, Gen.Int).Holds(
        trial =>
        {
            var random = new Random(trial.Item2);
            double[][] blocks =
                [.. trial.Item1.Select(block => block.Select((value, j) => j > 0 && random.Next(3) == 0 ? double.NaN : value).ToArray())];
            static (int[], double[]) Scored(double[] block)
            {
                int[] present = [.. Enumerable.Range(0, block.Length).Where(j => !double.IsNaN(block[j]))];
                double[] ranks = Naive.MidRanks([.. present.Select(j => block[j])]);
                return (present, [.. ranks.Select(rank => rank * Math.Sqrt(12.0 / (present.Length + 1)))]);
            }

            (double q, int freedom, double p) = new NaiveStrata([.. blocks.Select(Scored)], blocks[0].Length).Squares();
            SkillingsMackResult result = SkillingsMack.Test(blocks, Gappy);
            result.Statistic.Should().BeApproximately(q, 1e-9);
            result.PValue.ShouldBeNear(p, 1e-10);
            (result.DegreesOfFreedom, result.Omitted).Should().Be((freedom, blocks.Sum(block => block.Count(double.IsNaN))));
        },
        cases: 60);

    // Without ties a balanced incomplete design gives Durbin's statistic, 12 (t − 1) Σ (R − r (k + 1)/2)² / (r t (k² − 1)).
    // Here 7 treatments are each in 3 blocks of 3, and their totals of ranks are 8, 9, 4, 3, 5, 6 and 7.
    [Fact]
    public void A_balanced_design_gives_Durbins_statistic_and_a_complete_one_Friedmans()
    {
        int[] ranks = [2, 3, 1, 3, 1, 2, 2, 1, 3, 1, 2, 3, 3, 1, 2, 3, 1, 2, 3, 1, 2];
        char[] treatments = [.. "abdbcecdfdegaefbfgacg"];
        int[] blocks = [.. Enumerable.Range(0, 21).Select(i => i / 3)];
        SkillingsMackResult result = SkillingsMack.Test(ranks, treatments, blocks);
        result.Statistic.ShouldBeNear(12.0 * 6 * (4 + 9 + 4 + 9 + 1 + 0 + 1) / (3 * 7 * 8));
        (result.DegreesOfFreedom, result.Blocks, result.Size, result.Omitted).Should().Be((6, 7, 21, 0));
        result.Labels.Zip(result.Z).MaxBy(treatment => treatment.Second).First.Should().Be("b");
        Assert.Throws<ArgumentException>("blocks", () => Friedman.Test(ranks, treatments, blocks))
            .Message.Should().Contain("SkillingsMack");

        SkillingsMack.Test(Sales).Statistic.ShouldBeNear(Friedman.Test(Sales).Statistic);
    }

    [Fact]
    public void Treatments_that_never_meet_are_not_compared()
    {
        double?[][] apart = [[1, 2, null, null, 7], [1, 2, null, null, null], [null, null, 4, 3, null], [null, null, 4, 3, null]];
        Assert.Throws<ArgumentException>("blocks", () => SkillingsMack.Test(apart)).Message.Should().StartWith("blocks[0][2] is NaN");
        apart[0][4] = null;
        SkillingsMackResult result = SkillingsMack.Test(apart, Gappy);
        (result.DegreesOfFreedom, result.Z[4]).Should().Be((2, null));
        result.PValue.ShouldBeNear(0.25);
    }

    [Theory]
    [Trait("Category", "Long")]
    [InlineData("untied", 50)]
    [InlineData("five-point", 50)]
    [InlineData("95% zeros", 800)]
    public void They_hold_their_level(string shape, int n)
    {
        double[] rates = Level.Rates(output, $"{shape}, {n} blocks of 4", 2000, random =>
        {
            double[][] blocks = [.. Enumerable.Range(0, n).Select(b => random.Shaped(4, shape, 0.2 * (b % 3)))];
            IEnumerable<IEnumerable<double>> gappy = blocks.Select(block => block.Select(value => random.Next(4) > 0 ? value : double.NaN));
            return [Quade.Test(blocks).PValue <= 0.05, SkillingsMack.Test(gappy, Gappy).PValue <= 0.05];
        });
        Assert.All(rates, rate => rate.ShouldBeNominal());
    }
}

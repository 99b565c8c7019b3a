using CsCheck;
using Xunit.Abstractions;

namespace RankTests.Tests;

public class AfterFriedmanTests(ITestOutputHelper output)
{
    private static readonly int[][] Untied =
        [[3, 4, 5, 9], [2, 1, 7, 8], [6, 2, 4, 9], [1, 5, 3, 2], [2, 3, 9, 4], [5, 1, 2, 8], [1, 2, 4, 3]];

    private static readonly int[][] Tied =
        [[1, 1, 2, 3], [2, 1, 3, 3], [1, 2, 2, 2], [3, 3, 3, 3], [1, 3, 2, 4], [2, 2, 1, 3], [1, 1, 1, 2]];

    private static Gen<double[][]> SmallBlocks =>
        Gen.Int[2, 4].SelectMany(k => Property.Sample(k, k).Array[1, k == 4 ? 3 : 4]);

    // SciPy 1.10's page_trend_test, exact and asymptotic. It is one-sided.
    [Fact]
    public void Pages_test_agrees_with_SciPy()
    {
        PageTrendResult result = PageTrend.Test(Untied, new() { Alternative = Alternative.Greater });
        (result.Statistic, result.Method).Should().Be((197, PValueMethod.Exact));
        result.PValue.ShouldBeNear(0.00164118105273951);
        PageTrend.Test(Untied, new() { Alternative = Alternative.Greater, Method = PValueMethod.Asymptotic }).PValue
            .ShouldBeNear(0.001985374958259417);
    }

    // coin 1.4: friedman_test with an ordered factor, and the Tukey contrasts of symmetry_test on ranks within blocks.
    [Fact]
    public void With_ties_the_statistics_are_coins()
    {
        PageTrend.Test(Tied).Z.ShouldBeNear(3.05159710610021);
        Friedman.ComparePairs(Tied).Comparisons.Select(pair => -pair.Statistic).ShouldBeNear(
            [0.74230748895809, 1.11346123343714, 3.09294787065871, 0.371153744479045, 2.35064038170062, 1.97948663722157]);
    }

    [Fact]
    public void Exact_p_values_are_those_of_all_orders_within_blocks() => Gen.Select(SmallBlocks, Gen.Enum<Alternative>()).Holds(
        trial =>
        {
            (double[][] blocks, Alternative alternative) = trial;
            double Truth(Func<double[], double> part) => Naive.PValue(
                blocks.Aggregate(
                    (double[])[0],
                    (sums, block) =>
                        [.. Naive.Permutations(Naive.MidRanks(block)).SelectMany(order => sums.Select(sum => sum + part(order)))]),
                blocks.Sum(block => part(Naive.MidRanks(block))),
                alternative);
            static double L(double[] ranks) => ranks.Select((rank, place) => rank * (place + 1)).Sum();
            PageTrendResult page = PageTrend.Test(blocks, new() { Alternative = alternative });
            page.Statistic.Should().Be(blocks.Sum(block => L(Naive.MidRanks(block))));
            page.PValue.ShouldBeNear(Truth(L));
            DunnResult<int> pairs = Friedman.ComparePairs(blocks, new() { Alternative = alternative });
            Assert.All(pairs.Comparisons, pair => pair.PValue.ShouldBeNear(Truth(ranks => ranks[pair.First] - ranks[pair.Second])));
            pairs.Comparisons.Select(pair => pair.AdjustedPValue)
                .Should().Equal(PValues.Adjust(pairs.Comparisons.Select(one => one.PValue)));
        },
        cases: 60);

    [Fact]
    public void Long_rows_keep_their_labels_and_Page_puts_them_in_order()
    {
        var rows = new Random(1)
            .Shuffled(Tied.SelectMany((block, b) => block.Select((value, t) => (Value: value, Dose: 10 * t, Block: b))));
        int[] values = [.. rows.Select(row => row.Value)];
        int[] doses = [.. rows.Select(row => row.Dose)];
        int[] days = [.. rows.Select(row => row.Block)];
        PageTrendResult page = PageTrend.Test(values, doses, days);
        page.Should().Be(PageTrend.Test(Tied));
        page.Labels.Should().Equal("0", "10", "20", "30");

        string[] names = [.. doses.Select(dose => $"d{dose}")];
        Assert.Throws<ArgumentException>("treatments", () => PageTrend.Test(values, names, days));
        Assert.Throws<ArgumentException>("control", () => Friedman.CompareAgainst(values, names, days, "none"));
        DunnComparison<string> highest = Friedman.CompareAgainst(values, names, days, "d0").Comparisons.Single(pair => pair.First == "d30");
        DunnComparison<int> byPosition = Friedman.CompareAgainst(Tied, 0).Comparisons[2];
        (highest.Second, highest.Size, highest.Statistic, highest.AdjustedPValue)
            .Should().Be(("d0", 7, byPosition.Statistic, byPosition.AdjustedPValue));
        highest.Statistic.Should().BePositive();
    }

    // Against laws that are counted block by block. With 13 treatments or more, the default cannot count them.
    [Theory]
    [Trait("Category", "Long")]
    [InlineData("untied", 5, 200)]
    [InlineData("five-point", 8, 90)]
    [InlineData("95% zeros", 4, 2500)]
    [InlineData("rare flags", 6, 6000)]
    [InlineData("untied", 14, 2)]
    [InlineData("untied", 14, 15)]
    [InlineData("95% zeros", 14, 60)]
    public void Defaults_keep_the_promise(string shape, int k, int n)
    {
        List<double> factors = [];
        Dictionary<string, double[]> known = [];
        for (int seed = 0; seed < 7; seed++)
        {
            var random = new Random(seed);
            double rise = seed * (shape is "untied" or "five-point" ? 3.6 : 7) / Math.Sqrt(n * k);
            double[][] blocks = [.. Enumerable.Range(0, n).Select(_ => random.Series(k, shape, j => rise * j / k))];
            int[][] ranks = [.. blocks.Where(block => block.Distinct().Count() > 1).Select(Doubled)];
            int[] contrast = [0, .. Enumerable.Repeat(1, k - 2), 2];
            (TestResult Result, int[] Weights)[] tests =
                [(PageTrend.Test(blocks), [.. Enumerable.Range(0, k)]), (Friedman.CompareAgainst(blocks, 0).Comparisons[^1], contrast)];
            foreach ((TestResult result, int[] weights) in tests)
            {
                double[] LawOf(int[] block) =>
                    string.Join(' ', weights.Concat(block.Order())) is var key && known.TryGetValue(key, out var law)
                        ? law
                        : known[key] = Deal(weights, block);
                double[] all = ranks.Select(LawOf).Aggregate(Convolve);
                int sum = ranks.Sum(block => block.Zip(weights, (rank, weight) => rank * weight).Sum());
                double truth = Math.Min(1, 2 * Math.Min(all[sum..].Sum(), all[..(sum + 1)].Sum()));
                factors.Add(truth < 1e-10 ? 1 : Math.Exp(Math.Abs(result.LogPValue - Math.Log(truth))));
                factors[^1].Should().BeLessThanOrEqualTo(truth < 1e-4 ? 2 : 1.25, "{0} should be {1}", result, truth);
            }
        }

        output.WriteLine($"{shape}, {n} blocks of {k}: {factors.Max():0.00}");
    }

    [Theory]
    [Trait("Category", "Long")]
    [InlineData("untied", 30)]
    [InlineData("five-point", 30)]
    [InlineData("95% zeros", 600)]
    public void They_hold_their_level_and_the_pairs_do_together(string shape, int n)
    {
        double[] rates = Level.Rates(output, $"{shape}, {n} blocks of 4", 1500, random =>
        {
            double[][] blocks = [.. Enumerable.Range(0, n).Select(_ => random.Shaped(4, shape, 0))];
            DunnResult<int> pairs = Friedman.ComparePairs(blocks);
            return [PageTrend.Test(blocks).PValue <= 0.05, pairs.Comparisons.Any(pair => pair.AdjustedPValue <= 0.05)];
        });
        rates[0].ShouldBeNominal();
        rates[1].Should().BeInRange(0.02, 0.06);
    }

    private static int[] Doubled(double[] block) =>
        Naive.MidRanks(block) is var ranks ? [.. ranks.Select(rank => (int)(2 * (rank - ranks.Min())))] : [];

    // The chance of each Σ weight × score, by dealing the scores to the weights in turn, for every set of those already dealt.
    private static double[] Deal(int[] weights, int[] scores)
    {
        int top = weights.Order().Zip(scores.Order(), (weight, score) => weight * score).Sum();
        Dictionary<int, double[]> ways = new() { [0] = [1, .. new double[top]] };
        foreach ((int dealt, int weight) in weights.Index())
        {
            Dictionary<int, double[]> next = [];
            foreach ((int used, double[] law) in ways)
            {
                foreach (var tie in Enumerable.Range(0, scores.Length).Where(j => (used >> j & 1) == 0).GroupBy(j => scores[j]))
                {
                    int set = used | (1 << tie.First());
                    double[] to = next.TryGetValue(set, out double[]? found) ? found : next[set] = new double[top + 1];
                    double chance = (double)tie.Count() / (scores.Length - dealt);
                    for (int sum = weight * tie.Key; sum <= top; sum++)
                    {
                        to[sum] += chance * law[sum - (weight * tie.Key)];
                    }
                }
            }

            ways = next;
        }

        return ways.Values.Single();
    }

    private static double[] Convolve(double[] a, double[] b)
    {
        var sum = new double[a.Length + b.Length - 1];
        foreach ((int j, double chance) in b.Index().Where(term => term.Item > 0))
        {
            for (int i = 0; i < a.Length; i++)
            {
                sum[i + j] += a[i] > 1e-100 ? a[i] * chance : 0;
            }
        }

        return sum;
    }
}

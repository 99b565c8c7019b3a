using CsCheck;

namespace RankTests.Tests;

/// <summary>Exact p-values by name, past visiting every arrangement.</summary>
public class CountingTests
{
    private static readonly Gen<int[][]> Tables = Gen.Select(Gen.Int[3, 4], Gen.Int[2, 3])
        .SelectMany((rows, columns) => Gen.Int[1, 9].Array[columns].Array[rows]);

    private static Counted Counter => new(mostSteps: 1e9);

    [Fact]
    public void Every_statistic_of_a_table_is_counted() => Tables.Holds(
        table =>
        {
            const PValueMethod Exact = PValueMethod.Exact;
            int[][] groups = Array.ConvertAll(table, Draws.Values);
            (int[] x, int[] y) = Draws.Pairs(table);
            var of = new TableStatistics(table);
            void ShouldBe(TestResult result, double p) => result.PValue.ShouldBeNear(p, 1e-4);

            ShouldBe(Dunn.Test(groups, new() { Method = Exact }).Comparisons[0], Counter.OverTables(table, of.Dunn).TwoSided);
            ShouldBe(Spearman.Test(x, y, new() { Method = Exact }), Counter.OverTables(table, of.Spearman).TwoSided);
            ShouldBe(Kendall.Test(x, y, new() { Method = Exact }), Counter.OverTables(table, TableStatistics.Kendall).TwoSided);
            ShouldBe(
                BrunnerMunzel.Test(groups[0], groups[1], new() { Method = Exact }),
                Counter.OverTables(table[..2], new TableStatistics(table[..2]).BrunnerMunzel).TwoSided);
        },
        cases: 12);

    // The share of subsets by their sum, in the way of R's ansari.test.
    [Theory]
    [InlineData(RankScores.AnsariBradley, 100, 100)]
    [InlineData(RankScores.Mood, 40, 35)]
    public void Whole_scores_are_counted_by_their_sums(RankScores kind, int m, int n)
    {
        var random = new Random(1);
        double[] pooled = [.. random.Shaped(m, "untied", 0, 2.5), .. random.Shaped(n, "untied", 0)];
        int[] scores = [.. Naive.MidRanks(pooled)
            .Select(rank => (int)Math.Pow(Math.Abs((2 * rank) - m - n - 1), kind == RankScores.Mood ? 2 : 1))];
        double[][] ways = [.. Enumerable.Range(0, m + 1).Select(_ => new double[scores.Sum() + 1])];
        ways[0][0] = 1;
        foreach ((int seen, int score) in scores.Index())
        {
            for (int taken = Math.Min(m, seen + 1); taken > 0; taken--)
            {
                for (int sum = score; sum < ways[taken].Length; sum++)
                {
                    ways[taken][sum] += ways[taken - 1][sum - score];
                }
            }
        }

        LinearRank.Test(pooled.AsSpan(..m), pooled.AsSpan(m..), new() { Scores = kind, Method = PValueMethod.Exact })
            .PValue.ShouldBeNear(2 * ways[m][scores[..m].Sum()..].Sum() / ways[m].Sum(), 1e-10);
    }

    // The zeros share a score that is a fraction, so the lattice is very fine. A third of all samples are like this one.
    [Fact]
    public void Rounding_does_not_part_a_sum_from_itself()
    {
        double[] y = [.. new double[1517], .. Draws.Run(631)];
        var options = new LinearRankOptions { Scores = RankScores.AnsariBradley, Method = PValueMethod.Exact };
        double Tail(Alternative side) => LinearRank.Test(new double[3], y, options with { Alternative = side }).PValue;

        (Tail(Alternative.Less) + Tail(Alternative.Greater) - 1)
            .ShouldBeNear(Math.Exp(Naive.LogRatio(Naive.Binomial(1520, 3), Naive.Binomial(2151, 3))), 1e-2);
    }

    // Only one split is as extreme as the 100 ranks furthest from the middle.
    [Fact]
    [Trait("Category", "Long")]
    public void Mood_is_counted_at_100_v_100() => LinearRank
        .Test([.. Draws.Run(50), .. Draws.Run(50, 151)], Draws.Run(100, 51),
            new() { Scores = RankScores.Mood, Method = PValueMethod.Exact })
        .LogPValue.ShouldBeNear(Naive.LogRatio(2, Naive.Binomial(200, 100)), 1e-10);

    // The identity and the n − 1 swaps of neighbours.
    [Theory]
    [InlineData(10)]
    [InlineData(16)]
    public void Spearman_without_ties_is_counted(int n) => Spearman
        .Test(Draws.Run(n), [2, 1, .. Draws.Run(n - 2, 3)], new() { Method = PValueMethod.Exact })
        .LogPValue.ShouldBeNear(Math.Log(2 * n) - Draws.Run(n).Sum(Math.Log), 1e-10);

    [Theory]
    [InlineData(300)]
    [InlineData(50_000)]
    public void Kendall_without_ties_is_exact_at_any_size(int n)
    {
        KendallResult result = Kendall.Test(Draws.Run(n), [2, 1, .. Draws.Run(n - 2, 3)], new() { Method = PValueMethod.Exact });
        result.LogPValue.ShouldBeNear(Math.Log(2 * n) - Draws.Run(n).Sum(Math.Log), 1e-10);
    }

    [Fact]
    [Trait("Category", "Long")]
    public void The_inversions_of_many_values_are_those_of_a_sum_of_uniform_counts()
    {
        const int N = 150;
        Dictionary<long, double> law = Counter.OfSum(Enumerable.Range(1, N)
            .Select(size => Enumerable.Range(0, size).ToDictionary(count => (long)count, _ => 1.0 / size)));
        var inversions = new UntiedInversions([.. Enumerable.Repeat(1L, N)]);
        foreach (int most in (int[])[0, 40, 2000, 4500, 5500, 7000])
        {
            inversions.AtMost(most, default).Value.ShouldBeNear(law.Where(one => one.Key <= most).Sum(one => one.Value), 1e-9);
        }
    }

    // Each new value multiplies the generating function by 1 + z + … + z^(size − 1). Here z is scaled so that nothing overflows.
    [Theory]
    [InlineData(3000, 3)]
    [InlineData(3000, 60)]
    [InlineData(3000, 2500)]
    public void So_they_are_near_the_end_of_their_range(int n, int most)
    {
        double z = most / (most + (double)n);
        double[] ways = [1, .. new double[most]];
        double log = 0;
        for (int size = 2; size <= n; size++)
        {
            double[] before = [.. ways];
            double last = Math.Pow(z, size);
            for (int k = 0; k <= most; k++)
            {
                ways[k] = ((1 - z) * (before[k] - (k >= size ? last * before[k - size] : 0))) + (k > 0 ? z * ways[k - 1] : 0);
            }

            log -= Math.Log((1 - z) * size);
        }

        double tail = ways.Select((count, k) => count * Math.Pow(z, most - k)).Sum();
        new UntiedInversions([.. Enumerable.Repeat(1L, n)]).AtMost(most, default).Log
            .Should().BeApproximately(log + Math.Log(tail) - (most * Math.Log(z)), 1e-8);
    }

    // Their ties differ, and so do the steps of their rank sums, but all are multiples of a half.
    [Fact]
    public void Dozens_of_tied_strata_are_counted()
    {
        var random = new Random(1);
        double[][] strata = [.. Enumerable.Range(0, 48)
            .Select(_ => (double[])[.. random.Shaped(5, "five-point", 0.4), .. random.Shaped(5, "five-point", 0)])];
        long[][] ranks = [.. strata.Select(stratum => Array.ConvertAll(Naive.MidRanks(stratum), rank => (long)(2 * rank)))];
        int[] labels = Draws.Values([.. strata.Select(_ => 5)]);
        double[] Values(Range part) => [.. strata.SelectMany(stratum => stratum[part])];
        long observed = ranks.Sum(of => of[..5].Sum());
        double upper = Counter.OfSum(ranks.Select(of => Counter.OfSample(of, 5))).Where(one => one.Key >= observed).Sum(one => one.Value);

        VanElteren.Test(Values(..5), labels, Values(5..), labels, new() { Method = PValueMethod.Exact })
            .PValue.ShouldBeNear(2 * upper, 1e-10);
    }

    [Fact]
    public void Strata_and_blocks_are_convolved()
    {
        // Five strata of 1 v 49 have one event each, and two fall to x.
        int[] y = [.. Enumerable.Range(0, 5 * 49).Select(i => i % 49 == 0 && i >= 2 * 49 ? 1 : 0)];
        int[] strata = Draws.Values([49, 49, 49, 49, 49]);
        VanElteren.Test([1, 1, 0, 0, 0], [0, 1, 2, 3, 4], y, strata, new() { Method = PValueMethod.Exact })
            .PValue.ShouldBeNear(2 * (1 - Math.Pow(0.98, 5) - (0.1 * Math.Pow(0.98, 4))), 1e-10);

        // Two treatments make a sign test.
        int[][] blocks = [.. Enumerable.Repeat<int[]>([1, 0], 45), .. Enumerable.Repeat<int[]>([0, 1], 20)];
        Friedman.Test(blocks, new() { Method = PValueMethod.Exact })
            .PValue.ShouldBeNear(2 * MathNet.Numerics.Distributions.Binomial.CDF(0.5, 65, 20), 1e-10);
    }

    [Theory]
    [InlineData("untied", 2)]
    [InlineData("one decimal", 4)]
    [InlineData("95% zeros", 6)]
    [InlineData("zeros between signs", 5)]
    public void The_transform_of_a_tiny_sample_is_its_count(string shape, int size)
    {
        double[] values = new Random(1).Shaped(1000, shape, 0);
        long[] ranks = [.. Naive.MidRanks(values).Select(rank => (long)(2 * rank) - 1001)];
        KeyValuePair<long, double>[] law = [.. Counter.OfSample(ranks, size).OrderBy(one => one.Key)];
        var scores = Urn.Of([.. ranks.Select(rank => (double)rank)], [], default);
        ITails tails = TinySample.Way(Pairing.OfSample(size, scores), deviation: 1).Law(default);
        foreach (int place in (int[])[0, 1, 9, 100, law.Length / 2, law.Length - 100, law.Length - 3, law.Length - 1])
        {
            tails.AtMost(law[place].Key, default).Value.ShouldBeNear(law[..(place + 1)].Sum(one => one.Value), 1e-8);
            tails.AtLeast(law[place].Key, default).Value.ShouldBeNear(law[place..].Sum(one => one.Value), 1e-8);
        }
    }

    [Fact]
    public void A_tiny_sample_is_counted_against_a_large_tied_one()
    {
        double[] y = [1, .. Draws.Run(99_999)];
        WilcoxonRankSum.Test([1e6, 2e6], y, new() { Method = PValueMethod.Exact }).PValue.ShouldBeNear(4 / (100_002.0 * 100_001), 1e-9);
        WilcoxonRankSum.Test([-1, -2, -3, -4, -5], y, new() { Method = PValueMethod.Exact })
            .LogPValue.ShouldBeNear(Naive.LogRatio(2, Naive.Binomial(100_005, 5)), 1e-9);
        WilcoxonRankSum.Test([1e6, 2e6], y).PValue.ShouldBeNear(4 / (100_002.0 * 100_001), 1e-3);
    }
}

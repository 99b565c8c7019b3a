using CsCheck;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Xunit.Abstractions;

namespace RankTests.Tests;

public class StrataTests(ITestOutputHelper output)
{
    private static readonly int[] Values = [12, 15, 15, 9, 20, 31, 7, 7, 11, 18, 25, 25, 14, 3, 8, 8, 8, 21, 16, 30, 22, 5, 13, 19, 27, 10];
    private static readonly char[] Labels = [.. "aaaaaaaabbbbbbbbcccccccccc"];
    private static readonly int[] Strata = [1, 2, 3, 1, 2, 3, 1, 1, 1, 2, 3, 1, 2, 3, 1, 2, 1, 2, 3, 1, 2, 3, 1, 1, 2, 1];

    // coin 1.4's independence_test with blocks, on scores that R averaged within ties and strata. Its z for Ansari has the other sign.
    [Theory]
    [InlineData(RankScores.Wilcoxon, 3.74610860540623, 0.153653639658601, 1.771258315613, -0.92860364827768)]
    [InlineData(RankScores.VanDerWaerden, 3.88108349700892, 0.143626119461958, 1.81092026619798, -0.965695410017346)]
    [InlineData(RankScores.Mood, 0.173705347190091, 0.916812156322915, 0.0518623328560192, -0.292539979323166)]
    [InlineData(RankScores.AnsariBradley, 0.261049663224721, 0.877634699593503, 0.243001692050727, -0.466538321464844)]
    public void The_statistics_are_coins(RankScores scores, double q, double p, double ofDoses, double ofTwo)
    {
        var options = new LinearRankOptions { Scores = scores, Method = PValueMethod.Asymptotic };
        LinearRankGroupsResult groups = LinearRank.TestGroups(Values, Labels, Strata, options);
        groups.Statistic.ShouldBeNear(q, 1e-11);
        groups.PValue.ShouldBeNear(p, 1e-11);
        groups.Labels.Should().Equal("a", "b", "c");
        LinearRank.TestCoefficients(Values, Labels.Select(label => Math.Pow(label - 'a' + 1, 2)), Strata, options)
            .Z.ShouldBeNear(ofDoses, 1e-11);
        LinearRank.Test(Values.Take(8), Strata.Take(8), Values.Skip(8), Strata.Skip(8), options)
            .Z.ShouldBeNear(ofTwo, 1e-11);
    }

    [Fact]
    public void Exact_p_values_are_those_of_all_orders_within_strata() => Gen.Select(Gen.Int, Gen.Enum<Alternative>()).Holds(
        trial =>
        {
            var random = new Random(trial.Item1);
            int[] strata = [0, 0, 0, 0, 1, 1, 1, 2, 2, 3];
            int[] groups = random.Shuffled([0, 1, 2, .. random.GetItems([0, 1, 2, 3], 7)]);
            double[] values = random.Draw(10, trial.Item1 % 2 == 0 ? "Poisson" : "one decimal");
            static double Score(int rank, int size) => Math.Sqrt(rank) / size;
            (int[], double[]) Scored(int stratum)
            {
                double[] own = [.. values.Where((_, i) => strata[i] == stratum)];
                double Mean(double value) => Enumerable.Range(own.Count(v => v < value) + 1, own.Count(v => v == value))
                    .Average(rank => Score(rank, own.Length));
                return ([.. groups.Where((_, i) => strata[i] == stratum)], [.. own.Select(Mean)]);
            }

            var naive = new NaiveStrata([.. Enumerable.Range(0, 4).Select(Scored)], 4);
            var options = new LinearRankOptions { Scores = RankScores.Custom, ScoreOfRank = Score };
            LinearRankGroupsResult result = LinearRank.TestGroups(values, groups, strata, options);
            (double q, int freedom, double p) = naive.Squares();
            result.Statistic.Should().BeApproximately(q, 1e-9);
            (result.DegreesOfFreedom, result.Method).Should().Be((freedom, PValueMethod.Exact));
            result.PValue.ShouldBeNear(p, 1e-10);

            options = options with { Alternative = trial.Item2 };
            double Truth(double[] coefficients)
            {
                var c = Vector<double>.Build.Dense(coefficients);
                return Naive.PValue([.. naive.All.Select(totals => totals * c)], naive.Totals * c, trial.Item2);
            }

            double[] doses = [0, 1, 2.5, 7];
            LinearRank.TestCoefficients(values, groups.Select(g => doses[g]), strata, options).PValue.ShouldBeNear(Truth(doses), 1e-10);
            T[] Of<T>(T[] column, bool first) => [.. column.Where((_, i) => groups[i] < 2 == first)];
            LinearRank.Test(Of(values, true), Of(strata, true), Of(values, false), Of(strata, false), options)
                .PValue.ShouldBeNear(Truth([1, 1, 0, 0]), 1e-10);
        },
        cases: 40);

    [Fact]
    public void Wilcoxon_scores_give_van_Elteren_and_one_stratum_gives_Kruskal_Wallis()
    {
        VanElterenResult named = VanElteren.Test(Values.Take(8), Strata.Take(8), Values.Skip(8), Strata.Skip(8));
        LinearRankResult general = LinearRank.Test(Values.Take(8), Strata.Take(8), Values.Skip(8), Strata.Skip(8));
        (general.Statistic, general.PValue).Should().Be((named.Statistic, named.PValue));
        LinearRank.TestGroups(Values, Labels, new int[26]).Statistic.ShouldBeNear(KruskalWallis.Test(Values, Labels).Statistic);
    }

    [Fact]
    public void A_simulation_owes_nothing_to_the_order_of_the_rows()
    {
        var options = new LinearRankOptions { Method = PValueMethod.MonteCarlo };
        int[] order = new Random(1).Shuffled(Enumerable.Range(0, 26));
        LinearRank.TestGroups(order.Select(i => Values[i]), order.Select(i => Labels[i]), order.Select(i => Strata[i]), options)
            .PValue.Should().Be(LinearRank.TestGroups(Values, Labels, Strata, options).PValue);
    }

    [Fact]
    public void Bad_input_is_named()
    {
        string?[] gappy = [null, .. Strata[1..].Select(stratum => $"s{stratum}")];
        Assert.Throws<ArgumentException>("strata", () => LinearRank.TestGroups(Values, Labels, gappy));
        Assert.Throws<ArgumentException>("strata", () => LinearRank.TestGroups(Values, Labels, Array.Empty<int>()));
        Assert.Throws<ArgumentException>("coefficients", () => LinearRank.TestCoefficients([1, 2], [1, 1 / 0.0], [1, 1]));
        Assert.Throws<ArgumentException>("options", () => LinearRank.Test([1], [1], [2], [1], new() { ContinuityCorrection = true }));
        var omit = new LinearRankOptions { NaNPolicy = NaNPolicy.Omit };
        LinearRank.TestGroups(Values, Labels, gappy, omit)
            .Should().Be(LinearRank.TestGroups(Values.Skip(1), Labels.Skip(1), Strata.Skip(1)) with { Omitted = 1 });
        LinearRank.TestCoefficients([1, 2, 3, 4], [1, double.NaN, 2, 3], [1, 1, 1, 1], omit)
            .Should().Be(LinearRank.TestCoefficients([1, 3, 4], [1, 2, 3], [1, 1, 1]) with { Omitted = 1 });
    }

    // Flags in strata of one size, where the first group gets more and more. The truth convolves the strata's tables of counts.
    [Theory]
    [Trait("Category", "Long")]
    [InlineData(6, 5, 5, 5, 0.3)]
    [InlineData(4, 3, 100, 100, 0.1)]
    [InlineData(5, 20, 1000, 1000, 0.01)]
    [InlineData(3, 4, 900, 900, 0.1)]
    [InlineData(40, 4, 4, 4, 0.2)]
    [InlineData(300, 1, 2, 3, 0.1)]
    public void Three_groups_keep_the_promise(int count, int small, int second, int third, double rate)
    {
        double worst = 1;
        for (int seed = 0; seed < 8; seed++)
        {
            var random = new Random(seed);
            double raised = rate + (seed * Math.Sqrt(rate * (1 - rate) / small / count));
            int[][] sizes = [.. Enumerable.Range(0, count).Select(s => new[] { small, second + (s % 2), third - (s % 2) })];
            (int Flag, int Group, int Stratum)[] rows = [.. sizes.SelectMany((own, s) => Draws.Values(own)
                .Select(g => (random.NextDouble() < (g == 0 ? raised : rate) ? 1 : 0, g, s)))];
            LinearRankGroupsResult result =
                LinearRank.TestGroups(rows.Select(row => row.Flag), rows.Select(row => row.Group), rows.Select(row => row.Stratum));
            double truth = TailOfFlags(sizes, rows);
            double factor = truth < 1e-10 ? 1 : Math.Exp(Math.Abs(result.LogPValue - Math.Log(truth)));
            factor.Should().BeLessThanOrEqualTo(truth < 1e-4 ? 2 : 1.25, "{0} should be {1}", result, truth);
            (truth >= 1e-10 || result.PValue < 1e-9).Should().BeTrue("{0} should be {1}", result, truth);
            worst = Math.Max(worst, factor);
        }

        output.WriteLine($"{count} strata of {small}, {second} and {third}: {worst:0.00}");
    }

    [Theory]
    [Trait("Category", "Long")]
    [InlineData("untied", 40)]
    [InlineData("five-point", 40)]
    [InlineData("95% zeros", 500)]
    public void They_hold_their_level_when_groups_follow_strata(string shape, int n)
    {
        double[] rates = Level.Rates(output, $"{shape}, 4 strata of {n}", 2000, random =>
        {
            int[] strata = [.. Enumerable.Range(0, 4 * n).Select(i => i / n)];
            double[] values = random.Series(4 * n, shape, i => 0.3 * strata[i]);
            int[] groups = [.. strata.Select(s => Math.Min(3, random.Next(3 + s)))];
            var options = new LinearRankOptions { Scores = RankScores.VanDerWaerden };
            return
            [
                LinearRank.TestGroups(values, groups, strata, options).PValue <= 0.05,
                LinearRank.TestCoefficients(values, groups.Select(g => (double)g), strata, options).PValue <= 0.05,
            ];
        });
        Assert.All(rates, rate => rate.ShouldBeNominal());
    }

    private static double TailOfFlags(int[][] sizes, (int Flag, int Group, int Stratum)[] rows)
    {
        Dictionary<(int, int), double> law = new() { [(0, 0)] = 1 };
        var means = Vector<double>.Build.Dense(2);
        var covariance = Matrix<double>.Build.Dense(2, 2);
        foreach (var stratum in rows.GroupBy(row => row.Stratum))
        {
            (int[] n, int flags, int total) = (sizes[stratum.Key], stratum.Sum(row => row.Flag), stratum.Count());
            var shares = Vector<double>.Build.Dense([(double)n[0] / total, (double)n[1] / total]);
            means += flags * shares;
            Matrix<double> ofOne = Matrix<double>.Build.DenseOfDiagonalVector(shares) - shares.OuterProduct(shares);
            covariance += flags * (total - flags) / (total - 1.0) * ofOne;
            double Chance(int a, int b) => Math.Exp(
                SpecialFunctions.BinomialLn(n[0], a) + SpecialFunctions.BinomialLn(n[1], b)
                + SpecialFunctions.BinomialLn(n[2], flags - a - b) - SpecialFunctions.BinomialLn(total, flags));
            Dictionary<(int, int), double> next = [];
            for (int a = 0; a <= Math.Min(flags, n[0]); a++)
            {
                for (int b = 0; b <= flags - a; b++)
                {
                    double chance = Chance(a, b);
                    foreach (((int x, int y), double before) in chance > 1e-25 ? law.Where(cell => cell.Value * chance > 1e-25) : [])
                    {
                        next[(x + a, y + b)] = next.GetValueOrDefault((x + a, y + b)) + (before * chance);
                    }
                }
            }

            law = next;
        }

        Matrix<double> inverse = covariance.Inverse();
        double Q((int X, int Y) counts)
        {
            Vector<double> excess = Vector<double>.Build.Dense([counts.X, counts.Y]) - means;
            return excess * inverse * excess;
        }

        double seen = Q((rows.Where(row => row.Group == 0).Sum(row => row.Flag), rows.Where(row => row.Group == 1).Sum(row => row.Flag)));
        return law.Where(cell => Q(cell.Key) >= seen - 1e-9).Sum(cell => cell.Value);
    }
}

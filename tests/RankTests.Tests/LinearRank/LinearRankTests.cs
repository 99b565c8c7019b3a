using CsCheck;
using MathNet.Numerics.Distributions;

namespace RankTests.Tests;

public class LinearRankTests
{
    private static Gen<LinearRankOptions> AnyOptions => Gen.Select(
        Gen.Enum<RankScores>(),
        Gen.Enum<Alternative>(),
        Gen.Enum<TwoSidedRule>(),
        (scores, alternative, rule) => new LinearRankOptions
        {
            Scores = scores,
            ScoreOfRank = scores == RankScores.Custom ? (rank, n) => Math.Sqrt(rank) + n : null,
            Alternative = alternative,
            TwoSidedRule = rule,
        });

    [Fact]
    public void Two_samples_match_every_split() => Gen.Select(Property.Sample(1, 6), Property.Sample(1, 5), AnyOptions).Holds(
        c =>
        {
            (double[] x, double[] y, LinearRankOptions options) = c;
            double[] scores = Scores([.. x, .. y], options.Scores);
            double[] all = [.. Naive.Splits(scores).Where(split => split.Chosen.Length == x.Length).Select(split => split.Chosen.Sum())];
            ShouldMatch(LinearRank.Test(x, y, options), all, scores[..x.Length].Sum(), options);
        },
        cases: 600);

    [Fact]
    public void Coefficients_match_every_permutation() => Gen.Select(Property.Rows(1, 6), AnyOptions).Holds(c =>
    {
        ((double[] values, double[] coefficients), LinearRankOptions options) = c;
        double[] all = [.. Naive.Permutations(Scores(values, options.Scores))
            .Select(scores => scores.Zip(coefficients, (a, b) => a * b / 1000).Sum())];
        ShouldMatch(LinearRank.TestCoefficients(values, coefficients.Select(b => b / 1000), options), all, all[0], options);
    });

    [Fact]
    public void Groups_match_every_permutation() => Gen.Select(Property.Sample(6, 6), AnyOptions).Holds(
        c =>
        {
            (double[] values, LinearRankOptions options) = (c.Item1, c.Item2 with { Alternative = default });
            int[] labels = [0, 1, 1, 2, 2, 2];
            double[] all = [.. Naive.Permutations(Scores(values, options.Scores)).Select(scores => Naive.Between(scores, labels))];
            LinearRankGroupsResult result = LinearRank.TestGroups(values, labels, options);
            result.Statistic.Should().BeApproximately(all[0], 1e-10);
            result.PValue.ShouldBeNear(Naive.PValue(all, all[0], Alternative.Greater));
        },
        cases: 100);

    [Fact]
    public void Wilcoxon_scores_give_the_rank_sum_and_Kruskal_Wallis_tests() =>
        Gen.Select(Property.Sample(2, 9), Property.Sample(2, 9)).Holds(c =>
    {
        (double[] x, double[] y) = c;
        foreach (PValueMethod method in new[] { PValueMethod.Exact, PValueMethod.Asymptotic })
        {
            // The same scores as a function go through the general engine.
            var builtIn = new LinearRankOptions { Method = method, ContinuityCorrection = true };
            WilcoxonRankSumResult expected = WilcoxonRankSum.Test(x, y, new() { Method = method });
            LinearRankOptions custom = builtIn with { Scores = RankScores.Custom, ScoreOfRank = (rank, _) => rank };
            foreach (LinearRankOptions options in new[] { builtIn, custom })
            {
                LinearRankResult result = LinearRank.Test(x, y, options);
                result.Statistic.Should().Be(expected.RankSum);
                result.PValue.ShouldBeNear(expected.PValue);
            }

            LinearRank.TestGroups([x[..2], y[..2], [1, 0]], new() { Method = method }).PValue
                .ShouldBeNear(KruskalWallis.Test([x[..2], y[..2], [1, 0]], new() { Method = method }).PValue);
        }
    });

    [Fact]
    public void Real_scores_are_exact_at_twenty_each()
    {
        double[] x = [.. Draws.Run(20).Select(i => Math.Sin(i) + 0.6)];
        double[] y = [.. Draws.Run(20).Select(i => Math.Cos(1.7 * i))];
        var options = new LinearRankOptions { Method = PValueMethod.Exact, Alternative = Alternative.Greater };

        // coin 1.4: normal_test, exact by the split-up algorithm.
        LinearRank.Test(x, y, options with { Scores = RankScores.VanDerWaerden }).PValue.ShouldBeNear(0.00128900516045671, 1e-7);

        // Against the big-integer count of the rank sum, through scores that the engine cannot tell from any others.
        var counts = BigCounts.UntiedRankSum(20, 20);
        double tail = counts.Where(entry => entry.Value >= Naive.U(x, y))
            .Sum(entry => (double)entry.Count) / (double)Naive.Binomial(40, 20);
        LinearRank.Test(x, y, options with { Scores = RankScores.Custom, ScoreOfRank = (rank, _) => Math.PI * rank })
            .PValue.ShouldBeNear(tail);
        LinearRank.Test(x.Select(v => v + 9), y, options with { Scores = RankScores.VanDerWaerden })
            .PValue.ShouldBeNear(1 / (double)Naive.Binomial(40, 20));
    }

    [Theory]
    [InlineData(RankScores.Mood)]
    [InlineData(RankScores.AnsariBradley)]
    [InlineData(RankScores.Klotz)]
    public void Greater_means_more_spread(RankScores scores) =>
        LinearRank.Test(Draws.Run(10, -45, 10), Draws.Run(10, -4.5), new() { Scores = scores, Alternative = Alternative.Greater })
            .Should().Match<LinearRankResult>(result => result.PValue < 0.001 && result.Z > 3);

    [Fact]
    public void Locally_most_powerful_scores_match_their_closed_forms()
    {
        static double[] Table(Func<int, int, double> score, int n) => [.. Enumerable.Range(1, n).Select(rank => score(rank, n))];
        var logistic = LocallyMostPowerful.Scores(z => 0.25 / Math.Pow(Math.Cosh(z / 2), 2), z => 1 / (1 + Math.Exp(-z)));
        foreach (int n in new[] { 2, 31, 2000 })
        {
            Table(logistic, n).ShouldBeNear([.. Enumerable.Range(1, n).Select(i => (2.0 * i / (n + 1)) - 1)], 1e-9);
        }

        Table(logistic, 2001).ShouldBeNear([.. Enumerable.Range(1, 2001).Select(i => (2.0 * i / 2002) - 1)], 1e-3);

        // For the normal they are the expected order statistics over σ; for the Laplace, 1 − 2 P(the i-th is below the median).
        Table(LocallyMostPowerful.Scores(new Normal(100, 0.5)), 3).ShouldBeNear([-3 / Math.Sqrt(Math.PI), 0, 3 / Math.Sqrt(Math.PI)], 1e-9);
        Table(LocallyMostPowerful.Scores(new Laplace()), 4).ShouldBeNear([-7 / 8.0, -3 / 8.0, 3 / 8.0, 7 / 8.0], 1e-4);
    }

    [Fact]
    public void Van_Elteren_matches_coin()
    {
        // coin 1.4: independence_test(r/n ~ (var <= 15) | block), with ranks over N + 1 in each block.
        Dataset cane = Dataset.Open("cane");
        var rows = cane.Numbers("r").Zip(cane.Numbers("n"), cane.Text("block"))
            .Select((row, i) => (Value: row.First / row.Second, Shoots: row.Second, Block: row.Third, First: cane.Numbers("var")[i] <= 15))
            .Where(row => row.Shoots > 90 || row.Block == "A").ToLookup(row => row.First);
        VanElterenResult result = VanElteren.Test(
            rows[true].Select(row => row.Value),
            rows[true].Select(row => row.Block),
            rows[false].Select(row => row.Value),
            rows[false].Select(row => row.Block));
        result.Statistic.ShouldBeNear(26.4635329265191963);
        result.Z.ShouldBeNear(2.5059027884483123);
        result.PValue.ShouldBeNear(0.0122139195003226);
    }

    [Fact]
    public void Van_Elteren_matches_every_split_within_strata() =>
        Gen.Select(Property.Sample(5, 5), Property.Sample(4, 4), AnyOptions).Holds(c =>
    {
        (double[] a, double[] b, LinearRankOptions options) = c;
        static IEnumerable<double> Sums(double[] stratum, int m) =>
            Naive.Splits(Naive.MidRanks(stratum)).Where(split => split.Chosen.Length == m)
                .Select(split => split.Chosen.Sum() / (stratum.Length + 1));
        double[] all = [.. from first in Sums(a, 2) from second in Sums(b, 3) select first + second];

        // The third stratum has only one of the samples.
        VanElterenResult result = VanElteren.Test(
            [.. a[..2], .. b[..3], 7], "aabbbc", [.. a[2..], b[3]], "aaab",
            new() { Alternative = options.Alternative, TwoSidedRule = options.TwoSidedRule });
        result.Statistic.ShouldBeNear(all[0]);
        result.PValue.ShouldBeNear(Naive.PValue(all, all[0], options.Alternative, options.TwoSidedRule));
        result.ProbabilityOfSuperiority.Should()
            .BeApproximately(((Naive.U(a[..2], a[2..]) / 6) + (Naive.U(b[..3], b[3..]) / 5)) / 1.6, 1e-12);
        (result.Strata, result.Size).Should().Be((2, 10));
    });

    [Fact]
    public void Bad_input_is_named()
    {
        double[] x = [1, 2, 3];
        (string Parameter, Func<object> Call)[] calls =
        [
            ("options", () => LinearRank.Test(x, x, new() { Scores = RankScores.Custom })),
            ("options", () => LinearRank.Test(x, x, new() { Scores = RankScores.Custom, ScoreOfRank = (rank, _) => Math.Log(rank - 1) })),
            ("options", () => LinearRank.Test(Draws.Run(40), Draws.Run(40, 0.5),
                new() { Scores = RankScores.Savage, Method = PValueMethod.Exact })),
            ("options", () => LinearRank.TestGroups([x, x], new() { Alternative = Alternative.Less })),
            ("coefficients", () => LinearRank.TestCoefficients(x, [1, 2])),
            ("coefficients", () => LinearRank.TestCoefficients(x, [1, 2, 1 / 0.0])),
            ("strataY", () => VanElteren.Test(x, [1, 1, 1], x, [1, 1])),
            ("strataX", () => VanElteren.Test(x, ["a", null, "a"], x, ["a", "a", "a"])),
        ];
        Assert.All(calls, call => call.Call.Should().Throw<ArgumentException>().WithParameterName(call.Parameter));
    }

    private static void ShouldMatch(LinearRankResult result, double[] all, double observed, LinearRankOptions options)
    {
        int sign = options.Scores == RankScores.AnsariBradley ? -1 : 1;
        double deviation = Math.Sqrt(all.Average(t => Math.Pow(t - all.Average(), 2)));
        result.Statistic.Should().BeApproximately(observed, 1e-11);
        result.Z.Should().BeApproximately(deviation > 1e-12 ? sign * (observed - all.Average()) / deviation : null, 1e-8);
        result.PValue.ShouldBeNear(
            Naive.PValue([.. all.Select(t => sign * t)], sign * observed, options.Alternative, options.TwoSidedRule));
    }

    private static double[] Scores(double[] values, RankScores kind)
    {
        (double[] sorted, int n) = ([.. values.Order()], values.Length);
        double Score(int r) => kind switch
        {
            RankScores.Wilcoxon => r,
            RankScores.VanDerWaerden => Normal.InvCDF(0, 1, r / (n + 1.0)),
            RankScores.Median => 2 * r > n + 1 ? 1 : 0,
            RankScores.Savage => Enumerable.Range(n - r + 1, r).Sum(j => 1.0 / j) - 1,
            RankScores.Mood => Math.Pow(r - ((n + 1) / 2.0), 2),
            RankScores.AnsariBradley => ((n + 1) / 2.0) - Math.Abs(r - ((n + 1) / 2.0)),
            RankScores.Klotz => Math.Pow(Normal.InvCDF(0, 1, r / (n + 1.0)), 2),
            _ => Math.Sqrt(r) + n,
        };
        return [.. values.Select(value => Enumerable.Range(1, n).Where(r => sorted[r - 1] == value).Average(Score))];
    }
}

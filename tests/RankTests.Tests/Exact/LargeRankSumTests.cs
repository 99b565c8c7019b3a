using CsCheck;

namespace RankTests.Tests;

public class LargeRankSumTests
{
    private const double Exact = 1e-10;

    public static TheoryData<string> Patterns => [.. TiePatterns.Names];

    [Theory]
    [InlineData(50, 50, typeof(CountTable))]
    [InlineData(64, 70, typeof(UntiedRankSum))]
    [InlineData(66, 65, typeof(UntiedRankSum))]
    [InlineData(210, 200, typeof(UntiedRankSum))]
    [InlineData(8, 200, typeof(CountTable))]
    [InlineData(1, 20_000, typeof(TinySampleRankSum))]
    [InlineData(8, 3000, typeof(TinySampleRankSum))]
    [InlineData(9, 1000, typeof(UntiedRankSum))]
    [InlineData(9, 30_000, typeof(UntiedRankSum))]
    [InlineData(30, 3000, typeof(UntiedRankSum))]
    [Trait("Category", "Long")]
    public void Untied_matches_big_integers_on_each_side_of_every_switch(int m, int n, Type method)
    {
        var distribution = new RankSumDistribution(m, n);
        distribution.Law(default).Should().BeOfType(method);
        distribution.ShouldMatch(BigCounts.UntiedRankSum(Math.Min(m, n), Math.Max(m, n)), Exact);
    }

    [Theory]
    [MemberData(nameof(Patterns))]
    [Trait("Category", "Long")]
    public void Tied_matches_big_integers_by_table_and_without(string pattern)
    {
        foreach ((int m, int n) in new[] { (7, 9), (20, 25), (3, 400), (82, 86) })
        {
            new RankSumDistribution(m, n, TiePatterns.Counts(pattern, m + n))
                .ShouldMatch(BigCounts.RankSum(m, TiePatterns.Values(pattern, m + n)), Exact);
        }

        new RankSumDistribution(7, 9, TiePatterns.Counts(pattern, 16)).Law(default).Should().BeOfType<CountTable>();
        new RankSumDistribution(82, 86, TiePatterns.Counts(pattern, 168)).Law(default).Should().BeOfType<TiedLaw>();
    }

    public static TheoryData<int, int[]> FewValues => new()
    {
        { 1000, [1300, 700] },
        { 1000, [150, 1750, 100] },
        { 1000, [1985, .. Enumerable.Repeat(1, 15)] },
        { 999, [1, 2, 1, 1990, 3, 1, 1, 1] },
        { 7, [400, 300, 600, 500, 200] },
        { 60, [2500, 60, 2600] },
        { 3000, [2500, 4100] },
    };

    [Theory]
    [MemberData(nameof(FewValues))]
    public void Thousands_of_few_values_match_big_integers(int m, int[] ties) =>
        new RankSumDistribution(m, ties.Sum() - m, ties).ShouldMatch(BigCounts.ByTieGroup(ties, m), Exact);

    // The choice between the two depends on the tail, so each is also checked where the other would be chosen.
    [Fact]
    public void Inversion_and_counting_agree_under_any_tilt() =>
        Gen.Select(Gen.Int[1, 3000].Array[2, 4], Gen.Double[0.02, 0.98], Gen.Double[0, 25], Gen.Bool).Holds(
        c =>
        {
            (int[] counts, double share, double z, bool isFree) = c;
            long[] scores = [.. counts.Select((count, g) => 1L + (g * g) + (g * 7))];
            long chosen = Math.Clamp((long)(share * counts.Sum()), 1, counts.Sum() - 1);
            long[] values = [.. scores.SelectMany((score, g) => Enumerable.Repeat(score, counts[g]))];
            long largest = isFree ? values.Sum() : values[^(int)chosen..].Sum();
            long target = Math.Min(largest, (long)(((isFree ? values.Length / 2.0 : chosen) * values.Average()) + (z * 100)));

            Tilt tilt = Tilt.Toward(scores, counts, isFree ? null : chosen, target, default);
            var inversion = new TiedInversion(tilt, Region.AtLeast, 1e-17);
            inversion.TryPlan(double.PositiveInfinity, double.PositiveInfinity, default).Should().BeTrue();
            (double inverted, double rounding) = inversion.Sum(default);
            inverted.Should().BeApproximately(TiltedCount.Of(tilt, Region.AtLeast, 1e-25, default).Q, rounding + 4e-17);
        },
        cases: 60);

    [Fact]
    public void The_tied_and_untied_methods_agree_at_a_thousand_each()
    {
        TiedLaw tied = TiedLaw.OfRankSum(1000, 1000, new(2000, []))!;
        foreach (double u in new[] { 499_000, 470_000, 300_000, 20_000, 1500, 40, 0 })
        {
            tied.AtMost(u, default).Log.Should().BeApproximately(new RankSumDistribution(1000, 1000).LogLowerTail(u), Exact);
        }
    }

    [Theory]
    [MemberData(nameof(Patterns))]
    [Trait("Category", "Long")]
    public void At_a_thousand_each_tails_are_monotone_and_mirror_when_the_samples_swap(string pattern)
    {
        int[] ties = TiePatterns.Counts(pattern, 2000);
        (var xy, var yx) = (new RankSumDistribution(990, 1010, ties), new RankSumDistribution(1010, 990, ties));
        (double low, double high) = (xy.Quantile(0), xy.Quantile(1));
        double[] points =
            [.. new[] { 0, 0.001, 0.3, 0.45, 0.5, 0.52, 0.7, 0.999 }.Select(share => Math.Round(double.Lerp(low, high, share)))];
        double[] tails = [.. points.Select(u => xy.LogLowerTail(u))];

        // Two points in one gap between attainable values have the same tail, computed in two ways.
        tails.Zip(tails[1..], (a, b) => a - b).Should().OnlyContain(fall => fall <= Exact);
        points.Select(u => yx.LogUpperTail((990 * 1010) - u)).Should().Equal(tails, (a, b) => Math.Abs(a - b) <= Exact * Math.Min(1, -b));
    }

    [Fact]
    public void Five_against_a_million_matches_the_count_of_partitions()
    {
        // Below n the box does not bind: count the partitions of each u into at most five parts.
        var ways = new Int128[900_001];
        ways[0] = 1;
        for (int part = 1; part <= 5; part++)
        {
            for (int u = part; u < ways.Length; u++)
            {
                ways[u] += ways[u - part];
            }
        }

        double expected = (double)ways.Aggregate((a, b) => a + b) / (double)Naive.Binomial(1_000_005, 5);
        new RankSumDistribution(1_000_000, 5).LowerTail(900_000).ShouldBeNear(expected, Exact);
    }

    [Theory]
    [InlineData(0.7)]
    [InlineData(2.5)]
    public void Half_a_million_each_matches_the_Edgeworth_series(double distance)
    {
        // The fourth cumulant is −mn(N + 1)(m² + n² + mn + m + n)/120, and the next terms are of order 1/N².
        const double M = 500_000;
        double variance = M * M * ((2 * M) + 1) / 12;
        double kurtosis = -M * M * ((2 * M) + 1) * ((3 * M * M) + (2 * M)) / 120 / (variance * variance);
        double u = Math.Round((M * M / 2) - (distance * Math.Sqrt(variance)));
        double z = (u + 0.5 - (M * M / 2)) / Math.Sqrt(variance);
        var normal = new MathNet.Numerics.Distributions.Normal();
        double expected = normal.CumulativeDistribution(z) - (normal.Density(z) * kurtosis / 24 * ((z * z * z) - (3 * z)));
        new RankSumDistribution(500_000, 500_000).LowerTail(u).ShouldBeNear(expected, Exact);
    }

    [Fact]
    public void Half_a_million_each_keeps_its_logarithm_in_the_farthest_tail()
    {
        // p(0) + … + p(10) = 139, and ln C(10⁶, 500,000) is from mpmath.
        new RankSumDistribution(500_000, 500_000).LogLowerTail(10).ShouldBeNear(Math.Log(139) - 693140.04701306368, 1e-14);
    }

    [Fact]
    public void Auto_is_exact_for_a_million_untied_values_and_for_two_thousand_coarse_ones()
    {
        WilcoxonRankSum.Test(Draws.Run(500_000), Draws.Run(500_000, 1000.5)).Method.Should().Be(PValueMethod.Exact);
        WilcoxonSignedRank.Test(Draws.Run(1_000_000, -499_000.25)).Method.Should().Be(PValueMethod.Exact);
        WilcoxonRankSum.Test(new Random(1).Draw(1000, "five-point"), new Random(2).Draw(1000, "five-point")).Method.Should()
            .Be(PValueMethod.Exact);
    }

    [Fact]
    [Trait("Category", "Long")]
    public void A_tail_that_turns_out_costly_is_left_by_Auto_but_computed_when_asked_for()
    {
        double Squash(double z) => Math.Abs(z - 1.1) < 0.8 ? 1.1 : z;
        (double[] x, double[] y) = ([.. new Random(1).Draw(600).Select(z => Squash(z + 2.2))], [.. new Random(2).Draw(600).Select(Squash)]);
        double exact = WilcoxonRankSum.Test(x, y, new() { Method = PValueMethod.Exact }).LogPValue;
        exact.Should().BeInRange(-830, -300);
        WilcoxonRankSum.Test(x, y).Method.Should().Be(PValueMethod.Saddlepoint);
        WilcoxonRankSum.Test(x, y).LogPValue.Should().BeApproximately(exact, Math.Log(1.25));

        using var source = new CancellationTokenSource();
        var options = new WilcoxonRankSumOptions { Method = PValueMethod.Exact, Progress = new Reporter(_ => source.Cancel()) };
        Assert.Throws<OperationCanceledException>(() => WilcoxonRankSum.Test(x, y, options, source.Token));
    }
}

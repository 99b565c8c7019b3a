namespace RankTests.Tests;

public class LargeSignedRankTests
{
    private const double Exact = 1e-10;

    public static TheoryData<string> Patterns => [.. TiePatterns.Names];

    [Theory]
    [InlineData(200, typeof(CountTable))]
    [InlineData(330, typeof(UntiedSignedRank))]
    public void Untied_matches_big_integers_on_each_side_of_the_switch(int n, Type method)
    {
        var distribution = new SignedRankDistribution(n);
        distribution.Law(default).Should().BeOfType(method);
        distribution.ShouldMatch(BigCounts.SignedRank(Draws.Run(n)), Exact);
    }

    [Theory]
    [MemberData(nameof(Patterns))]
    [Trait("Category", "Long")]
    public void Tied_matches_big_integers_by_table_and_without(string pattern)
    {
        foreach ((int n, int zeros) in new[] { (100, 0), (290, 0), (170, 150) })
        {
            double[] ranks = [.. Naive.MidRanks(TiePatterns.Values(pattern, n)).Select(rank => rank + zeros)];
            new SignedRankDistribution(TiePatterns.Counts(pattern, n), zeros).ShouldMatch(BigCounts.SignedRank(ranks), Exact);
        }
    }

    [Theory]
    [InlineData(new[] { 4970, 20, 3, 1 }, 0)]
    [InlineData(new[] { 30, 20, 12, 5 }, 4933)]
    [Trait("Category", "Long")]
    public void Five_thousand_of_few_values_match_big_integers(int[] ties, int zeros) =>
        new SignedRankDistribution(ties, zeros).ShouldMatch(BigCounts.ByTieGroup(ties, null, zeros), Exact);

    [Fact]
    [Trait("Category", "Long")]
    public void The_tied_and_untied_methods_agree_at_five_thousand()
    {
        TiedLaw tied = TiedLaw.OfSignedRank(new(5000, []), 0)!;
        foreach (double v in new[] { 6_250_000, 6_000_000, 3_000_000, 100_000, 3000, 10, 0 })
        {
            tied.AtMost(v, default).Log.Should().BeApproximately(new SignedRankDistribution(5000).LogLowerTail(v), Exact);
        }
    }

    [Theory]
    [MemberData(nameof(Patterns))]
    [Trait("Category", "Long")]
    public void At_five_thousand_tails_are_monotone_and_symmetric(string pattern)
    {
        const double Total = 5000 * 5001 / 2;
        var distribution = new SignedRankDistribution(TiePatterns.Counts(pattern, 5000));
        double[] points = [.. new[] { 0, 0.2, 0.45, 0.499, 0.51 }.Select(share => Math.Round(share * Total))];
        double[] tails = [.. points.Select(v => distribution.LogLowerTail(v))];
        tails.Should().BeInAscendingOrder();
        tails[0].ShouldBeNear(-5000 * Math.Log(2));
        points.Select(v => distribution.LogUpperTail(Total - v)).Should().Equal(tails, (a, b) => Math.Abs(a - b) <= Exact);
    }

    [Fact]
    public void A_million_matches_the_Edgeworth_series()
    {
        // The cumulants are Σ i² / 4 and −Σ i⁴ / 8, and the next terms are of order 1/n².
        double[] ranks = Draws.Run(1_000_000);
        double variance = 1e6 * (1e6 + 1) * (2e6 + 1) / 24;
        double kurtosis = -ranks.Sum(i => Math.Pow(i, 4)) / 8 / (variance * variance);
        double v = Math.Round((ranks.Sum() / 2) - (2 * Math.Sqrt(variance)));
        double z = (v + 0.5 - (ranks.Sum() / 2)) / Math.Sqrt(variance);
        var normal = new MathNet.Numerics.Distributions.Normal();
        double expected = normal.CumulativeDistribution(z) - (normal.Density(z) * kurtosis / 24 * ((z * z * z) - (3 * z)));
        new SignedRankDistribution(1_000_000).LowerTail(v).ShouldBeNear(expected, Exact);
    }
}

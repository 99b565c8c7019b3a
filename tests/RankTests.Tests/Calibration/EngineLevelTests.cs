namespace RankTests.Tests;

public class EngineLevelTests
{
    private static readonly int[] Strata = [.. Enumerable.Range(0, 30).Select(i => i % 4)];

    public static IEnumerable<object[]> Cases =>
        from shape in new[] { "normal", "five-point" }
        from method in new[] { PValueMethod.Asymptotic, PValueMethod.MonteCarlo }
        select new object[] { shape, method };

    [Theory]
    [MemberData(nameof(Cases))]
    [Trait("Category", "Long")]
    public void Rank_tests(string shape, PValueMethod method)
    {
        double[][] Groups(Random r) => [r.Draw(30, shape), r.Draw(40, shape), r.Draw(30, shape)];
        Func<Random, TestResult>[] tests =
        [
            r => LinearRank.TestCoefficients(r.Draw(40, shape), Draws.Run(40), new() { Method = method, MonteCarlo = r.Simulation() }),
            r =>
                LinearRank.TestGroups(Groups(r), new() { Scores = RankScores.VanDerWaerden, Method = method, MonteCarlo = r.Simulation() }),
            r =>
                VanElteren.Test(
                    r.Draw(30, shape),
                    Strata,
                    r.Draw(30, shape),
                    Strata,
                    new() { Method = method, MonteCarlo = r.Simulation() }),
            r => Friedman.Test(r.Draw(120, shape).Chunk(4), new() { Method = method, MonteCarlo = r.Simulation() }),
            r => Dunn.Test(Groups(r), new() { Method = method, MonteCarlo = r.Simulation() }).Comparisons[1],
            r => JonckheereTerpstra.Test(Groups(r), new() { Method = method, MonteCarlo = r.Simulation() }),
            r => BrunnerMunzel.Test(r.Draw(25, shape), r.Draw(35, shape), new() { Method = method, MonteCarlo = r.Simulation() }),
            r => Spearman.Test(r.Draw(40, shape), r.Draw(40, shape), new() { Method = method, MonteCarlo = r.Simulation() }),
            r => Kendall.Test(r.Draw(40, shape), r.Draw(40, shape), new() { Method = method, MonteCarlo = r.Simulation() }),
            r => FlignerKilleen.Test(Groups(r), new() { Method = method, MonteCarlo = r.Simulation() }),
        ];
        Assert.All(tests, test => Level.Of(test).ShouldBeNominal());
    }

    // The median test's statistic is too coarse to reach 0.05 closely, except from many values.
    [Theory]
    [InlineData("normal")]
    [InlineData("five-point")]
    public void Every_kind_of_scores(string shape) => Assert.All(Enum.GetValues<RankScores>().Except([RankScores.Custom]), scores =>
    {
        int n = scores == RankScores.Median ? 500 : 40;
        Level.Of(r => LinearRank.Test(r.Draw(n, shape), r.Draw(n + 9, shape), new() { Scores = scores, Method = PValueMethod.Asymptotic }))
            .ShouldBeNominal();
    });

    [Fact]
    [Trait("Category", "Long")]
    public void Brunner_Munzel_with_unequal_spreads() =>
        Level.Of(r => BrunnerMunzel.Test(r.Draw(15).Select(z => 5 * z), r.Draw(45))).ShouldBeNominal();

    [Theory]
    [InlineData("Cauchy")]
    [InlineData("one decimal")]
    public void Permutation_tests(string shape)
    {
        Level.Of(r => Permutation.Test(r.Draw(15, shape), r.Draw(20, shape), new() { MonteCarlo = r.Simulation() })).ShouldBeNominal();
        Level.Of(r => Permutation.TestPaired(r.Draw(20, shape), r.Draw(20, shape), new() { MonteCarlo = r.Simulation() }))
            .ShouldBeNominal();
        Level.Of(r => Permutation.TestAssociation(r.Draw(20, shape), r.Draw(20, shape), Vectors.Dot, new() { MonteCarlo = r.Simulation() }))
            .ShouldBeNominal();
        Level.Of(r => Permutation.TestGroups(
                r.Draw(30, shape).Chunk(10), (v, _) => Vectors.Sum(v[..10]), new() { MonteCarlo = r.Simulation() }))
            .ShouldBeNominal();
    }
}

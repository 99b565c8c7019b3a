namespace RankTests.Tests;

public class RegressionLevelTests
{
    private const int N = 80;

    public static IEnumerable<object[]> Cases =>
        from response in new[] { "normal", "Cauchy", "Poisson" }
        from design in new[] { "normal", "dummy" }
        select new object[] { response, design };

    [Theory]
    [MemberData(nameof(Cases))]
    [Trait("Category", "Long")]
    public void Rank_scores_with_a_tested_column_that_follows_the_nuisance(string response, string design)
    {
        double[][] x = new Problem(1, N, 2, design, response).X();
        double[] tested = [.. new Random(7).Draw(N).Select((z, i) => z + x[0][i])];
        Level.Of(r => RegressionRankScore.Test(r.Draw(N, response), x, tested)).ShouldBeNominal();
        Level.Of(r => RegressionRankScore.Test(r.Draw(N, response), x, tested, new() { Scores = RegressionScoreKind.Sign }))
            .ShouldBeNominal();
    }

    // A choice among tied scores that favoured some region of x would show here.
    [Fact]
    [Trait("Category", "Long")]
    public void Rank_scores_testing_the_square_of_the_nuisance_on_counts()
    {
        double[] x = Draws.Run(N);
        Level.Of(r => RegressionRankScore.Test(r.Draw(N, "Poisson"), x, [x.Select(value => value * value)])).ShouldBeNominal();
    }

    [Theory]
    [Trait("Category", "Long")]
    [InlineData("zero-inflated", 300, 12)]
    [InlineData("counts", 120, 6)]
    [InlineData("flags", 120, 10)]
    [InlineData("five-point", 120, 6)]
    public void Rank_scores_of_tied_responses_on_a_spline(string response, int rows, int columns) => Level
        .Of(
            random =>
            {
                // The tested column follows the spline's variable, so scores that favoured some of its range would show.
                double[] t = [.. Enumerable.Range(0, rows).Select(_ => random.NextDouble())];
                double[] y = [.. t.Select(_ => HardModel.Response(random, response, level: 0.6, signal: 0))];
                return RegressionRankScore.Test(y, Bases.BSplines(t, columns), [t.Zip(random.Draw(rows), (at, z) => z + (3 * at))]);
            },
            runs: 2500)
        .ShouldBeNominal();

    [Fact]
    public void Rank_scores_by_Monte_Carlo() => Level
        .Of(r => RegressionRankScore.Test(
            r.Draw(20, "Cauchy"),
            [r.Draw(20), r.Draw(20), r.Draw(20)],
            [r.Draw(20), r.Draw(20)],
            new() { Method = PValueMethod.MonteCarlo, MonteCarlo = r.Simulation() }))
        .ShouldBeNominal();

    [Fact]
    [Trait("Category", "Long")]
    public void Rank_scores_within_many_small_blocks()
    {
        Columns blocks = [.. Enumerable.Range(1, 11).Select(block => Enumerable.Range(0, 36).Select(row => row % 12 == block ? 1.0 : 0))];
        Level.Of(r => RegressionRankScore.Test(r.Draw(36), blocks, Draws.Run(36), new() { MonteCarlo = r.Simulation() })).ShouldBeNominal();
    }

    [Fact]
    public void Aligned_ranks() => Level.Of(r => AlignedRank.Test(r.Draw(N), r.Draw(N), r.Draw(N))).ShouldBeNominal();

    // The fit splits tied responses in the order of x, which inflates A² beyond what the tested column can explain.
    [Fact]
    public void Aligned_ranks_of_counts_are_conservative_unless_simulated()
    {
        double Of(PValueMethod method) =>
            Level.Of(r => AlignedRank.Test(r.Draw(N, "Poisson"), r.Draw(N), r.Draw(N),
                new() { Method = method, MonteCarlo = r.Simulation() }));
        Of(PValueMethod.Asymptotic).Should().BeLessThan(0.05);
        Of(PValueMethod.MonteCarlo).ShouldBeNominal();
    }

    [Fact]
    public void Intervals_cover_the_slope()
    {
        var random = new Random(1);
        double missed = Enumerable.Range(0, 4000)
            .Select(_ => QuantileRegression.Fit(random.Draw(N, "Cauchy"), random.Draw(N), 0.7, new() { Confidence = 0.95 }).Intervals[1])
            .Average(interval => interval.Lower > 0 || interval.Upper < 0 ? 1 : 0);
        missed.ShouldBeNominal();
    }
}

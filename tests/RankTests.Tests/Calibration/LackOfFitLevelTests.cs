namespace RankTests.Tests;

public class LackOfFitLevelTests
{
    private const int N = 50;

    private static readonly double[] X = Draws.Run(N, 0.5 / N, 1.0 / N);

    public static IEnumerable<object[]> Series =>
        from shape in new[] { "normal", "Cauchy", "five-point" }
        from scores in Enum.GetValues<SeriesScores>()
        select new object[] { shape, scores };

    public static IEnumerable<object[]> Models =>
        from errors in new[] { "normal", "Cauchy" }
        from design in new[] { "line", "quadratic", "random", "repeated" }
        select new object[] { errors, design };

    [Theory]
    [MemberData(nameof(Series))]
    [Trait("Category", "Long")]
    public void No_effect(string shape, SeriesScores scores)
    {
        var neyman = new NeymanSmoothOptions { Scores = scores };
        Level.Of(r => OrderSelection.Test(r.Draw(N, shape), new() { Scores = scores, MonteCarlo = r.Simulation() })).ShouldBeNominal();
        Level.Of(r => NeymanSmooth.Test(r.Draw(N, shape), neyman with { Order = 3, MonteCarlo = r.Simulation() })).ShouldBeNominal();
        Level.Of(r => NeymanSmooth.Test(r.Draw(N, shape), neyman with { MonteCarlo = r.Simulation() })).ShouldBeNominal();
        Level.Of(r => BayesLackOfFit.Test(r.Draw(N, shape), new() { Scores = scores, MonteCarlo = r.Simulation() })).ShouldBeNominal();
        Level.Of(r => NeymanSmooth.Test(r.Draw(N, shape), neyman with { OrderRule = OrderRule.Bic, MonteCarlo = r.Simulation() }))
            .ShouldBeNominal();
    }

    [Theory]
    [MemberData(nameof(Models))]
    [Trait("Category", "Long")]
    public void Linear_model(string errors, string design) => Level.Of(r =>
    {
        double[][] x = design switch
        {
            "line" => [X],
            "quadratic" => [X, [.. X.Select(value => value * value)]],
            "random" => [r.Draw(N), r.Draw(N)],
            _ => [[.. X.Select(value => Math.Floor(10 * value))]],
        };
        return LinearModelLackOfFit.Test(
            r.Draw(N, errors).Select((e, i) => e + (2 * x[0][i])),
            x,
            x[0],
            new() { MonteCarlo = r.Simulation() });
    }).ShouldBeNominal();

    [Theory]
    [InlineData(SeriesScores.Ranks, "five-point")]
    [InlineData(SeriesScores.Normal, "Cauchy")]
    [InlineData(SeriesScores.Raw, "normal")]
    [Trait("Category", "Long")]
    public void Linear_model_with_other_scores_or_ties(SeriesScores scores, string errors) =>
        Level.Of(r => LinearModelLackOfFit.Test(r.Draw(N, errors), X, X, new() { Scores = scores, MonteCarlo = r.Simulation() }))
            .ShouldBeNominal();

    [Fact]
    [Trait("Category", "Long")]
    public void Linear_model_of_zero_inflated_responses_on_a_spline()
    {
        double[] t = Draws.Run(120, 0, 1.0 / 120);
        double[][] spline = Bases.BSplines(t, 8);
        Level.Of(
            r => LinearModelLackOfFit.Test(
                [.. t.Select(_ => HardModel.Response(r, "zero-inflated", level: 0.8, signal: 0))],
                spline,
                r.Draw(t.Length),
                new() { MonteCarlo = r.Simulation() }),
            runs: 2500)
            .ShouldBeNominal();
    }

    [Theory]
    [InlineData(LackOfFitTest.NeymanSmooth, "untied")]
    [InlineData(LackOfFitTest.Bayes, "untied")]
    [InlineData(LackOfFitTest.OrderSelection, "95% zeros")]
    [InlineData(LackOfFitTest.NeymanSmooth, "95% zeros")]
    [InlineData(LackOfFitTest.Bayes, "five-point")]
    [Trait("Category", "Long")]
    public void Linear_model_with_each_statistic(LackOfFitTest test, string shape)
    {
        double[] x = Draws.Run(120);
        Level.Of(r => LinearModelLackOfFit.Test(r.Shaped(120, shape, 0), x, x, new() { Test = test, MonteCarlo = r.Simulation() }))
            .ShouldBeNominal();
    }

    [Fact]
    public void Linear_model_has_power_against_a_parabola() =>
        Level.Of(r => LinearModelLackOfFit.Test(r.Draw(N).Select((e, i) => e + (5 * Math.Pow(X[i] - 0.5, 2))), X, X))
            .Should().BeGreaterThanOrEqualTo(0.55);

    // The levels that its documentation gives, within three standard errors.
    [Theory]
    [InlineData("normal", 0.005)]
    [InlineData("Cauchy", 0.54)]
    public void The_papers_version_misses_its_level(string errors, double level) => Level
        .Of(r => LinearModelLackOfFit.Test(r.Draw(N, errors), X, X, new() { Variant = LinearModelVariant.LeastSquaresResiduals }))
        .Should().BeApproximately(level, 3 * Math.Sqrt(level * (1 - level) / 4000));
}

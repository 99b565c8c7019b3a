namespace RankTests.Tests;

/// <summary>The quick ways to many planes, against solving for each by itself.</summary>
public class ManyQuantilesTests
{
    public static TheoryData<string, string> Models =>
        new() { { "skewed", "continuous" }, { "dummies", "five-point" }, { "interactions", "zero-inflated" }, { "B-splines", "counts" } };

    [Theory]
    [MemberData(nameof(Models))]
    public void Quantiles_in_one_call_equal_single_fits(string design, string response)
    {
        HardModel model = HardModel.Of(new Random(1), design, response, 6000, 5);
        double[] taus = [.. new Random(1).Shuffled(Draws.Run(19, 0.0503, 0.05)), 0.999, 0.0503];
        IReadOnlyList<QuantileRegressionResult> fits = QuantileRegression.FitQuantiles(model.Y, model.X, taus);
        fits.Select(fit => fit.Tau).Should().Equal(taus);
        Assert.All(fits, fit => fit.Coefficients.ShouldBeNear(QuantileRegression.Fit(model.Y, model.X, fit.Tau).Coefficients, 1e-9));
    }

    [Fact]
    public void Their_intervals_do_too()
    {
        HardModel model = HardModel.Of(new Random(2), "skewed", "continuous", 700, 3);
        var options = new QuantileRegressionOptions { Confidence = 0.9, UnequalSpread = true };
        Assert.All(
            QuantileRegression.FitQuantiles(model.Y, model.X, [0.9, 0.1, 0.5], options),
            fit => fit.Should().Be(QuantileRegression.Fit(model.Y, model.X, fit.Tau, options)));
    }

    [Fact]
    public void Pivots_find_the_same_ends_as_the_interior_point_method() => Assert.All(Enumerable.Range(0, 60), seed =>
    {
        HardModel model = seed % 10 == 0
            ? HardModel.Of(new Random(seed), "dummies", HardModel.Responses[seed / 10 % 5], 4000, 4)
            : HardModel.Of(seed);
        var solver = new QuantileSolver(new(LinearModel.Of(model.Y, model.X, NaNPolicy.Throw, "x", default)), default);
        var own = Constraints.At(model.Tau, solver.Problem.Model);
        double[]? start = solver.Fit(model.Tau).Start;
        var planes = new MovedPlanes(solver, own, start, 0.5, default);
        double[] h = [.. own.Shift.Select((_, k) => k == 1 ? 1.0 : 0)];
        foreach (double move in new[] { -0.4321, 0.4321 })
        {
            Constraints moved = own.Moved(move / Math.Sqrt(solver.Coordinates.Leverage(h)), h);
            double? slow = solver.Moved(moved.Magnify(model.Y.Length).Magnified, null, 0)?.Given()[1];
            planes.Solve(moved)?.Given()[1].Should().BeApproximately(slow ?? 0, 1e-6 * (1 + Math.Abs(slow ?? 0)), "{0}", model);
            (planes.Solve(moved) is null).Should().Be(slow is null);
        }
    });
}

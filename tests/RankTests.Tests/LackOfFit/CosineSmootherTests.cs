namespace RankTests.Tests;

public class CosineSmootherTests
{
    private static readonly double[] Flow = Dataset.Open("nile").Numbers("flow");

    [Theory]
    [InlineData(null, 4.18)]
    [InlineData(2.0, 2.0)]
    [InlineData(50.0, 50.0)]
    public void The_curve_is_equation_2_2_at_the_order_of_2_3(double? penalty, double a)
    {
        double[] phi = Naive.Cosines(Flow);
        double variance = Flow.Zip(Flow[1..], (p, q) => Math.Pow(p - q, 2)).Sum() / (2 * 99);
        int order = Enumerable.Range(0, 100).MaxBy(m => phi[1..(m + 1)].Sum(p => 200 * p * p / variance) - (a * m));
        double Curve(double index) =>
            phi[0] + (2 * Enumerable.Range(1, order).Sum(j => phi[j] * Math.Cos(Math.PI * j * (index + 0.5) / 100)));

        CosineSmooth smooth = CosineSmoother.Fit(Flow, new() { Penalty = penalty });
        smooth.Coefficients.ShouldBeNear(phi[..(order + 1)]);
        double[] places = [0, 0.25, 27, 63.7, 99];
        places.Select(smooth.Evaluate).ShouldBeNear([.. places.Select(Curve)]);
    }

    [Fact]
    public void At_full_order_it_passes_through_the_means_of_unsorted_uneven_and_repeated_x()
    {
        double[] x = [10, -3, 10, 0.5, 1e6, 10];
        double[] y = [1, 7, 2, -4, 9, 6];
        CosineSmooth smooth = CosineSmoother.Fit(x.ToList(), y, new() { Order = 5 });
        new[] { -1 / 0.0, -3, 0.5, 1e6, 1e9 }.Select(smooth.Evaluate).ShouldBeNear([7, 7, -4, 9, 9]);
        smooth.Evaluate(10).ShouldBeNear(3);

        CosineSmooth ofRanks = CosineSmoother.Fit(x, y, new() { Order = 5, Scores = SeriesScores.Ranks });
        x.Select(ofRanks.Evaluate).ShouldBeNear([.. new[] { 3, 5, 3, 1, 6, 3.0 }.Select(rank => rank / 6)]);
    }

    [Fact]
    [Trait("Category", "Long")]
    public void It_is_flat_just_when_the_test_does_not_reject()
    {
        var random = new Random(1);
        Assert.All(Enumerable.Range(0, 300), _ =>
        {
            double[] y = [.. random.Draw(40).Select((e, i) => e + (i / 50.0))];
            (CosineSmoother.Fit(y, new() { Scores = SeriesScores.Ranks }).Order > 0).Should().Be(OrderSelection.Test(y).Statistic > 4.18);
        });
    }

    [Fact]
    public void Constant_single_and_missing_values_are_handled()
    {
        CosineSmoother.Fit([2.5, 2.5, 2.5]).Evaluate(7).Should().Be(2.5);
        CosineSmoother.Fit([4.0]).Evaluate(-1).Should().Be(4);
        CosineSmoother.Fit([-1.7e308, 1.7e308], [1, 3], new() { Order = 1 }).Evaluate(0).ShouldBeNear(2);

        // An omitted value keeps its index.
        CosineSmooth smooth = CosineSmoother.Fit([1, double.NaN, 5], new() { NaNPolicy = NaNPolicy.Omit, Order = 1 });
        (smooth.Size, smooth.Omitted).Should().Be((2, 1));
        smooth.Evaluate(2).ShouldBeNear(5);
    }

    [Fact]
    public void Bad_input_is_named()
    {
        (string Parameter, Func<object> Call)[] calls =
        [
            ("y", () => CosineSmoother.Fit([])),
            ("y", () => CosineSmoother.Fit([1, double.NaN])),
            ("y", () => CosineSmoother.Fit([1, 2], [1])),
            ("x", () => CosineSmoother.Fit([1, 1 / 0.0], [1, 2])),
            ("x", () => CosineSmoother.Fit(Flow).Evaluate(double.NaN)),
            ("options", () => CosineSmoother.Fit(Flow, new() { Order = 100 })),
            ("options", () => CosineSmoother.Fit(Flow, new() { Order = -1 })),
            ("options", () => CosineSmoother.Fit(Flow, new() { Penalty = 0 })),
            ("options", () => CosineSmoother.Fit(Flow.ToList(), new() { Order = 1, Penalty = 2 })),
        ];
        Assert.All(calls, call => call.Call.Should().Throw<ArgumentException>().WithParameterName(call.Parameter));
    }
}

using System.Text.Json;

namespace RankTests.Tests;

/// <summary>Regressions on tables with names, factors and gaps.</summary>
public class RealTableTests
{
    private static readonly string?[] Regions =
        [.. Enumerable.Range(0, 60).Select(i => i == 5 ? null : new[] { "eu", "us", "asia" }[i % 3])];
    private static readonly int?[] Sizes = [.. Enumerable.Range(0, 60).Select(i => i == 9 ? (int?)null : i * 7 % 23)];
    private static readonly double[] Exact = [.. Regions.Zip(Sizes, (region, size) => 10.0 + (2 * size ?? 0) + (region == "us" ? 5 : 0))];
    private static readonly double[] Noisy = [.. Exact.Zip(new Random(1).Draw(60), (height, error) => height + error)];
    private static readonly Columns Region = Columns.Factor("region", Regions, reference: "eu");
    private static readonly Columns Size = Columns.Named("size", Sizes);
    private static readonly QuantileRegressionOptions Omit = new() { NaNPolicy = NaNPolicy.Omit };

    [Fact]
    public void A_fit_prints_as_a_table_with_its_omitted_rows()
    {
        QuantileRegressionResult fit = QuantileRegression.Fit(Exact, [Size, Region], 0.5, Omit with { Confidence = 0.9 });
        fit.ToString().Split('\n').Should().Equal(
            "Quantile regression: tau = 0.5, n = 58, 2 omitted",
            "             estimate  lower 90%  upper 90%",
            "(intercept)        10         10         10",
            "size                2          2          2",
            "region=asia         0          0          0",
            "region=us           5          5          5",
            "Reference: region=eu");
        fit.Coefficients[fit.IndexOf("region=us")].Should().Be(5);
        QuantileRegression.Fit([1, 2, double.NaN, 4], [], 0.5, Omit).ToString()
            .Should().Be("Quantile regression: tau = 0.5, coefficients = [2], n = 3, 1 omitted");
    }

    [Fact]
    public void A_whole_factor_is_tested_at_once_whatever_its_reference()
    {
        var options = new RegressionRankScoreOptions { NaNPolicy = NaNPolicy.Omit };
        double[] Dummy(string level) => [.. Regions.Select(region => region is null ? double.NaN : region == level ? 1 : 0)];
        RegressionRankScoreResult byHand = RegressionRankScore.Test(Noisy, Size, [Dummy("eu"), Dummy("us")], options);
        RegressionRankScoreResult result = RegressionRankScore.Test(Noisy, Size, Region, options);
        (result.DegreesOfFreedom, result.Size, result.Omitted).Should().Be((2, 58, 2));
        result.Statistic.ShouldBeNear(byHand.Statistic);
    }

    [Fact]
    public void A_stored_fit_predicts_new_rows_by_name()
    {
        string json = JsonSerializer.Serialize(QuantileRegression.Fit(Exact, [Size, Region], 0.9, Omit));
        QuantileRegressionResult fit = JsonSerializer.Deserialize<QuantileRegressionResult>(json)!;
        string[] regions = ["us", "eu"];
        int[] sizes = [100, 0];
        fit.Predict(Columns.Of([Region, Size]).ForRows(("size", sizes), ("region", regions))).Should().Equal(215, 10);
        fit.Predict([[100], [0], [1]]).Should().Equal(215);
    }

    [Fact]
    public void A_level_without_complete_rows_is_dropped_and_cannot_be_predicted()
    {
        double[] y = [.. Noisy.Select((value, i) => Regions[i] == "asia" ? double.NaN : value)];
        QuantileRegressionResult fit = QuantileRegression.Fit(y, [Region, Size], 0.5, Omit);
        fit.Names.Should().Equal("(intercept)", "region=us", "size");
        RegressionRankScore.Test(y, Size, Region, new() { NaNPolicy = NaNPolicy.Omit }).DegreesOfFreedom.Should().Be(1);

        Columns At(string region) => Columns.Of([Region, Size]).ForRows(("region", region), ("size", 0));
        fit.Predict(At("us")).Single().ShouldBeNear(fit.Coefficients[0] + fit.Coefficients[1]);
        fit.Invoking(own => own.Predict(At("asia"))).Should().Throw<ArgumentException>().WithMessage("*column 'region=asia'*");
    }

    [Fact]
    public void A_test_drops_the_columns_of_a_term_that_add_nothing()
    {
        var options = new RegressionRankScoreOptions { NaNPolicy = NaNPolicy.Omit };
        RegressionRankScore.Test(Noisy, Size, Columns.Spline("size", Sizes, 4), options).DegreesOfFreedom.Should().Be(3);

        // The cell of both references is empty.
        Columns plan = Columns.Factor("plan", Regions.Select((region, i) => region == "eu" ? 1 + (i % 2) : i / 3 % 3));
        Columns cells = Columns.Interaction(plan, Region);
        RegressionRankScore.Test(Noisy, [plan, Region], [cells], options).DegreesOfFreedom.Should().Be(3);
        RegressionRankScore.Fit(Noisy, [plan, Region, cells], options).Test([Draws.Run(60).Select(at => (int)at)]).Size.Should().Be(59);
    }

    [Fact]
    public void Errors_name_the_column()
    {
        double[] withoutEurope = [.. Noisy.Select((value, i) => Regions[i] == "eu" ? double.NaN : value)];
        QuantileRegressionResult curve = QuantileRegression.Fit(Noisy, Columns.Spline("size", Sizes, 4), 0.5, Omit);
        QuantileRegressionResult regions = QuantileRegression.Fit(Noisy, Region, 0.5, Omit);
        (string Message, Func<object> Call)[] calls =
        [
            ("Row 5 of column 'region' of x is*", () => QuantileRegression.Fit(Noisy, Region, 0.5)),
            ("Column 'twin' of x is collinear*", () => QuantileRegression.Fit(Noisy, [Size, Columns.Named("twin", Sizes)], 0.5, Omit)),
            ("*no complete row of its reference level 'eu'*", () => QuantileRegression.Fit(withoutEurope, Region, 0.5, Omit)),
            ("*no coefficient for column 'size~*ForRows*", () => curve.Predict(Columns.Spline("size", Draws.Run(9), 4))),
            ("*reference 'region=africa'*ForRows*", () => regions.Predict(Columns.Factor("region", ["africa", "asia", "us"]))),
            ("*needs the intercept*", () => QuantileRegression.Fit(Noisy, Region, 0.5, Omit with { NoIntercept = true })),
            ("x has 1 columns, but the fit has 4*", () => curve.Predict(Draws.Run(3))),
            ("'size' is not the name of one coefficient*", () => curve.IndexOf("size")),
        ];
        Assert.All(calls, call => call.Call.Should().Throw<ArgumentException>().WithMessage(call.Message));
    }
}

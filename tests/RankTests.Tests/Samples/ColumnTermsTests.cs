namespace RankTests.Tests;

/// <summary>Named columns, factors, interactions and splines.</summary>
public class ColumnTermsTests
{
    private static readonly string?[] Regions = ["us", "eu", null, "asia", "us", "eu"];
    private static readonly int?[] Sizes = [1, 2, 3, 4, null, 6];

    [Fact]
    public void A_factor_has_a_column_for_each_level_but_the_reference()
    {
        Columns region = Columns.Factor("region", Regions, reference: "eu");
        region.Names.Should().Equal("region=asia", "region=us");
        region.First().Should().Equal(0, 0, double.NaN, 1, 0, 0);
        region.Last().Should().Equal(1, 0, double.NaN, 0, 1, 0);
    }

    [Fact]
    public void The_least_level_is_the_reference_whatever_the_order_of_the_rows()
    {
        Columns.Factor(Regions).Names.Should().Equal("eu", "us");
        Columns.Factor(Regions.Reverse()).Names.Should().Equal("eu", "us");
        Columns.Factor(Regions, "us").Names.Should().Equal("asia", "eu");
        Columns.Factor("n", [10, 9, 2]).Names.Should().Equal("n=9", "n=10");
        Columns.Factor("day", [DayOfWeek.Friday, DayOfWeek.Monday]).Names.Should().Equal("day=Friday");
        Columns.Factor("on", [true, false]).Names.Should().Equal("on=True");
    }

    [Fact]
    public void Lists_keep_the_names_of_what_they_hold()
    {
        Columns size = Columns.Named("size", Sizes);
        Columns region = Columns.Factor("region", Regions);
        double[] plain = Draws.Run(6);
        Columns spread = [.. size, plain, .. region];
        spread.Names.Should().Equal("size", null, "region=eu", "region=us");
        Columns.Of([size, plain, region]).Names.Should().Equal(spread.Names);
        Columns.Named(["a", "b"], new double[3, 2]).Names.Should().Equal("a", "b");
    }

    [Fact]
    public void An_interaction_is_every_product_and_is_missing_where_either_is()
    {
        Columns both = Columns.Interaction(Columns.Factor("region", Regions), Columns.Named("size", Sizes));
        both.Names.Should().Equal("region=eu:size", "region=us:size");
        both.First().Should().Equal(0, 2, double.NaN, 0, double.NaN, 6);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(4, 1)]
    [InlineData(3, 3)]
    [InlineData(9, 2)]
    [InlineData(12, 3)]
    [InlineData(7, 5)]
    public void A_spline_equals_the_plain_recurrence(int count, int degree)
    {
        double[] t = new Random(count).Draw(60);
        Columns.Spline("t", t, count, degree).SelectMany(column => column)
            .ShouldBeNear([.. Bases.BSplines(t, count, degree).SelectMany(column => column)]);
    }

    [Fact]
    public void A_spline_of_mostly_zeros_still_has_full_rank()
    {
        double[] t = [.. new double[200], .. Draws.Run(20)];
        QuantileRegression.Fit(t, Columns.Spline("t", t, 6), 0.5).Predict(Columns.Spline("t", t, 6)).ShouldBeNear(t, 1e-9);
    }

    [Fact]
    public void New_rows_keep_the_levels_and_knots()
    {
        double[] t = new Random(1).Draw(40);
        int[] group = [.. t.Select((_, i) => i % 3)];
        Columns curve = Columns.Spline("t", t, 5);
        Columns x = Columns.Of([curve, Columns.Interaction(Columns.Factor("group", group), curve)]);
        Columns one = x.ForRows(("group", group[7]), ("t", t[7..8]));
        one.Names.Should().Equal(x.Names);
        one.Select(column => column.Single()).Should().Equal(x.Select(column => column.ElementAt(7)));

        // Beyond the data it stays level.
        double[] far = [t.Max(), 1e6];
        curve.ForRows(("t", far)).Should().AllSatisfy(column => column.Distinct().Should().ContainSingle());
    }

    [Fact]
    public void Bad_input_is_named()
    {
        Columns region = Columns.Factor("region", Regions);
        string[] mars = ["mars"];
        (string Message, Func<object> Call)[] calls =
        [
            ("The factor 'region' has no row of the reference level 'EU'*", () => Columns.Factor("region", Regions, "EU")),
            ("The factor needs two levels or more, but has 1*", () => Columns.Factor(mars)),
            ("*too many for 20000 rows*", () => Columns.Factor("user", Draws.Run(20_000))),
            ("'size' has 5 distinct values*", () => Columns.Spline("size", Sizes, 5)),
            ("Column 'size' of second has 6 rows, but first has 2*", () => Columns.Interaction([[1, 2]], Columns.Named("size", Sizes))),
            ("The factor 'region' has no level 'mars'*", () => region.ForRows(("region", mars))),
            ("*must hold 'region' once*", () => region.ForRows(("area", mars))),
            ("Column 'eu' was made without a name*", () => Columns.Factor(Regions).ForRows(("region", mars))),
        ];
        Assert.All(calls, call => call.Call.Should().Throw<ArgumentException>().WithMessage(call.Message));
    }
}

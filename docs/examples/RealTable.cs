using ScottPlot;
using static RankTests.Examples.Drawing;

namespace RankTests.Examples;

/// <summary>From a raw table, with a factor and gaps, to coefficients, tests, predictions and figures.</summary>
internal static class RealTable
{
    private static readonly string[] Months = ["May", "Jun", "Jul", "Aug", "Sep"];

    public static Example[] All =>
    [
        new("Ozone: a table with a factor and gaps", Ozone),
    ];

    public static void Ozone()
    {
        (double?[] ozone, double?[] sun, double?[] wind, double?[] heat, string[] month) = Read();

        Columns weather = Columns.Of([Columns.Named("sun", sun), Columns.Named("wind", wind), Columns.Named("heat", heat)]);
        Columns months = Columns.Factor("month", month, reference: "May");
        Columns x = Columns.Of([weather, months]);

        var options = new QuantileRegressionOptions { Confidence = 0.9, UnequalSpread = true, NaNPolicy = NaNPolicy.Omit };
        QuantileRegressionResult fit = QuantileRegression.Fit(ozone, x, 0.5, options);
        Console.WriteLine(fit);

        Columns day = x.ForRows(("sun", 250), ("wind", 5), ("heat", 90), ("month", "Jul"));
        Console.WriteLine($"The median on such a day is {fit.Predict(day)[0]:0} ppb.");

        var omit = new RegressionRankScoreOptions { NaNPolicy = NaNPolicy.Omit };
        Console.WriteLine(RegressionRankScore.Test(ozone, nuisance: weather, tested: months, omit));

        // Are the months' lines in heat parallel?
        Columns slopes = Columns.Interaction(months, Columns.Named("heat", heat));
        Console.WriteLine(RegressionRankScore.Test(ozone, nuisance: x, tested: slopes, omit));

        Columns curve = Columns.Of([Columns.Named("heat", heat), Columns.Spline("wind", wind, count: 4)]);
        int[] speeds = [5, 10, 15];
        Columns days = curve.ForRows(("wind", speeds), ("heat", 78));
        double[] medians = QuantileRegression.Fit(ozone, curve, 0.5, options).Predict(days);
        Console.WriteLine($"At 5, 10 and 15 mph: {medians[0]:0}, {medians[1]:0} and {medians[2]:0} ppb.");

        Console.WriteLine(RegressionRankScore.Slope(ozone, nuisance: [heat, months], tested: [Columns.Named("wind", wind)], omit));
        Console.WriteLine(RegressionRankScore.TestAnyQuantile(ozone, nuisance: [heat, months], tested: [wind], omit));
    }

    public static Multiplot Coefficients()
    {
        (double?[] ozone, double?[] sun, double?[] wind, double?[] heat, string[] month) = Read();
        Columns x = Columns.Of(
            [Columns.Named("sun", sun), Columns.Named("wind", wind), Columns.Named("heat", heat), Columns.Factor("month", month, "May")]);
        var options = new QuantileRegressionOptions { Confidence = 0.9, UnequalSpread = true, NaNPolicy = NaNPolicy.Omit };

        double[] taus = [.. Enumerable.Range(3, 15).Select(k => k / 20.0)];
        IReadOnlyList<QuantileRegressionResult> fits = QuantileRegression.FitQuantiles(ozone, x, taus, options);

        var figure = new Multiplot { Layout = new ScottPlot.MultiplotLayouts.Columns() };
        figure.RemovePlot(figure.GetPlot(0));
        foreach ((string name, string unit) in new[] { ("wind", "mph"), ("heat", "°F") })
        {
            int k = fits[0].IndexOf(name);
            Plot plot = Titled($"The slope of {name}, with 90% intervals", "τ", $"Ozone (ppb) for each {unit}");
            double[] lower = [.. fits.Select(fit => fit.Intervals[k].Lower!.Value)];
            double[] upper = [.. fits.Select(fit => fit.Intervals[k].Upper!.Value)];
            var band = plot.Add.FillY(taus, lower, upper);
            band.FillColor = Colors.LightGray;
            band.LineWidth = 0;
            Line(plot, taus, [.. fits.Select(fit => fit.Coefficients[k])], 0, "");
            plot.Add.HorizontalLine(0, 1, Colors.Gray, LinePattern.Dashed);
            figure.AddPlot(plot);
        }

        return figure;
    }

    public static Plot Process()
    {
        (double?[] ozone, _, double?[] wind, double?[] heat, string[] month) = Read();
        AnyQuantileResult result =
            RegressionRankScore.TestAnyQuantile(ozone, [heat, Columns.Factor(month)], [wind], new() { NaNPolicy = NaNPolicy.Omit });

        Plot plot = Titled("The rank-score process of wind, given heat and month", "τ", "Process");
        Line(plot, [.. result.Taus], [.. result.Process], 0, "");
        plot.Add.HorizontalLine(1.358, 1, Colors.Gray, LinePattern.Dashed);
        plot.Add.HorizontalLine(-1.358, 1, Colors.Gray, LinePattern.Dashed);
        return plot;
    }

    private static (double?[] Ozone, double?[] Sun, double?[] Wind, double?[] Heat, string[] Month) Read()
    {
        var air = new Table("airquality");
        string[] month = [.. air.Numbers("Month").Select(number => Months[(int)number - 5])];
        return (air.WithGaps("Ozone"), air.WithGaps("Solar.R"), air.WithGaps("Wind"), air.WithGaps("Temp"), month);
    }
}

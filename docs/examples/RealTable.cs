using ScottPlot;
using static RankTests.Examples.Drawing;

namespace RankTests.Examples;

/// <summary>From a raw table, with a factor and gaps, to coefficients, tests, predictions and figures.</summary>
internal static class RealTable
{
    private static readonly string[] Months = ["May", "Jun", "Jul", "Aug", "Sep"];

    public static Example[] All =>
    [
        new("Latency by size and region", Requests),
        new("Ozone: a table with a factor and gaps", Ozone),
    ];

    public static void Requests()
    {
        // 300 simulated requests. A kilobyte costs 0.5 ms everywhere, and distance adds 15 or 40 ms. Some sizes are missing.
        var random = new Random(1);
        string[] regions = ["eu", "us", "asia"];
        string[] region = [.. Enumerable.Range(0, 300).Select(i => regions[i % 3])];
        int[] distance = [.. region.Select(name => name switch { "us" => 15, "asia" => 40, _ => 0 })];
        int[] kilobytes = [.. region.Select(_ => random.Next(1, 100))];
        double[] latency = [.. kilobytes.Select((kb, i) => 20 + (0.5 * kb) + distance[i] - (15 * Math.Log(1 - random.NextDouble())))];
        int?[] logged = [.. kilobytes.Select((kb, i) => i % 25 == 0 ? (int?)null : kb)];

        Columns size = Columns.Named("size", logged);
        Columns place = Columns.Factor("region", region, reference: "eu");
        Columns x = Columns.Of([size, place]);

        var options = new QuantileRegressionOptions { Confidence = 0.9, UnequalSpread = true, NaNPolicy = NaNPolicy.Omit };
        QuantileRegressionResult fit = QuantileRegression.Fit(latency, x, 0.5, options);
        Console.WriteLine(fit);

        Columns request = x.ForRows(("size", 80), ("region", "us"));
        Console.WriteLine($"The median for 80 KB in the US is {fit.Predict(request)[0]:0} ms.");

        var omit = new RegressionRankScoreOptions { NaNPolicy = NaNPolicy.Omit };
        Console.WriteLine(RegressionRankScore.Test(latency, nuisance: size, tested: place, omit));

        // Does a kilobyte cost more in some regions than in others?
        Columns slopes = Columns.Interaction(place, size);
        Console.WriteLine(RegressionRankScore.Test(latency, nuisance: x, tested: slopes, omit));

        Columns curve = Columns.Of([place, Columns.Spline("size", logged, count: 4)]);
        int[] sizes = [10, 50, 90];
        Columns requests = curve.ForRows(("size", sizes), ("region", "eu"));
        double[] medians = QuantileRegression.Fit(latency, curve, 0.5, options).Predict(requests);
        Console.WriteLine($"At 10, 50 and 90 KB: {medians[0]:0}, {medians[1]:0} and {medians[2]:0} ms.");
    }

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

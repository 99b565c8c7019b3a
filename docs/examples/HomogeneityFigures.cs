using ScottPlot;
using static RankTests.Examples.Drawing;

namespace RankTests.Examples;

/// <summary>Real data drawn in the manner of the homogeneity paper's Figures 1, 2 and 6.</summary>
internal static class HomogeneityFigures
{
    public static Plot Curve()
    {
        HomogeneityFit fit = EngelInLogs();
        double[] slopes = Grid([0.6, 1.15]);
        double critical = fit.Result.Region.CriticalValue!.Value;
        Plot plot = Titled("Engel's households, in logarithms", "Slope", "Statistic of the residuals");
        Line(plot, slopes, fit.Curve(slopes), 0, "statistic");
        Line(plot, [slopes[0], slopes[^1]], [critical, critical], 1, "95th percentile");
        plot.Add.Marker(fit.Result.Slopes[0], fit.Result.Statistic, color: Colors.Black).LegendText = "minimum";
        plot.ShowLegend(Alignment.UpperCenter);
        return plot;
    }

    public static Plot Histogram()
    {
        HomogeneityFit fit = EngelInLogs();
        Plot plot = Titled("Permutations of Engel's residuals", "Statistic", "Permutations");
        Bar[] bars =
        [
            .. fit.NullSample.CountBy(value => Math.Round(5 * value) / 5)
                .Select(bin => new Bar { Position = bin.Key, Value = bin.Value, Size = 0.2, FillColor = Colors.LightGray }),
        ];
        plot.Add.Bars(bars);
        double[] heights = [0, bars.Max(bar => bar.Value)];
        Line(plot, [fit.Result.Statistic, fit.Result.Statistic], heights, 0, "minimum");
        Line(plot, [.. heights.Select(_ => fit.Result.Region.CriticalValue!.Value)], heights, 1, "95th percentile");
        plot.ShowLegend(Alignment.UpperRight);
        return plot;
    }

    public static Plot Surface()
    {
        var plant = new Table("stackloss");
        HomogeneityFit fit = HomogeneityRegression.Fit(
            plant.Numbers("stack.loss"),
            [plant.Numbers("Air.Flow"), plant.Numbers("Water.Temp")]);

        // Ends that are not round keep the grid off the lines along which these whole-numbered data tie.
        (double[] air, double[] water) = (Grid([-0.213, 2.11], 240), Grid([-3.017, 3.03], 240));
        double[,] surface = fit.Surface(water, air, first: 1, second: 0);
        Plot plot = Titled("Stack loss: the statistic, with the 95% region in white", "Slope on air flow", "Slope on water temperature");
        var map = plot.Add.Heatmap(surface);
        (map.FlipVertically, map.Rectangle) = (true, new(air[0], air[^1], water[0], water[^1]));
        plot.Add.ColorBar(map);

        bool Inside(int i, int j) => surface[i, j] <= fit.Result.Region.CriticalValue;
        Coordinates[] edge =
        [
            .. from i in Enumerable.Range(1, water.Length - 1)
               from j in Enumerable.Range(1, air.Length - 1)
               where Inside(i, j) != Inside(i - 1, j) || Inside(i, j) != Inside(i, j - 1)
               select new Coordinates(air[j], water[i]),
        ];
        plot.Add.ScatterPoints(edge, Colors.White).MarkerSize = 3;
        plot.Add.Marker(fit.Result.Slopes[0], fit.Result.Slopes[1], color: Colors.Red);
        plot.Axes.Margins(0, 0);
        return plot;
    }

    private static HomogeneityFit EngelInLogs()
    {
        var engel = new Table("engel");
        return HomogeneityRegression.Fit(
            engel.Numbers("foodexp").Select(value => Math.Log(value)),
            [engel.Numbers("income").Select(value => Math.Log(value))]);
    }
}

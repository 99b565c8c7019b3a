using ScottPlot;
using ScottPlot.TickGenerators;

namespace RankTests.Examples;

/// <summary>What the figures share.</summary>
internal static class Drawing
{
    public static double[] Grid(double[] x, int points = 401) =>
        [.. Enumerable.Range(0, points).Select(i => double.Lerp(x.Min(), x.Max(), i / (points - 1.0)))];

    public static Plot Titled(string title, string across, string up)
    {
        var plot = new Plot();
        plot.Title(title);
        plot.XLabel(across);
        plot.YLabel(up);
        plot.Axes.Bottom.TickGenerator = new NumericAutomatic { LabelFormatter = value => $"{value:0.###}" };
        return plot;
    }

    public static void Line(Plot plot, double[] x, double[] y, int colour, string label)
    {
        var line = plot.Add.ScatterLine(x, y, plot.Add.Palette.GetColor(colour));
        line.LineWidth = 2;
        line.LegendText = label;
    }
}

using ScottPlot;

namespace RankTests.Examples;

/// <summary>Draws the manual's figures: dotnet run --project docs/examples -- figures docs/figures.</summary>
internal static class Figures
{
    public static void DrawAll(string folder)
    {
        Directory.CreateDirectory(folder);
        QuantileLines().SavePng(Path.Combine(folder, "engel.png"), 760, 460);
        RankScoreFunctions().SavePng(Path.Combine(folder, "stackloss.png"), 760, 400);
    }

    private static Plot QuantileLines()
    {
        var engel = new Table("engel");
        (double[] food, double[] income) = (engel.Numbers("foodexp"), engel.Numbers("income"));
        QuantileProcess process = QuantileRegression.FitProcess(food, [income]);

        Plot plot = Titled("Regression quantiles of Engel's households", "Income (francs)", "Spending on food (francs)");
        plot.Add.ScatterPoints(income, food, Colors.Gray).MarkerSize = 4;
        double[] ends = [income.Min(), income.Max()];
        double[] taus = [0.9, 0.75, 0.5, 0.25, 0.1];
        foreach ((int index, double tau) in taus.Index())
        {
            double[] beta = process.Coefficients(tau);
            Line(plot, ends, [.. ends.Select(x => beta[0] + (beta[1] * x))], index, $"τ = {tau}");
        }

        plot.ShowLegend(Alignment.UpperLeft);
        return plot;
    }

    private static Plot RankScoreFunctions()
    {
        var plant = new Table("stackloss");
        QuantileProcess process = QuantileRegression.FitProcess(
            plant.Numbers("stack.loss"),
            [plant.Numbers("Air.Flow"), plant.Numbers("Water.Temp")]);

        Plot plot = Titled("Stack loss, given air flow and water temperature", "τ", "Rank score");
        int[] days = [21, 13, 2, 1, 4];
        foreach ((int index, int day) in days.Index())
        {
            var graph = process.RankScoreFunction(day - 1);
            Line(plot, [.. graph.Select(point => point.Tau)], [.. graph.Select(point => point.Score)], index, $"day {day}");
        }

        plot.ShowLegend(Edge.Right);
        return plot;
    }

    private static Plot Titled(string title, string across, string up)
    {
        var plot = new Plot();
        plot.Title(title);
        plot.XLabel(across);
        plot.YLabel(up);
        return plot;
    }

    private static void Line(Plot plot, double[] x, double[] y, int colour, string label)
    {
        var line = plot.Add.ScatterLine(x, y, plot.Add.Palette.GetColor(colour));
        line.LineWidth = 2;
        line.LegendText = label;
    }
}

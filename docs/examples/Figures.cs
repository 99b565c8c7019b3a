using MathNet.Numerics.Distributions;
using ScottPlot;
using static RankTests.Examples.Drawing;

namespace RankTests.Examples;

/// <summary>Draws the manual's figures: dotnet run --project docs/examples -- figures docs/figures.</summary>
internal static class Figures
{
    public static void DrawAll(string folder)
    {
        Directory.CreateDirectory(folder);
        QuantileLines().SavePng(Path.Combine(folder, "engel.png"), 760, 460);
        RealTable.Coefficients().SavePng(Path.Combine(folder, "ozone-slopes.png"), 900, 400);
        RealTable.Process().SavePng(Path.Combine(folder, "ozone-process.png"), 760, 400);
        RankScoreFunctions().SavePng(Path.Combine(folder, "stackloss.png"), 760, 400);
        Smooths("nile", "year", "flow", "The Nile at Aswan", "Year").SavePng(Path.Combine(folder, "nile.png"), 760, 400);
        Smooths("mcycle", "times", "accel", "A motorcyclist's head in a crash", "Time (ms)")
            .SavePng(Path.Combine(folder, "mcycle.png"), 760, 400);
        MissedPattern().SavePng(Path.Combine(folder, "line.png"), 760, 400);
        PowerCurves().SavePng(Path.Combine(folder, "power.png"), 760, 400);
        Release.ShiftFunction().SavePng(Path.Combine(folder, "shift-function.png"), 760, 400);
        OverTime.Changes().SavePng(Path.Combine(folder, "changes.png"), 760, 400);
        OverTime.Watching().SavePng(Path.Combine(folder, "rollout.png"), 900, 380);
        Screening.Volcano().SavePng(Path.Combine(folder, "volcano.png"), 760, 460);
        HomogeneityFigures.Curve().SavePng(Path.Combine(folder, "homogeneity-curve.png"), 760, 400);
        HomogeneityFigures.Histogram().SavePng(Path.Combine(folder, "homogeneity-null.png"), 760, 400);
        HomogeneityFigures.Surface().SavePng(Path.Combine(folder, "homogeneity-surface.png"), 760, 520);
    }

    private static Plot PowerCurves()
    {
        Plot plot = Titled("Power of the rank-sum test, with three old pages for each new one", "Visits to the new page", "Power");
        double[] sizes = Grid([25, 600], 24);
        foreach ((int index, int gain) in Enumerable.Range(2, 3).Select(tens => 10 * tens).Reverse().Index())
        {
            double[] power = [.. sizes.Select(m => Power.RankSum((long)m, 3 * (long)m, -gain, new LogNormal(6, 0.4)))];
            Line(plot, sizes, power, index, $"a gain of {gain} ms");
        }

        plot.Add.HorizontalLine(0.8, 1, Colors.Gray, LinePattern.Dashed);
        plot.Axes.SetLimits(0, 600, 0, 1.02);
        plot.ShowLegend(Alignment.LowerRight);
        return plot;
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

    // As in Hart's Figure 2, each smooth is divided by the deviation that its test uses, and both have the raw smooth's order.
    private static Plot Smooths(string table, string regressor, string response, string title, string across)
    {
        var data = new Table(table);
        (double[] x, double[] y) = (data.Numbers(regressor), data.Numbers(response));
        CosineSmooth raw = CosineSmoother.Fit(x, y);
        CosineSmooth ranks = CosineSmoother.Fit(x, y, new() { Scores = SeriesScores.Ranks, Order = raw.Order });
        double deviation = Math.Sqrt(y.Zip(y[1..], (a, b) => Math.Pow(a - b, 2)).Average() / 2);
        double Standardised(double value) => (value - raw.Coefficients[0]) / deviation;

        Plot plot = Titled($"{title}: smooths of order {raw.Order}", across, "Standardised response");
        plot.Add.ScatterPoints(x, [.. y.Select(Standardised)], Colors.Gray).MarkerSize = 4;
        double[] grid = Grid(x);
        Line(plot, grid, [.. grid.Select(at => Standardised(raw.Evaluate(at)))], 0, "data");
        Line(plot, grid, [.. grid.Select(at => Math.Sqrt(12) * (ranks.Evaluate(at) - ranks.Coefficients[0]))], 1, "ranks");
        plot.ShowLegend(Edge.Right);
        return plot;
    }

    private static Plot MissedPattern()
    {
        var nile = new Table("nile");
        (double[] year, double[] flow) = (nile.Numbers("year"), nile.Numbers("flow"));
        double[] scores = [.. RegressionRankScore.Fit(flow, [year]).Scores];
        int order = LinearModelLackOfFit.Test(flow, [year], along: year).Order;
        CosineSmooth smooth = CosineSmoother.Fit(year, scores, new() { Order = order });

        Plot plot = Titled("What a straight line misses in the Nile's flow", "Year", "Rank score, given the line");
        plot.Add.ScatterPoints(year, scores, Colors.Gray).MarkerSize = 4;
        Line(plot, Grid(year), [.. Grid(year).Select(smooth.Evaluate)], 0, $"order {order}");
        plot.ShowLegend(Edge.Right);
        return plot;
    }
}

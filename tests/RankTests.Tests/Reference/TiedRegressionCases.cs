using System.Text.Json;

namespace RankTests.Tests;

/// <summary>Runs each line of Defaults/regression.jsonl: tied responses on splines and other local columns.</summary>
public class TiedRegressionCases
{
    private static readonly Dictionary<string, Line> Lines = File
        .ReadLines(Path.Combine(AppContext.BaseDirectory, "Reference", "Defaults", "regression.jsonl"))
        .Select(line => JsonSerializer.Deserialize<Line>(line, JsonSerializerOptions.Web)!)
        .ToDictionary(line => line.Name);

    public static TheoryData<string> Names => [.. Lines.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_fit_and_the_process_have_the_least_loss(string name)
    {
        (Line line, HardModel model) = (Lines[name], Lines[name].Model);
        QuantileProcess process = QuantileRegression.FitProcess(model.Y, model.X);
        foreach ((double tau, double least) in line.Taus.Zip(line.Loss))
        {
            Duality.Loss(model.Y, model.X, QuantileRegression.Fit(model.Y, model.X, tau).Coefficients, tau)
                .Should().BeLessThanOrEqualTo(least * (1 + 1e-5));
            Duality.Loss(model.Y, model.X, process.Coefficients(tau), tau).Should().BeLessThanOrEqualTo(least * (1 + 1e-5));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Wilcoxon_scores_are_bounded_and_ignore_the_order_of_rows_and_columns(string name)
    {
        (HardModel model, HardModel reversed) = (Lines[name].Model, Lines[name].Model.Reversed());
        RegressionRankScoreResult result = RegressionRankScore.Test(model.Y, model.X, model.Tested);
        result.Scores.Max(Math.Abs).Should().BeLessThanOrEqualTo(0.5);
        RegressionRankScore.Test(reversed.Y, reversed.X, reversed.Tested).PValue.ShouldBeNear(result.PValue, 1e-6);
    }

    private sealed record Line(string Name, double[] Y, double[][] X, double[] Tested, double[] Taus, double[] Loss)
    {
        public HardModel Model => new(Name, Y, [.. X[0].Select((_, c) => X.Select(row => row[c]).ToArray())], Tested, 0.5);
    }
}

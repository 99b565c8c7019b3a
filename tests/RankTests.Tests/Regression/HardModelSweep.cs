using System.Collections.Concurrent;
using System.Globalization;
using MathNet.Numerics.LinearAlgebra;

namespace RankTests.Tests;

/// <summary>Judges the solvers on hard models by duality, computed naively, and by reversing the rows and columns.</summary>
public class HardModelSweep
{
    [Fact]
    public void A_few_models() => Sweep(1_000_000, 120);

    // RANKTESTS_SWEEP multiplies their number.
    [Fact]
    [Trait("Category", "Long")]
    public void Thousands_of_models() =>
        Sweep(0, 2000 * int.Parse(Environment.GetEnvironmentVariable("RANKTESTS_SWEEP") ?? "1", CultureInfo.InvariantCulture));

    // Models on which the order of the columns once mattered: near ties that fade across rows, and rival planes of which one is tied.
    [Theory]
    [InlineData(113)]
    [InlineData(337)]
    [InlineData(1338)]
    [InlineData(1658)]
    [InlineData(2808)]
    [InlineData(8876)]
    [InlineData(11068)]
    [InlineData(56898)]
    [InlineData(142851)]
    [InlineData(176636)]
    public void A_model_with_delicate_ties(int seed) => Judge(HardModel.Of(seed), withIntervals: true);

    [Theory]
    [Trait("Category", "Long")]
    [InlineData("B-splines", "zero-inflated")]
    [InlineData("bumps", "flags")]
    [InlineData("interactions", "counts")]
    [InlineData("truncated powers", "five-point")]
    public void A_model_with_many_rows(string design, string response) =>
        Judge(HardModel.Of(new Random(1), design, response, 1500, 8), withIntervals: true);

    private static void Sweep(int first, int count)
    {
        var faults = new ConcurrentQueue<string>();
        Parallel.For(first, first + count, new() { MaxDegreeOfParallelism = 2 }, seed =>
        {
            HardModel model = HardModel.Of(seed);
            if (Record.Exception(() => Judge(model, withIntervals: seed % 7 == 0)) is Exception fault && !IsTrulyCollinear(model, fault))
            {
                faults.Enqueue($"Seed {seed}, {model}: {fault.Message}");
            }
        });
        Assert.True(faults.IsEmpty, string.Join('\n', faults.Take(50)));
    }

    private static bool IsTrulyCollinear(HardModel model, Exception fault) =>
        fault is ArgumentException && fault.Message.Contains("collinear", StringComparison.Ordinal)
        && !(Matrix<double>.Build.DenseOfColumnArrays([[.. model.Y.Select(_ => 1.0)], .. model.X]).ConditionNumber() < 1e10);

    private static void Judge(HardModel model, bool withIntervals)
    {
        HardModel reversed = model.Reversed();
        JudgeProcess(model, reversed);
        JudgeOneQuantile(model, reversed);
        if (withIntervals)
        {
            JudgeIntervals(model, reversed);
        }
    }

    private static void JudgeProcess(HardModel model, HardModel reversed)
    {
        var options = new RegressionRankScoreOptions { Method = PValueMethod.Asymptotic };
        QuantileProcess process = QuantileRegression.FitProcess(model.Y, model.X);
        ShouldBeOptimal(model, process.Coefficients(model.Tau), [.. model.Y.Select((_, row) => process.RankScore(row, model.Tau))]);

        RegressionRankScoreResult result = process.FitScores(options).Test(model.Tested);
        Assert.InRange(result.Scores.Max(Math.Abs), 0, 0.5);
        RegressionRankScore.Test(reversed.Y, reversed.X, reversed.Tested, options).PValue.ShouldBeNear(result.PValue, 1e-4);
    }

    private static void JudgeOneQuantile(HardModel model, HardModel reversed)
    {
        var options = new RegressionRankScoreOptions
        {
            Scores = RegressionScoreKind.Quantile,
            Tau = model.Tau,
            Method = PValueMethod.Asymptotic,
        };
        RegressionRankScoreResult result = RegressionRankScore.Test(model.Y, model.X, model.Tested, options);
        double[] scores = [.. result.Scores.Select(score => score + 1 - model.Tau)];
        ShouldBeOptimal(model, QuantileRegression.Fit(model.Y, model.X, model.Tau).Coefficients, scores);
        RegressionRankScore.Test(reversed.Y, reversed.X, reversed.Tested, options).PValue.ShouldBeNear(result.PValue, 1e-6);
    }

    private static void JudgeIntervals(HardModel model, HardModel reversed)
    {
        var options = new QuantileRegressionOptions { Confidence = 0.95 };
        QuantileRegressionResult fit = QuantileRegression.Fit(model.Y, model.X, model.Tau, options);
        IReadOnlyList<ConfidenceInterval> others = QuantileRegression.Fit(reversed.Y, reversed.X, model.Tau, options).Intervals;
        foreach ((int j, ConfidenceInterval interval) in fit.Intervals.Index())
        {
            double margin = 1e-6 * (1 + Math.Abs(fit.Coefficients[j]));
            Assert.InRange(fit.Coefficients[j], (interval.Lower ?? double.MinValue) - margin, (interval.Upper ?? double.MaxValue) + margin);

            ConfidenceInterval other = others[j == 0 ? 0 : others.Count - j];
            Assert.Equal([interval.Lower, interval.Upper], new[] { other.Lower, other.Upper }, AreTheSameEnd);
        }

        static bool AreTheSameEnd(double? a, double? b) => a == b || Math.Abs((a - b) ?? double.NaN) <= 1e-6 * (1 + Math.Abs(a ?? 0));
    }

    private static void ShouldBeOptimal(HardModel model, IReadOnlyList<double> beta, double[] scores)
    {
        Assert.InRange(Duality.Infeasibility(model.X, scores, model.Tau), 0, 1e-8);
        Assert.InRange(Duality.Gap(model.Y, model.X, beta, scores, model.Tau), 0, 1e-7);
    }
}

using CsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace RankTests.Tests;

/// <summary>Weights, and planes through the origin.</summary>
public class WeightTests
{
    private static readonly RegressionRankScoreOptions Limit = new() { Method = PValueMethod.Asymptotic };

    [Fact]
    public void A_whole_number_weight_equals_repeated_rows() => Problem.Any(8, 50).Holds(problem =>
    {
        // The last row has the weight 0.
        var random = new Random(problem.Seed);
        double[] counts = [.. problem.Y().Select(_ => 1.0 + random.Next(4)), 0];
        double[] Once(double[] column) => [.. column, 77];
        double[] Repeated(double[] column) => [.. column.SelectMany((value, i) => Enumerable.Repeat(value, (int)counts[i]))];
        double[] y = problem.Y();
        Columns once = [.. problem.X().Select(Once)];
        Columns repeated = [.. problem.X().Select(Repeated)];

        var options = new QuantileRegressionOptions { Confidence = 0.9 };
        QuantileRegressionResult weighted = QuantileRegression.Fit(Once(y), once, 0.377, options with { Weights = counts });
        QuantileRegressionResult plain = QuantileRegression.Fit(Repeated(y), repeated, 0.377, options);
        weighted.Size.Should().Be(plain.Size);
        Figures(weighted).ShouldBeNear([.. Figures(plain)], 1e-9);

        foreach (RegressionRankScoreOptions test in new[] { Limit, Limit with { Scores = RegressionScoreKind.Quantile, Tau = 0.377 } })
        {
            RegressionRankScore.Test(Once(y), once, Once(problem.Tested()), test with { Weights = counts }).PValue
                .ShouldBeNear(RegressionRankScore.Test(Repeated(y), repeated, Repeated(problem.Tested()), test).PValue, 1e-7);
        }

        double farthest = RegressionRankScore.TestAnyQuantile(Repeated(y), repeated, Repeated(problem.Tested()), Limit).Statistic;
        RegressionRankScore.TestAnyQuantile(Once(y), once, Once(problem.Tested()), Limit with { Weights = counts }).Statistic
            .Should().BeApproximately(farthest, 1e-7);
    });

    // A table of ratings by arm, with a billion rows behind it.
    [Fact]
    public void Huge_counts_give_the_rank_sum_test_of_their_tables()
    {
        long[] control = [50_000_000, 20_000_000, 90_000_000, 300_000_000, 540_000_000];
        long[] treated = [61, 23, 95, 290, 531];
        double[] stars = Draws.Run(5);
        var options = Limit with { Weights = [.. treated, .. control] };
        RegressionRankScoreResult result = RegressionRankScore.Test([.. stars, .. stars], [], [[1, 1, 1, 1, 1, 0, 0, 0, 0, 0]], options);
        result.Size.Should().Be(1_000_001_000);
        result.Z.ShouldBeNear(WilcoxonRankSum.Test(FrequencyTable.Of(stars, treated), FrequencyTable.Of(stars, control)).Z!.Value, 1e-6);
    }

    [Fact]
    public void A_weighted_plane_with_or_without_an_intercept_is_the_best_through_any_rows() =>
        Gen.Select(Problem.Any(5, 11).Where(problem => problem.Width is > 0 and < 4), Gen.Bool, Property.OneOf(0.02, 0.3, 0.5, 0.9))
        .Holds(c =>
        {
            (Problem problem, bool noIntercept, double tau) = c;
            double[] weights = [.. new Random(problem.Seed).Draw(problem.Rows).Select(z => Math.Exp(3 * z))];
            double[] y = problem.Y();
            var x = Matrix<double>.Build.DenseOfColumnArrays(noIntercept ? problem.X() : problem.WithIntercept());
            double Loss(IEnumerable<double> beta) => (x * Vector<double>.Build.DenseOfEnumerable(beta))
                .Select((fit, i) => weights[i] * (y[i] - fit) * (y[i] < fit ? tau - 1 : tau))
                .Sum();
            double least = Enumerable.Range(0, 1 << y.Length)
                .Where(set => int.PopCount(set) == x.ColumnCount)
                .Select(set => Enumerable.Range(0, y.Length).Where(row => (set >> row) % 2 == 1).ToArray())
                .Select(rows => Matrix<double>.Build.DenseOfRowVectors(rows.Select(x.Row))
                    .Solve(Vector<double>.Build.DenseOfEnumerable(rows.Select(row => y[row]))))
                .Where(beta => beta.All(b => Math.Abs(b) < 1e6))
                .Min(Loss);

            QuantileRegressionResult fit =
                QuantileRegression.Fit(y, problem.X(), tau, new() { Weights = weights, NoIntercept = noIntercept });
            Loss(fit.Coefficients).Should().BeApproximately(least, 1e-9 * weights.Sum());
        });

    // Every answer has passed the certificate, so it is enough that there is one, and that the two ways to it agree.
    [Fact]
    [Trait("Category", "Long")]
    public void Hard_models_are_solved_under_weights_of_any_spread() => Sweep(0, 60);

    [Fact]
    [Trait("Category", "Long")]
    public void So_are_a_thousand() => Sweep(100, 1000);

    [Fact]
    public void A_factor_and_a_column_of_ones_without_an_intercept_give_the_usual_fit()
    {
        var random = new Random(1);
        double[] y = random.Draw(3000);
        Columns x = Columns.Of([random.Draw(3000), Columns.Factor(random.Draw(3000, "five-point"))]);
        var options = new QuantileRegressionOptions { Confidence = 0.95 };
        Figures(QuantileRegression.Fit(y, [y.Select(_ => 1.0), .. x], 0.8123, options with { NoIntercept = true }))
            .ShouldBeNear([.. Figures(QuantileRegression.Fit(y, x, 0.8123, options))], 1e-10);
    }

    [Fact]
    public void Only_the_ratios_of_other_weights_matter()
    {
        var random = new Random(1);
        (double[] y, double[] x, double[] z) = (random.Draw(80), random.Draw(80), random.Draw(80));
        double[] weights = [.. random.Draw(80).Select(Math.Exp)];
        double Statistic(WeightKind kind, IEnumerable<double> given) =>
            RegressionRankScore.Test(y, x, z, new() { Weights = [.. given], WeightKind = kind }).Statistic;
        foreach (WeightKind kind in new[] { WeightKind.Precision, WeightKind.Sampling })
        {
            Statistic(kind, weights.Select(weight => 1e-200 * weight)).ShouldBeNear(Statistic(kind, weights), 1e-9);
            Statistic(kind, weights.Select(_ => 7.0)).ShouldBeNear(RegressionRankScore.Test(y, x, z).Statistic, 1e-9);
        }
    }

    [Fact]
    public void Omitted_rows_are_counted_by_their_weights()
    {
        QuantileRegressionResult fit = QuantileRegression.Fit(
            [1, double.NaN, 3, 4, 5],
            [],
            0.5,
            new() { Weights = [2, 10, double.NaN, 0, 5], NaNPolicy = NaNPolicy.Omit });
        (fit.Coefficients[0], fit.Size, fit.Omitted).Should().Be((5, 7, 11));
    }

    [Fact]
    public void Bad_weights_are_named()
    {
        double[] y = [1, 3, 2, 5];
        object Fit(params double[] weights) => QuantileRegression.Fit(y, [], 0.5, new() { Weights = weights, Confidence = 0.9 });
        (string Message, Func<object> Call)[] calls =
        [
            ("Weights has 2 values, but y has 4*", () => Fit(1, 2)),
            ("Weights[1] is negative*", () => Fit(1, -2, 1, 1)),
            ("Weights[2] is*Omit*", () => Fit(1, 2, double.NaN, 1)),
            ("No complete row has a weight*", () => Fit(0, 0, 0, 0)),
            ("*fraction at index 3*WeightKind*", () => Fit(1, 1, 1, 0.5)),
            ("*fraction at index 0*", () => RegressionRankScore.Test(y, [], Draws.Run(4), new() { Weights = [0.5, 1, 1, 1] })),
            ("*FitQuantiles*", () => QuantileRegression.FitProcess(y, Draws.Run(4), new() { NoIntercept = true })),
            ("*Quantile or Sign*", () => RegressionRankScore.Test(y, [], Draws.Run(4), new() { UnequalSpread = true })),
        ];
        Assert.All(calls, call => call.Call.Should().Throw<ArgumentException>().WithParameterName("options").WithMessage(call.Message));
    }

    private static IEnumerable<double> Figures(QuantileRegressionResult fit) =>
        fit.Coefficients.Concat(fit.Intervals.SelectMany(interval => new[] { interval.Lower ?? -99, interval.Upper ?? 99 }));

    private static void Sweep(int first, int count)
    {
        List<string> faults = [];
        for (int seed = first; seed < first + count; seed++)
        {
            HardModel model = HardModel.Of(seed);
            if (Record.Exception(() => Judge(model, seed)) is Exception fault
                && !fault.Message.Contains("collinear", StringComparison.Ordinal))
            {
                faults.Add($"Seed {seed}, {model}: {fault.Message}");
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    private static void Judge(HardModel model, int seed)
    {
        var random = new Random(seed);
        WeightKind kind = (WeightKind)(seed % 3);
        double spread = random.GetItems([0.3, 1, 2, 4], 1)[0];
        double[] weights = [.. random.Draw(model.Y.Length).Select(z => Math.Exp(spread * z))];
        weights = kind == WeightKind.Counts ? Array.ConvertAll(weights, Math.Ceiling) : weights;
        var options = new QuantileRegressionOptions { Weights = weights, WeightKind = kind };
        double Loss(IReadOnlyList<double> beta) =>
            Duality.Residuals(model.Y, model.X, beta).Select((r, i) => weights[i] * r * (r < 0 ? model.Tau - 1 : model.Tau)).Sum();
        double least = Loss(QuantileRegression.Fit(model.Y, model.X, model.Tau, options).Coefficients);
        double allowed = 1e-6 * model.Y.Zip(weights, (y, weight) => weight * Math.Abs(y)).Sum();
        Loss(QuantileRegression.FitProcess(model.Y, model.X, options).Coefficients(model.Tau)).Should().BeApproximately(least, allowed);

        options = options with { NoIntercept = true, Confidence = seed % 7 == 0 ? 0.9 : null, UnequalSpread = seed % 2 == 0 };
        Loss(QuantileRegression.Fit(model.Y, [model.Y.Select(_ => 1.0), .. model.X], model.Tau, options).Coefficients)
            .Should().BeApproximately(least, allowed);
    }
}

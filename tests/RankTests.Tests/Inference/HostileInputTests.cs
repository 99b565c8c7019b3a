using System.Text.Json;
using CsCheck;

namespace RankTests.Tests;

public class HostileInputTests
{
    private static Gen<double[]> Hostile => Property
        .OneOf(0, 0, 1, 1, 2, -1, 0.1, 1e-320, 1e300, -1.7e308, double.MaxValue, 1 / 0.0, -1 / 0.0, double.NaN)
        .Array[0, 5];

    // The serializer refuses NaN and infinity, so a result that it takes has neither.
    [Fact]
    public void Tiny_and_extreme_samples_give_a_finite_result_or_an_argument_exception() =>
        Gen.Select(Hostile, Hostile, Gen.Enum<PValueMethod>(), Gen.Enum<Alternative>(), Gen.Enum<TwoSidedRule>(), Gen.Bool).Holds(
            c =>
            {
                (double[] a, double[] b, PValueMethod method, Alternative alternative, TwoSidedRule rule, bool alike) = c;
                b = alike ? [.. a.Select((_, i) => b.ElementAtOrDefault(i))] : b;
                var few = new MonteCarloOptions { Resamples = 19 };
                var options = new SignOptions { Method = method, Alternative = alternative, TwoSidedRule = rule, NaNPolicy = NaNPolicy.Omit, MonteCarlo = few };
                var raw = new NeymanSmoothOptions { Scores = SeriesScores.Raw, NaNPolicy = NaNPolicy.Omit, MonteCarlo = few };
                Func<object>[] calls =
                [
                    .. Subject.All.Select(name => (Func<object>)(() => new Subject(name).Run(a, b, options))),
                    () => Permutation.Test(a, b, new() { Method = method, TwoSidedRule = rule, MonteCarlo = few, KeepNullSample = true }),
                    () => Permutation.TestPaired(a, b, new() { Method = method, TwoSidedRule = rule, MonteCarlo = few }),
                    () => Dunn.Test([a, b, [1.0]], new() { Method = method, MonteCarlo = few }),
                    () => FlignerKilleen.Test([a, b], new() { Method = method, MonteCarlo = few }),
                    () => VanElteren.Test(a, a, b, b, new() { Method = method, MonteCarlo = few }),
                    () => LinearRank.TestCoefficients(a, b, new() { Method = method, Scores = RankScores.Klotz, MonteCarlo = few }),
                    () => NeymanSmooth.Test(a, b, raw),
                    () => CosineSmoother.Fit(a, b, new() { Scores = SeriesScores.Ranks }).Evaluate(0.5),
                    () => QuantileRegression.Fit(a, b, 0.3, new() { Confidence = 0.5 }),
                    () => RegressionRankScore.Test(a, [], b),
                    () => Homogeneity.Test([a, b], new() { Method = method, MonteCarlo = few }),
                    () => Homogeneity.TestJoint([a, b], a.Select((_, i) => i % 2)),
                    () => HomogeneityRegression.Fit(a, b).Result,
                    () => HomogeneityRegression.Fit([a, b], [Draws.Run(a.Length)], new() { Subsets = 3 }).Result,
                    () => AlignedRank.Test(a, [], b),
                    () => LinearModelLackOfFit.Test(a, b, b, new() { MonteCarlo = few }),
                ];
                Assert.All(calls, call =>
                {
                    object? result = null;
                    Exception? refusal = Record.Exception(() => result = call());
                    Assert.True(refusal is null or ArgumentException { ParamName: not null }, refusal?.ToString());
                    JsonSerializer.Serialize(result);
                    Assert.InRange((result as TestResult)?.PValue ?? 1, double.Epsilon, 1);
                });
            },
            cases: 1500);
}

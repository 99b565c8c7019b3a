using System.Text.Json;
using System.Text.Json.Serialization;
using MathNet.Numerics.Distributions;
using RankTests;
using RankTests.Exact;

// A call of each family, for .ci/try-aot to compare between the native and the managed build.
double[] x = [.. Enumerable.Range(0, 60).Select(i => i / 6.0)];
double[] z = [.. x.Select(value => Math.Round(Math.Cos(7 * value), 2))];
double[] y = [.. x.Select(value => Math.Round((0.1 * value) + Math.Sin(40 * value), 1))];
DayOfWeek[] days = [.. x.Select((_, i) => (DayOfWeek)(i % 3))];
var watch = new SequentialSignedRankTest();
Array.ForEach(y, watch.Add);
string state = JsonSerializer.Serialize(watch, Stored.Default.SequentialSignedRankTest);
string stored = JsonSerializer.Serialize(WilcoxonRankSum.Test(y.Take(30), y.Skip(30)), Stored.Default.WilcoxonRankSumResult);
object[] results =
[
    JsonSerializer.Deserialize(stored, Stored.Default.WilcoxonRankSumResult)!,
    WilcoxonSignedRank.TestPaired([1.5m, 2.5m, 4m], [1m, 3m, 2m]),
    KruskalWallis.Test(y, days, new() { Method = PValueMethod.MonteCarlo, MonteCarlo = new() { MaxDegreeOfParallelism = 2 } }),
    Dunn.Test(y, days).Comparisons[0],
    Friedman.ComparePairs(y.Chunk(4), new() { Adjustment = PValueAdjustment.Hommel }).Comparisons[0],
    PageTrend.Test(y.Chunk(5)),
    Quade.Test(y.Chunk(5)),
    SkillingsMack.Test(y, days, y.Select((_, i) => i / 2)),
    SteelDwass.TestAgainst(y, days, DayOfWeek.Monday).Comparisons[0],
    LinearRank.TestGroups(y, days, z.Select(value => value > 0)),
    LogRank.Test(x.Select(TimeSpan.FromDays), y.Select(value => value > 0), days),
    DeLong.Test(x, z, y.Select(value => value > 0)),
    Kendall.Test(days, y, new() { Confidence = 0.9 }),
    LinearRank.Test(y, z, new() { Scores = RankScores.Klotz }),
    Permutation.Test(y, z),
    OrderSelection.Test(y),
    RegressionRankScore.Test(y, x, z),
    HomogeneityRegression.Fit(y, [x, z]),
    HodgesLehmann.Shift(FrequencyTable.Tally(y), FrequencyTable.Of([0, 1], [1L << 40, 1L << 39])),
    KolmogorovSmirnov.Test(days, days.Skip(25)),
    AndersonDarling.Test(y, days),
    SampleQuantile.Difference(y, z, 0.75),
    ClusteredRankSum.Test(y, days, z, days),
    Equivalence.Test(x.Select(TimeSpan.FromSeconds), y.Select(TimeSpan.FromSeconds), Margin.Absolute(TimeSpan.FromSeconds(1))),
    ChangePoint.Test(x.Select(DateTime.UnixEpoch.AddDays), y),
    ChangePoint.FindAll(x.Select(Math.Floor)),
    MannKendall.TestSeasonal(x, y, days),
    TheilSen.Fit(x.Select(DateTime.UnixEpoch.AddDays), y, new() { SerialCorrelation = true }),
    SerialDependence.Test(z),
    JsonSerializer.Deserialize(state, Stored.Default.SequentialSignedRankTest)!.Result,
    SampleSize.RankSum(0.5, new StudentT(0, 1, 3)),
    Batch.Test([y, z, []], sample => Sign.Test(sample)),
    Batch.RankSum([x, y], new float[,] { { 1, 0 }, { 2, 0 }, { 9, 3 } }).Items[1],
    Batch.EachAgainstControl([y, z], days, DayOfWeek.Monday).Groups[0].Metrics.Items[0],
    Batch.MaxT([x, y], [y, z]).Items[0],
    Kendall.Matrix(MathNet.Numerics.LinearAlgebra.CreateMatrix.SparseOfColumnArrays(x, y, z)).Pairs[0][1],
    new RankSumDistribution(200, 200).LowerCriticalValue(0.025)!,
];
Console.WriteLine(string.Join('\n', results));

[JsonSerializable(typeof(SequentialSignedRankTest))]
[JsonSerializable(typeof(WilcoxonRankSumResult))]
internal sealed partial class Stored : JsonSerializerContext;

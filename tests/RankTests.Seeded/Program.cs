using System.Text.Json;
using RankTests;

// Seeded answers, for .ci/run to compare between vector widths. Searches and solvers must agree to the last digit.
// The exact laws and the Fourier transform use the machine's own width, so their last digits may differ, and they print their lines.
var few = new MonteCarloOptions { Resamples = 199 };
for (int seed = 0; seed < 40; seed++)
{
    var random = new Random(seed);
    int n = 30 + seed;
    double[] Draw(int places) => [.. Enumerable.Range(0, n).Select(_ => Math.Round(4 * random.NextDouble() * random.NextDouble(), places))];
    double[][] x = [Draw(2), Draw(9), Draw(0)];
    double[] y = Draw(seed % 3 * 4);
    double[] z = Draw(9);
    double[] t = [.. Enumerable.Range(0, n).Select(i => 8.0 * i / n)];
    double[][] bumps = [.. Enumerable.Range(0, 8).Select(k => t.Select(at => Math.Exp(-2 * (at - k) * (at - k))).ToArray())];

    var watch = new SequentialSignedRankTest();
    Array.ForEach([.. y, .. z, .. x[0].Select(value => -value)], watch.Add);

    object[] inFull =
    [
        watch.State,
        TheilSen.Fit(x[0], y),
        HomogeneityRegression.Fit(y, x, new() { MonteCarlo = few }).Result,
        HomogeneityRegression.Fit(y, z, new() { MonteCarlo = few }).Result,
        Homogeneity.Test(y.Chunk(5), new() { MonteCarlo = few }),
        QuantileRegression.Fit(y, x, 0.5, new() { Confidence = 0.9 }),
        RegressionRankScore.Test(y, bumps, z),
        RegressionRankScore.Test(y, x, z, new() { Scores = RegressionScoreKind.Sign }),
        QuantileRegression.Fit(y, x, 0.7, new() { Confidence = 0.9, UnequalSpread = true, Weights = [.. t.Select(Math.Ceiling)] }),
        RegressionRankScore.TestAnyQuantile(y, x, z, new() { MonteCarlo = few }),
        AlignedRank.Test(y, x, z, new() { Method = PValueMethod.MonteCarlo, MonteCarlo = few }),
        Permutation.Test(y, z, new() { MonteCarlo = few }),
        LinearRank.Test(y, z, new() { Scores = RankScores.Klotz, Method = PValueMethod.MonteCarlo, MonteCarlo = few }),
        Batch.MaxT(x, [y, z, t], new() { Resamples = 199 }),
        Batch.RankSum(x, [y, z, t]),
        Spearman.Matrix([y, z, x[0], x[2]]).Pairs[0],
        KruskalWallis.Test(x, new() { Method = PValueMethod.MonteCarlo, MonteCarlo = few }),
    ];
    object[] asLines =
    [
        WilcoxonRankSum.Test(y, z),
        HodgesLehmann.Shift(y, z),
        KolmogorovSmirnov.Test(y, z),
        ChangePoint.Test(z, new() { SerialCorrelation = true }),
        ChangePoint.FindAll(y.Zip(t, (a, b) => a + b)),
        MannKendall.Test(y, new() { Period = 3 }),
        SerialDependence.Test(y),
        AndersonDarling.Test([y, z], new() { Method = PValueMethod.MonteCarlo, MonteCarlo = few }),
        ClusteredRankSum.Test(y, x[2], z, x[2].Select(cluster => cluster + 10)),
        OrderSelection.Test(y, new() { Method = PValueMethod.MonteCarlo, MonteCarlo = few }),
        BayesLackOfFit.Test(y, new() { MonteCarlo = few }),
        HodgesLehmann.Shift(y, x[2]),
        KruskalWallis.Test(x),
        BrunnerMunzel.Test(y, x[0]),
        Spearman.Test(y, y.Zip(z, (a, b) => a + b)),
        Friedman.Test(y.Zip(z, x[2]).Select(row => new[] { row.First, row.Second, row.Third, 0.5 })),
        OrderSelection.Test(y.Zip(t, (a, b) => a + (b / 8))),
        LinearModelLackOfFit.Test(y, x, z, new() { MonteCarlo = few }),
    ];
    Console.WriteLine(string.Join('\n', inFull.Select(result => JsonSerializer.Serialize(result)).Concat(asLines)));
}

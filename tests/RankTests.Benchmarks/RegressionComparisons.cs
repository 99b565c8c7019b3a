using MathNet.Numerics.Distributions;

namespace RankTests.Benchmarks;

/// <summary>The rows for regression rank scores, with an intercept, four nuisance columns and one tested column.</summary>
internal static class RegressionComparisons
{
    private const string Section = "Regression rank scores";

    public static IEnumerable<Comparison> All()
    {
        static PeerWork Quantreg(int n) => PeerWork.R("rank-score", () => Data.Samples(6, n));
        yield return new(Section, "n = 10,000", Test(10_000), "quantreg `rq.test.rank`", Quantreg(10_000));
        yield return new(Section, "n = 100,000", Test(100_000), "quantreg at n = 5,000", Quantreg(5_000));
        yield return new(Section, "n = 100,000, Poisson(0.5) response", Test(100_000, 0.5), "normal response", Test(100_000));
        yield return new(Section, "n = 100,000, Poisson(5) response", Test(100_000, 5), "normal response", Test(100_000));
        yield return new(Section, "n = 10⁶", Test(1_000_000), "n = 100,000", Test(100_000));

        foreach (int n in new[] { 300, 3000, 10_000 })
        {
            var spline = ManagedWork.Of(() => ZerosOnSpline(n), c => RegressionRankScore.Test(c[0], c[2..], c[1]));
            yield return new(Section, $"n = {n:#,0}, half zeros, on a spline of 12 columns", spline, "normal response, 4 columns", Test(n));
        }
    }

    // The share of zeros swings with t, so that many quantiles are 0 over only a part of its range.
    private static double[][] ZerosOnSpline(int n)
    {
        var random = new Random(7);
        double[] t = [.. Enumerable.Range(0, n).Select(_ => random.NextDouble())];
        double[] y = [.. Data.Normal(n).Zip(t, (z, at) => random.NextDouble() < 0.5 + (0.2 * Math.Sin(7 * at)) ? 0 : Math.Exp(z))];
        static double CubicBSpline(double u) => (Math.Pow(Math.Max(2 - u, 0), 3) - (4 * Math.Pow(Math.Max(1 - u, 0), 3))) / 6;
        double[] Column(int k) => [.. t.Select(at => CubicBSpline(Math.Abs((10 * at) - k)))];
        return [y, Data.Normal(n, seed: 2), .. Enumerable.Range(0, 12).Select(Column)];
    }

    private static ManagedWork Test(int n, double? poissonMean = null) => ManagedWork.Of(
        () =>
        {
            double[][] columns = Data.Samples(6, n);
            if (poissonMean is double mean)
            {
                columns[0] = [.. Poisson.Samples(new Random(7), mean).Take(n).Select(count => (double)count)];
            }

            return columns;
        },
        c => RegressionRankScore.Test(c[0], c[2..], c[1]));
}

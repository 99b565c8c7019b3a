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

        var fit = ManagedWork.Of(() => Data.Samples(6, 100_000), c => QuantileRegression.Fit(c[0], c[2..], 0.75));
        yield return new(Section, "One quantile, n = 100,000", fit, "the test, which takes them all", Test(100_000));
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

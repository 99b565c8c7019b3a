namespace RankTests.Benchmarks;

/// <summary>The rows for regression by homogeneity, with one slope and blocks of five.</summary>
internal static class HomogeneityComparisons
{
    private const string Section = "Homogeneity";

    public static IEnumerable<Comparison> All()
    {
        // With one resample nothing can be rejected, so only the minimum takes time.
        var minimum = new HomogeneityRegressionOptions { MonteCarlo = new() { Resamples = 1 } };
        var paper = ManagedWork.Of(() => Line(500), line => EveryPair(line.X, line.Y));
        yield return new(Section, "The proven minimum, N = 500", Fit(500, minimum), "every pair, ranked afresh", paper);
        yield return new(Section, "With its region and model test, N = 500", Fit(500), "every pair, ranked afresh", paper);
        yield return new(Section, "With its region and model test, N = 10,000", Fit(10_000), "every pair at N = 500", paper);
        yield return new(Section, "The statistic and one resample, N = 10⁶", Statistic(1_000_000), "N = 10⁵", Statistic(100_000));
    }

    private static (double[] X, double[] Y) Line(int n)
    {
        double[] x = Data.Normal(n);
        return (x, [.. Data.Normal(n, seed: 2).Zip(x, (error, value) => error + (4 * value))]);
    }

    private static ManagedWork Fit(int n, HomogeneityRegressionOptions? options = null) =>
        ManagedWork.Of(() => Line(n), line => HomogeneityRegression.Fit(line.Y, line.X, options));

    private static ManagedWork Statistic(int n) => ManagedWork.Of(
        () => (Values: Data.Normal(n), Labels: Enumerable.Range(0, n).Select(i => i / 5).ToArray()),
        data => Homogeneity.Test(data.Values, data.Labels, new() { MonteCarlo = new() { Resamples = 1 } }));

    // The paper's search, given this library's own sort and no allocation in its loop.
    private static double EveryPair(double[] x, double[] y)
    {
        int[] labels = Blocks.Pave(x, 5);
        (var residuals, var seen) = (new double[x.Length], new int[x.Length / 5]);
        (double Statistic, double Slope) best = (double.PositiveInfinity, 0);
        for (int i = 0; i < x.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                double slope = (y[i] - y[j]) / (x[i] - x[j]);
                for (int row = 0; row < x.Length; row++)
                {
                    residuals[row] = y[row] - (slope * x[row]);
                }

                using var ranked = RankedSample.ByPosition(residuals, CancellationToken.None);
                Array.Clear(seen);
                (double statistic, int rank) = (0, 0);
                foreach (SortEntry entry in ranked.Entries)
                {
                    double gap = (++rank / (double)x.Length) - (++seen[labels[entry.Tag]] / 6.0);
                    statistic += gap * gap;
                }

                best = statistic < best.Statistic ? (statistic, slope) : best;
            }
        }

        return best.Slope;
    }
}

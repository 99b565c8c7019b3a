namespace RankTests.Benchmarks;

/// <summary>The rows for simulated lack-of-fit tests.</summary>
internal static class LackOfFitComparisons
{
    private const string Section = "Lack of fit, 9,999 resamples";

    public static IEnumerable<Comparison> All()
    {
        var simulated = new OrderSelectionOptions { Method = PValueMethod.MonteCarlo };
        ManagedWork Selection(int n) => Afresh(n, y => OrderSelection.Test(y, simulated));
        foreach ((int n, string name) in new[] { (200, "200"), (199, "199 (prime)") })
        {
            var scipy = PeerWork.SciPy("order-selection-simulated", () => [Data.Normal(n)]);
            yield return new(Section, $"Order selection, n = {name}", Selection(n), "NumPy and SciPy, vectorised", scipy);
        }

        var neyman = new NeymanSmoothOptions { Method = PValueMethod.MonteCarlo };
        var bayes = new BayesLackOfFitOptions { Method = PValueMethod.MonteCarlo };
        double[] x = Data.Normal(200, seed: 2);
        yield return new(Section, "Neyman, n = 200", Afresh(200, y => NeymanSmooth.Test(y, neyman)), "order selection", Selection(200));
        yield return new(Section, "Bayes, n = 200", Afresh(200, y => BayesLackOfFit.Test(y, bayes)), "order selection", Selection(200));
        yield return new(
            Section,
            "A line, n = 200",
            Afresh(200, y => LinearModelLackOfFit.Test(y, x, x)),
            "order selection",
            Selection(200));

        var again = ManagedWork.Of(() => Data.Normal(200), y => OrderSelection.Test(y, simulated));
        yield return new(Section, "Order selection, another series of 200", again, "the first", Selection(200));
    }

    private static ManagedWork Afresh(int n, Func<double[], object> test) => ManagedWork.Of(
        () => Data.Normal(n),
        y =>
        {
            NullCache.Shared.Clear();
            return test(y);
        });
}

using Xunit.Abstractions;

namespace RankTests.Tests;

/// <summary>Exponential times, with exponential censoring at a rate of each group's own, and an end to the study.</summary>
[Trait("Category", "Long")]
public class LogRankLevelTests(ITestOutputHelper output)
{
    // With about one event expected in a small group, a test has few outcomes and must leave some of its level unused.
    [Theory]
    [InlineData("20 v 20, unequal censoring", new[] { 20, 20 }, new[] { 0.1, 1.5 }, 99, LogRankWeights.Equal, 0.035)]
    [InlineData("the same, Gehan", new[] { 20, 20 }, new[] { 0.1, 1.5 }, 99, LogRankWeights.Gehan, 0.035)]
    [InlineData("200 v 200, unequal censoring", new[] { 200, 200 }, new[] { 0.1, 1.5 }, 99, LogRankWeights.Equal, 0.035)]
    [InlineData("the same, late weights", new[] { 200, 200 }, new[] { 0.1, 1.5 }, 99, LogRankWeights.FlemingHarrington, 0.035)]
    [InlineData("5 v 500, no censoring", new[] { 5, 500 }, new[] { 0.0, 0 }, 99, LogRankWeights.Equal, 0.035)]
    [InlineData("30 v 1,000, the large one censored", new[] { 30, 1000 }, new[] { 0.1, 2 }, 99, LogRankWeights.Equal, 0.035)]
    [InlineData("10 v 1,000, the small one censored", new[] { 10, 1000 }, new[] { 2, 0.1 }, 99, LogRankWeights.Equal, 0.025)]
    [InlineData("50 v 1,500, 2% have the event", new[] { 50, 1500 }, new[] { 0.0, 0 }, 0.02, LogRankWeights.Equal, 0.005)]
    [InlineData("three of 15, unequal censoring", new[] { 15, 15, 15 }, new[] { 0.1, 1, 2 }, 99, LogRankWeights.Equal, 0.035)]
    [InlineData("five of 10, no censoring", new[] { 10, 10, 10, 10, 10 }, new[] { 0.0, 0, 0, 0, 0 }, 99, LogRankWeights.Equal, 0.035)]
    [InlineData("3 v 200 v 200, no censoring", new[] { 3, 200, 200 }, new[] { 0.0, 0, 0 }, 99, LogRankWeights.Equal, 0.035)]
    [InlineData("8 v 300 v 300, Gehan", new[] { 8, 300, 300 }, new[] { 1, 0.1, 2 }, 99, LogRankWeights.Gehan, 0.035)]
    [InlineData("8 v 300 v 300, unequal censoring", new[] { 8, 300, 300 }, new[] { 1, 0.1, 2 }, 99, LogRankWeights.Equal, 0.035)]
    public void The_default_holds_its_level(string name, int[] sizes, double[] censoring, double end, LogRankWeights weights, double least)
    {
        int[] groups = Draws.Values(sizes);
        var options = new LogRankOptions { Weights = weights, Gamma = weights == LogRankWeights.FlemingHarrington ? 1 : 0 };
        double[] rates = Level.Rates(output, name, 3000, random =>
        {
            (double[] times, bool[] observed) = Draw(random, groups, censoring, end, 1);
            double p = LogRank.Test(times, observed, groups, options).PValue;
            double limit = LogRank.Test(times, observed, groups, options with { Method = PValueMethod.Asymptotic }).PValue;
            return [p <= 0.05, p <= 0.005, limit <= 0.05, limit <= 0.005];
        });
        rates[0].Should().BeInRange(least, 0.065);
        rates[1].Should().BeLessThan(0.01);
    }

    // Many tables are pooled, or a small group's total is convolved. A long simulation deals every table as it is.
    [Theory]
    [InlineData(new[] { 6, 400 }, LogRankWeights.Gehan, 99, 3)]
    [InlineData(new[] { 20, 2000 }, LogRankWeights.FlemingHarrington, 0.1, 3)]
    [InlineData(new[] { 40, 3000, 3000 }, LogRankWeights.Equal, 0.04, 3)]
    [InlineData(new[] { 300, 300, 300 }, LogRankWeights.Gehan, 0.03, 2)]
    public void The_default_is_near_a_long_simulation(int[] sizes, LogRankWeights weights, double end, double hazard)
    {
        int[] groups = Draws.Values(sizes);
        var options = new LogRankOptions { Weights = weights, Rho = weights == LogRankWeights.FlemingHarrington ? 1 : 0 };
        for (int seed = 0; seed < 4; seed++)
        {
            (double[] times, bool[] observed) = Draw(new Random(seed), groups, [0.5, 0.1, 1], end, hazard);
            LogRankResult simulated = LogRank.Test(
                times, observed, groups, options with { Method = PValueMethod.MonteCarlo, MonteCarlo = new() { Resamples = 99_999 } });
            LogRank.Test(times, observed, groups, options).PValue
                .Should().BeApproximately(simulated.PValue, (0.2 * simulated.PValue) + (3 * simulated.MonteCarlo!.StandardError));
        }
    }

    private static (double[] Times, bool[] Observed) Draw(Random random, int[] groups, double[] censoring, double end, double firstHazard)
    {
        double Wait(double rate) => -Math.Log(random.NextDouble()) / rate;
        (double Event, double Last)[] units = [.. groups.Select(g => (Wait(g == 0 ? firstHazard : 1), Math.Min(end, Wait(censoring[g]))))];
        return ([.. units.Select(unit => Math.Min(unit.Event, unit.Last))], [.. units.Select(unit => unit.Event <= unit.Last)]);
    }
}

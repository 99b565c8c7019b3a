using Xunit.Abstractions;

namespace RankTests.Tests;

/// <summary>How often a default test rejects a true null on a service's data, at 0.05 and at 0.001.</summary>
[Trait("Category", "Long")]
public class ServiceLevelTests(ITestOutputHelper output)
{
    private const int Runs = 20_000;

    public static TheoryData<string, string, int, int> Designs()
    {
        var designs = new TheoryData<string, string, int, int>();
        foreach (string test in (string[])["rank sum", "Brunner-Munzel", "Kruskal-Wallis"])
        {
            foreach (string shape in (string[])["rare flags", "95% zeros", "five-point"])
            {
                designs.Add(test, shape, 1500, 1500);
                designs.Add(test, shape, 30, 3000);
            }
        }

        return designs;
    }

    // Flags have so few outcomes that a test must leave much of its level unused.
    [Theory]
    [MemberData(nameof(Designs))]
    public void The_level_holds(string test, string shape, int m, int n) => ShouldHold(
        $"{test}, {shape}, {m} v {n}",
        leastShare: shape == "five-point" || (shape == "95% zeros" && m == n) ? 0.8 : 0.1,
        random => test switch
        {
            "rank sum" => WilcoxonRankSum.Test(Table(random, m, shape), Table(random, n, shape)),
            "Brunner-Munzel" => BrunnerMunzel.Test(Table(random, m, shape), Table(random, n, shape)),
            _ => KruskalWallis.Test([Table(random, m, shape), Table(random, m, shape), Table(random, n, shape)]),
        });

    // Both scales are symmetric about 3, so neither sample tends to be larger.
    [Theory]
    [InlineData(300, 300, 2)]
    [InlineData(30, 3000, 2)]
    [InlineData(30, 3000, 0.7)]
    public void That_of_Brunner_Munzel_holds_under_unequal_spreads(int m, int n, double spread) => ShouldHold(
        $"Brunner-Munzel, five-point, {m} v {n}, spread {spread}",
        leastShare: 0.8,
        random => BrunnerMunzel.Test(Table(random, m, "five-point", spread), Table(random, n, "five-point")));

    private static FrequencyTable Table(Random random, int size, string shape, double spread = 1) =>
        FrequencyTable.Tally(random.Shaped(size, shape, 0, spread));

    // The promise allows a factor of 1.25, and the simulation three standard errors.
    private void ShouldHold(string name, double leastShare, Func<Random, TestResult> test)
    {
        var random = new Random(2026);
        double[] all = [.. Enumerable.Range(0, Runs).Select(_ => test(random).PValue)];
        double Rate(double level) => all.Average(p => p <= level ? 1 : 0);
        output.WriteLine($"{name}: {Rate(0.05):0.000} and {Rate(0.001):0.0000}");
        foreach (double level in (double[])[0.05, 0.001])
        {
            static double Error(double rate) => 3 * Math.Sqrt(rate / Runs);
            Rate(level).Should().BeInRange((leastShare * level) - Error(leastShare * level), (1.25 * level) + Error(level));
        }
    }
}

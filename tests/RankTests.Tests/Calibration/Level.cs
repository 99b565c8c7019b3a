using System.Globalization;
using Xunit.Abstractions;

namespace RankTests.Tests;

/// <summary>The rate at which a test rejects at 0.05, by seeded simulation.</summary>
internal static class Level
{
    /// <summary>The default number of runs puts 0.035 and 0.065 more than four standard errors from 0.05.</summary>
    public static double Of(Func<Random, TestResult> test, int runs = 4000)
    {
        var random = new Random(2026);
        return Enumerable.Range(0, runs).Average(_ => test(random).PValue <= 0.05 ? 1 : 0);
    }

    /// <summary>How often each of some events happens, written out as a row of a table.</summary>
    public static double[] Rates(ITestOutputHelper output, string name, int runs, Func<Random, bool[]> trial)
    {
        var random = new Random(2026);
        bool[][] outcomes = [.. Enumerable.Range(0, runs).Select(_ => trial(random))];
        double[] rates = [.. outcomes[0].Select((_, i) => outcomes.Average(outcome => outcome[i] ? 1 : 0))];
        output.WriteLine($"| {name} | {string.Join(" | ", rates.Select(rate => rate.ToString("0.000", CultureInfo.InvariantCulture)))} |");
        return rates;
    }

    public static void ShouldBeNominal(this double level) => level.Should().BeInRange(0.035, 0.065);

    /// <summary>Few resamples, with which 0.05 is attainable both one- and two-sided, and a fresh seed for each run.</summary>
    public static MonteCarloOptions Simulation(this Random random) => new() { Resamples = 199, Seed = random.Next() };
}

using Xunit.Abstractions;

namespace RankTests.Tests;

/// <summary>Default p-values of series against counts and long simulations. Each test writes its row for docs/series-methods.md.</summary>
[Trait("Category", "Long")]
public class SeriesSweep(ITestOutputHelper output)
{
    private static readonly MonteCarloOptions Long = new() { Resamples = 400_000, Seed = 1, MaxDegreeOfParallelism = 2 };

    // Just past the sizes that are counted by default, and within those that can be counted by name.
    [Theory]
    [InlineData("untied", 21, 23)]
    [InlineData("five-point", 115, 135)]
    [InlineData("Poisson", 260, 300)]
    [InlineData("rare flags", 25_000, 35_000)]
    public void Change_points_against_their_exact_law(string shape, int fewest, int most) => Sweep($"change point, {shape}", 14, random =>
    {
        int n = random.Next(fewest, most);
        double[] y = Step(random, n, shape, 7.5, 0.1);
        var statistic = (ChangePointStatistic)random.Next(2);
        var options = new ChangePointOptions { Statistic = statistic, Alternative = (Alternative)random.Next(3) };
        int[] x = [.. Enumerable.Range(0, n).Select(i => i / (n > 100 && options.Alternative == Alternative.Less ? n / 20 : 1))];
        return (ChangePoint.Test(x, y, options), () => ChangePoint.Test(x, y, options with { Method = PValueMethod.Exact }));
    });

    // Too many distinct values to count: few enough to move, and too many, with cuts up to the very ends.
    [Theory]
    [InlineData("95% zeros", 600, null)]
    [InlineData("95% zeros", 2200, null)]
    [InlineData("95% zeros", 2200, 2)]
    [InlineData("zeros between signs", 2200, 1)]
    [InlineData("untied", 300, 1)]
    public void Change_points_against_shuffles(string shape, int n, int? fewest) => Sweep($"change point, {shape}", 6, random =>
    {
        double[] y = Step(random, n, shape, 4, fewest is null ? 0.1 : 0.003);
        var statistic = fewest is null ? (ChangePointStatistic)random.Next(2) : ChangePointStatistic.Standardised;
        var options = new ChangePointOptions { Statistic = statistic, MinimumSegment = fewest };
        ChangePointResult<int> result = ChangePoint.Test(y, options);
        return (result, () => ChangePoint.Test(y, options with { Method = PValueMethod.MonteCarlo, MonteCarlo = Enough(result) }));
    });

    [Theory]
    [InlineData("untied", 25)]
    [InlineData("five-point", 900)]
    [InlineData("95% zeros", 300)]
    [InlineData("zeros between signs", 1500)]
    public void Serial_dependence_against_shuffles(string shape, int n) => Sweep("serial dependence", 8, random =>
    {
        double[] y = random.Series(n, shape, correlation: 2.5 * random.NextDouble() / Math.Sqrt(n));
        SerialDependenceResult result = SerialDependence.Test(y);
        return (result, () => SerialDependence.Test(y, new() { Method = PValueMethod.MonteCarlo, MonteCarlo = Enough(result) }));
    });

    [Theory]
    [InlineData("untied", 400, 1)]
    [InlineData("five-point", 210, 6)]
    [InlineData("95% zeros", 840, 20)]
    [InlineData("rare flags", 2800, 50)]
    public void Seasons_against_shuffles(string shape, int n, int eachDay) => Sweep("seasonal Mann-Kendall", 6, random =>
    {
        double slope = (shape is "untied" or "five-point" ? 9 : 20) * random.NextDouble() / Math.Pow(n, 1.5);
        double[] y = random.Series(n, shape, i => slope * i);
        int[] days = [.. Enumerable.Range(0, n).Select(i => i / eachDay)];
        MannKendallResult Test(MannKendallOptions? options) => MannKendall.TestSeasonal(days, y, days.Select(day => day % 7), options);
        MannKendallResult result = Test(null);
        return (result, () => Test(new() { Method = PValueMethod.MonteCarlo, MonteCarlo = Enough(result) }));
    });

    private static MonteCarloOptions Enough(TestResult result) =>
        Long with { Resamples = (int)Math.Min(Long.Resamples!.Value, result.PValue < 2e-3 ? 1 : 1500 / result.PValue) };

    private static double[] Step(Random random, int n, string shape, double mostZ, double nearest)
    {
        double share = nearest * Math.Pow(0.5 / nearest, random.NextDouble());
        double size = (shape is "untied" or "five-point" ? 1 : 2) * mostZ * random.NextDouble() / Math.Sqrt(n * share * (1 - share));
        return random.Series(n, shape, i => i >= (1 - share) * n ? size : 0);
    }

    // A truth is skipped if it cannot be counted, or if too few shuffles reached it.
    private void Sweep(string name, int trials, Func<Random, (TestResult Default, Func<TestResult> Truth)> make)
    {
        List<(double Truth, double Factor)> outcomes = [];
        for (int seed = 0; seed < trials; seed++)
        {
            (TestResult result, Func<TestResult> truthOf) = make(new(seed));
            try
            {
                if (truthOf() is { PValue: >= 1e-10, IsUpperBound: false } truth
                    && !(truth.MonteCarlo?.StandardError > 0.05 * truth.PValue))
                {
                    outcomes.Add((truth.PValue, Math.Exp(Math.Abs(result.LogPValue - truth.LogPValue))));
                }
            }
            catch (ArgumentException refusal) when (refusal.Message.Contains("too large", StringComparison.Ordinal))
            {
                output.WriteLine($"{name}: seed {seed} cannot be counted.");
            }
        }

        double Worst(bool isFar) => outcomes.Where(one => one.Truth < 1e-4 == isFar).Select(one => one.Factor).DefaultIfEmpty(1).Max();
        output.WriteLine(FormattableString.Invariant($"| {name} | {outcomes.Count} | {Worst(false):0.00} | {Worst(true):0.00} |"));
        outcomes.Count.Should().BeGreaterThanOrEqualTo(trials / 2);
        Worst(isFar: false).Should().BeLessThanOrEqualTo(1.25);
        Worst(isFar: true).Should().BeLessThanOrEqualTo(2);
    }
}

using System.Globalization;
using Xunit.Abstractions;

namespace RankTests.Tests;

/// <summary>Default p-values against counted truths. Each test writes its row of the table in docs/default-methods.md.</summary>
public class PromiseSweep(ITestOutputHelper output)
{
    public static TheoryData<string> Tests() => [.. Trial.Sums, .. Trial.Others];

    [Theory]
    [MemberData(nameof(Tests))]
    public void A_few_trials(string test) => Sweep(test, first: 0, count: 3, mostSteps: 5e5);

    // RANKTESTS_SWEEP multiplies their number.
    [Theory]
    [MemberData(nameof(Tests))]
    [Trait("Category", "Long")]
    public void Many_trials(string test) => Sweep(
        test,
        first: 100,
        count: 80 * int.Parse(Environment.GetEnvironmentVariable("RANKTESTS_SWEEP") ?? "1", CultureInfo.InvariantCulture),
        mostSteps: 1e7);

    // In each, a lump lies on the bound, and an approximation of the statistic would put it on the wrong side.
    [Theory]
    [InlineData("Brunner-Munzel", 131)]
    [InlineData("Brunner-Munzel", 133)]
    [InlineData("Jonckheere", 165)]
    [InlineData("Bayes", 102)]
    [InlineData("Bayes", 175)]
    public void A_trial_with_a_few_rare_values(string test, int seed) => Try(test, seed, 1e7)!.Factor.Should().BeLessThan(1.25);

    // H is beyond what the smallest group can reach alone, and the limit law is wrong by many decades.
    [Fact]
    public void Tiny_groups_full_of_rare_values_are_not_overwhelming()
    {
        int[][] table = [[0, 2], [2, 2], [4, 0], [4000, 80]];
        KruskalWallis.Test(table.Select(Draws.Values)).PValue
            .ShouldBeNear(new Counted(1e6).OverTables(table, new TableStatistics(table).KruskalWallis).Upper, 0.25);
    }

    [Fact]
    public void A_clear_difference_survives_the_adjustment_for_many_pairs()
    {
        int[][] groups = [.. Enumerable.Range(0, 25).Select(group => Draws.Values(group == 0 ? [10, 40, 50] : [95, 3, 2]))];
        Dunn.Test(groups).Comparisons.Should()
            .OnlyContain(pair => pair.First == 0 ? pair.AdjustedPValue < 1e-30 : pair.AdjustedPValue == 1);
    }

    private static Outcome? Try(string test, int seed, double mostSteps)
    {
        var trial = Trial.Of(test, seed);
        try
        {
            return trial.Truth(new(mostSteps)) is > 1e-150 and double truth ? new(trial.Run(), truth, $"Seed {seed}, {trial.Data}") : null;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private void Sweep(string test, int first, int count, double mostSteps)
    {
        Outcome[] outcomes =
            [.. Enumerable.Range(first, 20 * count).Select(seed => Try(test, seed, mostSteps)).OfType<Outcome>().Take(count)];
        bool isSum = Trial.Sums.Contains(test);
        string Worst(double from, double to) =>
            outcomes.Where(one => one.Truth >= from && one.Truth < to).Select(one => one.Factor).ToArray() is [_, ..] within
                ? $"{within.Max():0.00}"
                : "";
        string methods =
            string.Join(" | ", Enum.GetValues<PValueMethod>()[1..].Select(of => outcomes.Count(one => one.Result.Method == of)));
        Outcome[] misses = Array.FindAll(outcomes, one => !one.KeepsThePromise(isSum));
        string factors = $"{Worst(1e-4, 2)} | {Worst(1e-10, 1e-4)} | {(isSum ? Worst(0, 1e-10) : "")}";
        output.WriteLine($"| {test} | {methods} | {factors} | {misses.Length} |");
        Array.ForEach(misses, miss => output.WriteLine($"{miss}"));

        outcomes.Should().HaveCount(count);
        outcomes.Where(one => one.Result.Method == PValueMethod.Exact && one.Factor > 1 + 1e-4).Should().BeEmpty();
        misses.Where(miss => miss.Result.Method != PValueMethod.MonteCarlo || miss.Factor > 3).Should().BeEmpty();
        misses.Length.Should().BeLessThanOrEqualTo((int)Math.Ceiling(0.03 * outcomes.Count(one => one.Result.MonteCarlo is not null)));
    }

    private sealed record Outcome(TestResult Result, double Truth, string Data)
    {
        public double Factor => Math.Exp(Math.Abs(Result.LogPValue - Math.Log(Truth)));

        public bool KeepsThePromise(bool isSum) =>
            isSum || Truth >= 1e-4 ? Factor <= 1.25
            : Truth >= 1e-10 ? Factor <= 2
            : Result.PValue < 1e-9 && Result.LogPValue >= 1.1 * Math.Log(Truth);

        public override string ToString() => $"{Data}: {Result.PValue:g4} by {Result.Method}, but {Truth:g4} is true";
    }
}

using System.Globalization;
using Xunit.Abstractions;

namespace RankTests.Tests;

/// <summary>The default p-values of a matrix against exact ones. The long test writes its table in docs/default-methods.md.</summary>
public class BatchAccuracySweep(ITestOutputHelper output)
{
    private static readonly string[] Shapes = [.. Matrices.Shapes, "whole latencies", "two ends", "nearly equal ties", "gains and losses"];

    [Fact]
    public void A_few_trials_against_plain_counting()
    {
        foreach (int seed in Enumerable.Range(0, 250))
        {
            (double[] x, double[] y, _) = Samples(new(seed), largest: 50);
            long[] doubled = Array.ConvertAll(Naive.MidRanks([.. x, .. y]), rank => (long)(2 * rank));
            IEnumerable<(double, double)> law = new Counted(1e9).OfSample(doubled, x.Length).Select(one => ((double)one.Key, one.Value));
            double truth = Counted.SidesOf(law, doubled[..x.Length].Sum()).TwoSided;
            WilcoxonRankSumResult result = Batch.RankSum(x, y).Items[0].Result!;
            Math.Abs(result.LogPValue - Math.Log(truth)).Should().BeLessThan(Allowed(result, truth), "seed is {0}", seed);
        }
    }

    // The exact module is itself checked against big integers.
    [Theory]
    [InlineData(400, 3000)]
    [InlineData(20_000, 1000)]
    [Trait("Category", "Long")]
    public void Many_trials(int largest, int count) =>
        Sweep(largest, count * int.Parse(Environment.GetEnvironmentVariable("RANKTESTS_SWEEP") ?? "1", CultureInfo.InvariantCulture));

    // A rare value between two common ones halves the gaps between ranks, but the lumps are as wide as without it.
    [Theory]
    [InlineData(new[] { 1, 1, 2 }, new[] { 15, 0, 14 })]
    [InlineData(new[] { 1, 0, 3 }, new[] { 15, 1, 13 })]
    [InlineData(new[] { 40, 1, 59 }, new[] { 460, 0, 441 })]
    [InlineData(new[] { 0, 1, 2, 0, 0 }, new[] { 974, 3520, 5580, 3525, 973 })]
    [InlineData(new[] { 55, 17 }, new[] { 712, 78 })]
    public void Few_values_match_the_list_of_their_tables(int[] x, int[] y)
    {
        Counted.Sides truth = new Counted(1e7).OverTables([x, y], new TableStatistics([x, y]).RankSum);
        WilcoxonRankSumResult result =
            Batch.RankSum(Draws.Values(x), Draws.Values(y), new() { Alternative = Alternative.Greater }).Items[0].Result!;
        Math.Abs(result.LogPValue - Math.Log(truth.Upper)).Should().BeLessThan(Math.Max(1e-6, Allowed(result, truth.Upper)));
    }

    [Theory]
    [InlineData("five-point", 50, 50)]
    [InlineData("95% zeros", 500, 500)]
    [InlineData("one decimal", 8, 400)]
    public void The_level_is_held(string shape, int m, int n)
    {
        var random = new Random(2026);
        double[][] Columns(int rows) => [.. Enumerable.Range(0, 4000).Select(_ => random.Shaped(rows, shape, 0))];
        Batch.RankSum(Columns(m), Columns(n)).Items.Average(item => item.Result!.PValue <= 0.05 ? 1 : 0).ShouldBeNominal();
    }

    private static double Allowed(TestResult result, double truth) =>
        result.Method == PValueMethod.Exact ? 1e-8 : Math.Log(truth is >= 0.001 and <= 0.1 ? 1.02 : 1.25);

    // Most effects are of the size where the promise is the closest.
    private static (double[] X, double[] Y, string Shape) Samples(Random random, int largest)
    {
        double Between(double least, double most) => least * Math.Pow(most / least, random.NextDouble());
        string shape = random.GetItems(Shapes, 1)[0];
        int total = (int)Between(Math.Max(6, largest / 70.0), largest);
        int m = random.Next(3) == 0 ? total / 2 : (int)Between(1, total / 2.0);
        double z = (random.Next(2) == 0 ? -1 : 1) * (random.Next(4) == 0 ? Between(0.3, 15) : Between(1.5, 4));
        double shift = Math.Clamp(z / Math.Sqrt(m * (1 - ((double)m / total))), -5, 5);
        string drawn = Matrices.Shapes.Contains(shape) ? shape : "untied";
        double[] pooled = [.. random.Shaped(m, drawn, shift), .. random.Shaped(total - m, drawn, 0)];
        int tie = random.Next(2, 12);
        pooled = shape switch
        {
            "whole latencies" => Array.ConvertAll(pooled, value => Math.Round(100 * Math.Exp(0.3 * value))),
            "two ends" => Array.ConvertAll(pooled, value => Math.Clamp(value, -0.1, 0.1)),
            "gains and losses" => Array.ConvertAll(pooled, value => value is > -2 and < 1.3 ? 0 : value),
            "nearly equal ties" => Array.ConvertAll(Ranks.Of(pooled), rank => Math.Floor(rank / tie)),
            _ => pooled,
        };
        return random.Next(2) == 0 ? (pooled[..m], pooled[m..], shape) : (pooled[m..], pooled[..m], shape);
    }

    private void Sweep(int largest, int count)
    {
        List<(double Truth, double Error)> trials = [];
        for (int seed = 1000; trials.Count < count; seed++)
        {
            var random = new Random(seed);
            (double[] x, double[] y, string shape) = Samples(random, largest);
            var alternative = (Alternative)(random.Next(2) * random.Next(3));
            var rule = (TwoSidedRule)(random.Next(4) / 3);

            // The single call says whether counting is cheap.
            WilcoxonRankSumResult exact = WilcoxonRankSum.Test(x, y, new() { Alternative = alternative, TwoSidedRule = rule });
            WilcoxonRankSumResult result = Batch.RankSum(x, y, new() { Alternative = alternative, TwoSidedRule = rule }).Items[0].Result!;
            if (exact.Method == PValueMethod.Exact)
            {
                trials.Add((exact.PValue, Math.Abs(result.LogPValue - exact.LogPValue)));
                trials[^1].Error.Should()
                    .BeLessThan(Allowed(result, exact.PValue), "seed {0} is {1} v {2}, {3}", seed, x.Length, y.Length, shape);
            }
        }

        string Worst(double from, double to) =>
            $"{Math.Exp(trials.Where(one => one.Truth >= from && one.Truth < to).Max(one => one.Error)):0.000}";
        output.WriteLine($"| up to {largest:#,0} | {count:#,0} | {Worst(0.1, 2)} | {Worst(0.001, 0.1)} | {Worst(0, 0.001)} |");
    }
}

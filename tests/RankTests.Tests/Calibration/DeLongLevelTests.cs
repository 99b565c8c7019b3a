using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;
using Xunit.Abstractions;

namespace RankTests.Tests;

/// <summary>Two scores with the same AUC, made of normal values with a correlation of ½, for few positives and 2,000 negatives.</summary>
[Trait("Category", "Long")]
public class DeLongLevelTests(ITestOutputHelper output)
{
    private const int Negatives = 2000;

    [Theory]
    [InlineData("untied", 0.7, 5)]
    [InlineData("untied", 0.7, 10)]
    [InlineData("untied", 0.85, 30)]
    [InlineData("five-point", 0.75, 10)]
    [InlineData("five-point", 0.9, 30)]
    [InlineData("binary", 0.8, 30)]
    [InlineData("binary, two thresholds", 0.78, 30)]
    [InlineData("spread 2", 0.7, 5)]
    [InlineData("spread 2", 0.85, 10)]
    [InlineData("spread 2", 0.85, 30)]
    public void The_default_holds_its_level(string scores, double auc, int positives) => LevelOf(scores, auc, positives).ShouldBeNominal();

    // Few of the positives tell the two scores apart.
    [Theory]
    [InlineData("untied", 0.85, 10)]
    [InlineData("untied", 0.95, 5)]
    [InlineData("untied", 0.95, 10)]
    [InlineData("untied", 0.95, 30)]
    [InlineData("five-point", 0.75, 5)]
    [InlineData("five-point", 0.9, 10)]
    [InlineData("binary", 0.8, 10)]
    [InlineData("binary, two thresholds", 0.78, 5)]
    public void It_errs_on_the_safe_side(string scores, double auc, int positives) =>
        LevelOf(scores, auc, positives).Should().BeLessThanOrEqualTo(0.065);

    // The manual's known limit: the wider score owes its errors to rare positives, which a sample often lacks.
    [Theory]
    [InlineData("spread 3", 0.8, 10)]
    [InlineData("spread 2", 0.95, 30)]
    public void Rare_bad_misses_of_one_score_raise_the_level_but_do_not_double_it(string scores, double auc, int positives) =>
        LevelOf(scores, auc, positives).Should().BeLessThan(0.1);

    private static (Score A, Score B) Scores(string name) => name switch
    {
        "untied" => (new(1, []), new(1, [])),
        "five-point" => (new(1, [-0.5, 0.3, 1, 1.8]), new(1, [-0.5, 0.3, 1, 1.8])),
        "binary" => (new(1, [1]), new(1, [1])),
        "binary, two thresholds" => (new(1, [0.6]), new(1, [1.5])),
        "spread 2" => (new(2, []), new(1, [])),
        "spread 3" => (new(3, []), new(1, [])),
        _ => throw new ArgumentException($"No such scores: {name}.", nameof(name)),
    };

    // The row that is written has the two-sided levels at 5% and 1%, each one-sided level at 5%, and the normal law's level at 5%.
    private double LevelOf(string scores, double auc, int positives)
    {
        (Score first, Score second) = Scores(scores);
        double meanA = Bisection.FindRoot(mean => first.Auc(mean) - auc, 0, 20);
        double meanB = Bisection.FindRoot(mean => second.Auc(mean) - auc, 0, 20);
        static (double U, double V) Pair(Random random)
        {
            double u = Normal.Sample(random, 0, 1);
            return (u, Normal.Sample(random, u / 2, Math.Sqrt(0.75)));
        }

        // To save time, each run takes its negatives from a long stretch that is drawn once.
        var source = new Random(1);
        (double U, double V)[] pool = [.. Enumerable.Range(0, 500_000).Select(_ => Pair(source))];
        double[] poolA = Array.ConvertAll(pool, pair => first.Of(pair.U));
        double[] poolB = Array.ConvertAll(pool, pair => second.Of(pair.V));
        bool[] isPositive = [.. Enumerable.Range(0, positives + Negatives).Select(i => i < positives)];
        return Level.Rates(output, $"{scores} | {auc} | {positives}", 4000, random =>
        {
            int start = random.Next(pool.Length - isPositive.Length);
            double[] a = poolA[start..(start + isPositive.Length)];
            double[] b = poolB[start..(start + isPositive.Length)];
            for (int i = 0; i < positives; i++)
            {
                (double u, double v) = Pair(random);
                a[i] = first.Of(meanA + (first.Spread * u));
                b[i] = second.Of(meanB + (second.Spread * v));
            }

            DeLongResult result = DeLong.Test(a, b, isPositive);
            double p = result.PValue;
            return [p <= 0.05, p <= 0.01, p <= 0.1 && result.Difference > 0, p <= 0.1 && result.Difference < 0, IsLarge(result.Statistic)];
        })[0];
    }

    private static bool IsLarge(double? z) => z is > 1.96 or < -1.96;

    /// <summary>A normal value, cut into grades if there are cuts. The negatives have mean 0 and spread 1.</summary>
    private sealed record Score(double Spread, double[] Cuts)
    {
        public double Of(double z) => Cuts.Length == 0 ? z : ~Array.BinarySearch(Cuts, z);

        public double Auc(double mean)
        {
            double[] ends = [-99, .. Cuts, 99];
            double OfGrade(double low, double high) =>
                (Normal.CDF(mean, Spread, high) - Normal.CDF(mean, Spread, low)) * (Normal.CDF(0, 1, low) + Normal.CDF(0, 1, high)) / 2;
            return Cuts.Length == 0 ? Normal.CDF(0, Math.Sqrt(1 + (Spread * Spread)), mean) : ends.Zip(ends[1..], OfGrade).Sum();
        }
    }
}

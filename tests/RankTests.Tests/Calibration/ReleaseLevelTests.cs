using MathNet.Numerics.Distributions;
using Xunit.Abstractions;

namespace RankTests.Tests;

/// <summary>Levels and coverage of the comparisons of two releases. Each test writes its figures for docs/release-methods.md.</summary>
[Trait("Category", "Long")]
public class ReleaseLevelTests(ITestOutputHelper output)
{
    private const int Runs = 2000;

    private static readonly EquivalenceOptions NoWorse = new() { Alternative = Alternative.Less };

    [Theory]
    [InlineData("lognormal", 150, 150, 0.035)]
    [InlineData("rounded", 250, 5000, 0.035)]
    [InlineData("mostly zeros", 150, 150, 0.02)]
    [InlineData("mostly zeros", 30, 600, 0.02)]
    public void Tests_of_whole_distributions_hold_their_level(string shape, int m, int n, double least)
    {
        Func<double[], double[], TestResult>[] tests =
            [(x, y) => KolmogorovSmirnov.Test(x, y), (x, y) => CramerVonMises.Test(x, y), (x, y) => AndersonDarling.Test([x, y])];
        Rates($"{shape}, {m} v {n}", random =>
        {
            (double[] x, double[] y) = (Draw(random, m, shape), Draw(random, n, shape));
            return [.. tests.Select(test => test(x, y).PValue <= 0.05)];
        }).Should().OnlyContain(level => level >= least && level <= 0.065);
    }

    // The first sample is the more spread, so the quantiles differ by more than a shift.
    [Theory]
    [InlineData("lognormal", 0.5, 50, 50)]
    [InlineData("lognormal", 0.5, 50, 1000)]
    [InlineData("lognormal", 0.95, 200, 200)]
    [InlineData("lognormal", 0.99, 500, 500)]
    [InlineData("lognormal", 0.99, 500, 10_000)]
    [InlineData("rounded", 0.5, 300, 300)]
    [InlineData("rounded", 0.95, 200, 4000)]
    [InlineData("rounded", 0.99, 1000, 1000)]
    [InlineData("mostly zeros", 0.95, 1000, 1000)]
    [InlineData("mostly zeros", 0.99, 500, 10_000)]
    public void Percentiles_are_covered(string shape, double p, int m, int n)
    {
        double z = Normal.InvCDF(0, 1, p);
        (double ofX, double ofY) = (Value(1.2 * z, shape), Value(z, shape));
        Rates($"{shape}, p = {p}, {m} v {n}", random =>
        {
            (double[] x, double[] y) = (Draw(random, m, shape, spread: 1.2), Draw(random, n, shape));
            return
            [
                SampleQuantile.Difference(x, y, p).Interval.Contains(ofX - ofY),
                SampleQuantile.Ratio(x, y, p).Interval.Contains(ofX / ofY),
            ];
        }).Should().OnlyContain(coverage => coverage >= 0.93 && coverage <= 0.98);
    }

    // x is 1.25 times y, and with more spread still has that typical ratio.
    [Theory]
    [InlineData("lognormal", 100, 100, 1, 0.035)]
    [InlineData("lognormal", 40, 800, 1, 0.035)]
    [InlineData("lognormal", 40, 800, 2, 0.035)]
    [InlineData("lognormal", 9, 300, 3, 0.025)]
    [InlineData("rounded", 8, 8, 1, 0.01)]
    [InlineData("mostly zeros", 100, 100, 1, 0)]
    [InlineData("mostly zeros", 40, 800, 1, 0)]
    public void At_the_margin_no_verdict_is_more_frequent_than_the_level(string shape, int m, int n, double spread, double least)
    {
        double[] rates = Rates($"{shape}, {m} v {n}, spread {spread}", random =>
        {
            double[] x = [.. Draw(random, m, shape, spread).Select(value => 1.25 * value)];
            Verdict verdict = Equivalence.Test(x, Draw(random, n, shape), Margin.Relative(0.25), NoWorse).Verdict;
            return [verdict == Verdict.Equivalent, verdict == Verdict.Larger];
        });
        rates.Should().OnlyContain(rate => rate >= least && rate <= 0.065);
    }

    // Lognormal times, 5% longer in x before they are rounded to steps of 5% to 12% of their median.
    [Theory]
    [InlineData(20, 300, 300)]
    [InlineData(20, 150, 3000)]
    [InlineData(8, 3000, 3000)]
    public void Nor_on_rounded_latencies(double median, int m, int n) => Rates($"whole ms about {median}, {m} v {n}", random =>
    {
        double[] Times(int size, double ratio) => [.. random.Draw(size).Select(z => Math.Round(ratio * median * Math.Exp(z / 2)))];
        Verdict verdict = Equivalence.Test(Times(m, 1.05), Times(n, 1), Margin.Relative(0.05), NoWorse).Verdict;
        return [verdict == Verdict.Equivalent, verdict == Verdict.Larger];
    }).Should().OnlyContain(rate => rate >= 0.03 && rate <= 0.065);

    [Theory]
    [InlineData(0.02, 50, 0.01, 50)]
    [InlineData(0.011, 200, 0.001, 4000)]
    [InlineData(0.06, 2000, 0.05, 2000)]
    [InlineData(0.06, 20_000, 0.05, 1000)]
    public void Nor_on_rare_events(double rateX, int m, double rateY, int n) => Rates($"flags, {m} at {rateX} v {n} at {rateY}", random =>
    {
        FrequencyTable Flags(double rate, int size) => FrequencyTable.Of([0, 1], Multinomial.Sample(random, [1 - rate, rate], size));
        Verdict verdict = Equivalence.Test(Flags(rateX, m), Flags(rateY, n), Margin.Absolute(0.01), NoWorse).Verdict;
        return [verdict == Verdict.Equivalent, verdict == Verdict.Larger];
    }).Should().OnlyContain(rate => rate <= 0.06);

    // The correlation within a cluster is 0.3.
    [Theory]
    [InlineData("untied", 30, "10", 30, "10", 0.035)]
    [InlineData("untied", 8, "unequal", 8, "unequal", 0.035)]
    [InlineData("one decimal", 10, "unequal", 200, "unequal", 0.035)]
    [InlineData("95% zeros", 30, "unequal", 30, "unequal", 0.035)]
    [InlineData("95% zeros", 10, "10", 200, "10", 0.03)]
    [InlineData("untied", 15, "50", 300, "3", 0.03)]
    [InlineData("95% zeros", 200, "3", 200, "50", 0.03)]
    public void Clusters_hold_the_level(string shape, int few, string sizesX, int many, string sizesY, double least)
    {
        double[] rates = Rates($"{shape}, {few} of {sizesX} v {many} of {sizesY}", random =>
        {
            (double[] x, int[] ofX) = random.Clustered(few, sizesX, shape, first: 0);
            (double[] y, int[] ofY) = random.Clustered(many, sizesY, shape, first: few);
            ClusteredRankSumResult result = ClusteredRankSum.Test(x, ofX, y, ofY);
            bool plain = WilcoxonRankSum.Test(x, y, new() { Method = PValueMethod.Asymptotic }).PValue <= 0.05;
            return [result.PValue <= 0.05, result.Interval.Contains(0.5), plain];
        });
        rates[0].Should().BeInRange(least, 0.065);
        rates[1].Should().BeInRange(0.93, 0.98);
    }

    [Theory]
    [InlineData(0.5, 30, "10", 30)]
    [InlineData(0.95, 100, "unequal", 100)]
    [InlineData(0.95, 30, "10", 600)]
    public void Clustered_percentiles_are_covered(double p, int few, string sizes, int many) =>
        Rates($"p = {p}, {few} v {many} of {sizes}", random =>
        {
            (double[] x, int[] ofX) = random.Clustered(few, sizes, "untied", first: 0);
            (double[] y, int[] ofY) = random.Clustered(many, sizes, "untied", first: few);
            return [SampleQuantile.Difference(x.Select(Math.Exp), ofX, y.Select(Math.Exp), ofY, p).Interval.Contains(0)];
        })[0].Should().BeInRange(0.93, 0.98);

    // Each user has ten values in each sample, or their differences.
    [Fact]
    public void Users_in_both_samples_hold_the_level()
    {
        double[] rates = Rates("40 users in both", random =>
        {
            (double[] values, int[] users) = random.Clustered(40, "20", "one decimal", first: 0);
            double[] Half(int start) => [.. values.Where((_, i) => i % 2 == start)];
            int[] each = [.. users.Where((_, i) => i % 2 == 0)];
            ClusteredSignedRankResult signed = ClusteredSignedRank.Test(values, users);
            return
            [
                ClusteredRankSum.Test(Half(0), each, Half(1), each).PValue <= 0.05,
                signed.PValue <= 0.05,
                !signed.Interval.Contains(0.5),
            ];
        });
        rates.Should().OnlyContain(rate => rate >= 0.03 && rate <= 0.065);
    }

    private static double Value(double z, string shape) => shape switch
    {
        "lognormal" => Math.Exp(z),
        "rounded" => Math.Round(100 * Math.Exp(z / 2)),
        _ => z > 1.28 ? Math.Round(10 * Math.Exp(2 * z)) : 0,
    };

    private static double[] Draw(Random random, int n, string shape, double spread = 1) =>
        Array.ConvertAll(random.Draw(n), z => Value(spread * z, shape));

    private double[] Rates(string name, Func<Random, bool[]> study) => Level.Rates(output, name, Runs, study);
}

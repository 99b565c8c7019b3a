using MathNet.Numerics.Distributions;

namespace RankTests.Tests;

public class CoverageTests
{
    private const int Runs = 2000;

    // Three standard errors of a coverage near 0.9.
    private const double Margin = 0.02;

    private static readonly HodgesLehmannOptions Ninety = new() { Confidence = 0.9 };

    [Theory]
    [InlineData("Cauchy", 7, 9)]
    [InlineData("one decimal", 10, 14)]
    [InlineData("five-point", 12, 8)]
    [InlineData("Poisson", 5, 20)]
    public void The_shift_is_covered(string shape, int m, int n) =>
        ShouldCover(r => HodgesLehmann.Shift(r.Draw(m, shape), r.Draw(n, shape), Ninety), exactly: shape == "Cauchy");

    [Theory]
    [InlineData("Cauchy", 9, PValueMethod.Exact)]
    [InlineData("one decimal", 20, PValueMethod.Exact)]
    [InlineData("five-point", 15, PValueMethod.Exact)]
    [InlineData("normal", 200, PValueMethod.Asymptotic)]
    [InlineData("one decimal", 200, PValueMethod.Asymptotic)]
    public void The_centre_is_covered(string shape, int n, PValueMethod method)
    {
        bool untied = shape is "Cauchy" or "normal";
        ShouldCover(r => HodgesLehmann.Pseudomedian(r.Draw(n, shape), Ninety with { Method = method }), untied);
        HodgesLehmannOptions upperBound = Ninety with { Method = method, Alternative = Alternative.Less };
        ShouldCover(r => HodgesLehmann.Median(r.Draw(n, shape), upperBound), untied, oneSided: true);
    }

    // Near 1 the samples often do not overlap, and the interval is then conservative by design.
    [Theory]
    [InlineData(15, 15, 0, 1)]
    [InlineData(10, 30, 1, 3)]
    [InlineData(30, 10, 2, 3)]
    [InlineData(12, 12, 2.5, 1)]
    public void The_probability_of_superiority_is_covered(int m, int n, double shift, double spread)
    {
        double truth = Normal.CDF(0, 1, shift / Math.Sqrt(1 + (spread * spread)));
        var random = new Random(2026);
        Enumerable.Range(0, Runs)
            .Select(_ => Superiority.Estimate(random.Draw(m).Select(z => shift + (spread * z)), random.Draw(n), new() { Confidence = 0.9 }))
            .Average(result => result.Interval.Contains(truth) ? 1 : 0)
            .Should().BeInRange(0.9 - Margin, truth > 0.95 ? 1 : 0.95);
    }

    [Fact]
    public void So_it_is_when_a_small_sample_often_misses_every_rare_value()
    {
        var random = new Random(2026);
        int[] Flags(int n) => [.. Enumerable.Range(0, n).Select(_ => random.Next(20) == 0 ? 1 : 0)];

        Enumerable.Range(0, Runs).Average(_ => Superiority.Estimate(Flags(20), Flags(500)).Interval.Contains(0.5) ? 1 : 0)
            .Should().BeGreaterThan(0.95 - Margin);
    }

    // The small sample is the larger of two exponentials, or both are zero but for a share of exponential values.
    [Theory]
    [InlineData(10, 200, 10, 1, 1)]
    [InlineData(10, 200, 20, 1, 1)]
    [InlineData(10, 200, 0.2, 1, 1)]
    [InlineData(10, 200, 1, 0.35, 0.05)]
    [InlineData(10, 200, 1, 0.05, 0.05)]
    [InlineData(30, 3000, 1, 0.12, 0.12)]
    public void And_when_a_small_sample_is_skewed_or_mostly_zeros(int m, int n, double scale, double shareX, double shareY)
    {
        double truth = (shareX * shareY * scale / (1 + scale)) + (shareX * (1 - shareY)) + ((1 - shareX) * (1 - shareY) / 2);
        var random = new Random(2026);
        double[] Sample(int size, double share, double mean) =>
            [.. Enumerable.Range(0, size).Select(_ => random.NextDouble() < share ? Exponential.Sample(random, 1 / mean) : 0)];

        Enumerable.Range(0, Runs)
            .Average(_ => Superiority.Estimate(Sample(m, shareX, scale), Sample(n, shareY, 1)).Interval.Contains(truth) ? 1 : 0)
            .Should().BeGreaterThan(0.93);
    }

    private static void ShouldCover(Func<Random, HodgesLehmannResult> estimate, bool exactly, bool oneSided = false)
    {
        var random = new Random(2026);
        ConfidenceInterval[] intervals = [.. Enumerable.Range(0, Runs).Select(_ => estimate(random).Interval)];

        // A level is discrete, and ties and closed ends add to it, but an interval that says nothing covers too often.
        double reported = intervals.Average(interval => interval.Level);
        reported.Should().BeInRange(0.9 - 1e-12, 0.95);
        intervals.Should().OnlyContain(interval => interval.Upper != null && (oneSided || interval.Lower != null));
        intervals.Average(interval => interval.Contains(0) ? 1 : 0)
            .Should().BeInRange(reported - Margin, exactly ? reported + Margin : 1);

        // On coarse data a closed interval may nearly always hold the truth. It must still mostly leave out what is far from it.
        intervals.Average(interval => interval.Contains(3) ? 1 : 0).Should().BeLessThan(0.5);
    }
}

using CsCheck;
using MathNet.Numerics.Distributions;

namespace RankTests.Tests;

public class SampleQuantileTests
{
    // R's quantile.
    [Theory]
    [InlineData(0.1, 2.9)]
    [InlineData(0.5, 11.5)]
    [InlineData(0.93, 21)]
    public void The_estimate_matches_R(double probability, double quantile) =>
        SampleQuantile.Estimate(PeerSamples.X, probability).Estimate.Should().Be(quantile);

    // R's pbinom.
    [Fact]
    public void Binomial_tails_match_R_at_any_size_and_depth()
    {
        BinomialTails.AtLeast(10_000, 0.99, 9951).Value.ShouldBeNear(1.0312483818155e-08, 1e-11);
        BinomialTails.AtMost(100_000, 0.9, 50_000).Log.ShouldBeNear(-51088.4268532734);
        BinomialTails.AtMost(1_000_000_000_000, 0.99, 989_999_700_000).Value.ShouldBeNear(0.00128449329325144, 1e-7);
    }

    [Fact]
    public void The_interval_and_the_test_follow_the_binomial_law() =>
        Gen.Select(Property.Sample(1, 150), Property.OneOf(0.1, 0.5, 0.75, 0.95)).Holds(given =>
        {
            (double[] values, double p) = given;
            double[] sorted = [.. values.Order()];
            int n = values.Length;
            double Chance(int from, int to) => Enumerable.Range(from, to - from + 1).Sum(k => Binomial.PMF(p, n, k));
            int low = Enumerable.Range(1, n).Count(k => Chance(0, k - 1) <= 0.025);
            int high = Enumerable.Range(1, n).Count(k => Chance(n - k + 1, n) <= 0.025);
            SampleQuantileResult result = SampleQuantile.Estimate(values, p);
            result.Interval.Lower.Should().Be(low > 0 ? sorted[low - 1] : null);
            result.Interval.Upper.Should().Be(high > 0 ? sorted[^high] : null);
            result.Interval.Level.ShouldBeNear(Chance(low, n - high), 1e-10);
            (n >= result.SizeNeeded).Should().Be(low > 0 && high > 0);
            SampleQuantile.Estimate(FrequencyTable.Tally(values), p).Should().Be(result);

            double P(Alternative alternative) => SampleQuantile.Test(values, p, 1, new() { Alternative = alternative }).PValue;
            P(Alternative.Greater).ShouldBeNear(Chance(0, values.Count(value => value <= 1)), 1e-10);
            P(Alternative.Less).ShouldBeNear(Chance(values.Count(value => value < 1), n), 1e-10);
            SampleQuantile.Test(FrequencyTable.Tally(values), p, 1).Should().Be(SampleQuantile.Test(values, p, 1));
        });

    // 0.99³⁶⁸ is the first power under 0.025, and 0.99²⁹⁹ under 0.05.
    [Fact]
    public void Too_few_values_leave_an_end_open_and_say_how_many_would_do()
    {
        SampleQuantile.SizeNeeded(0.99).Should().Be(368);
        SampleQuantile.SizeNeeded(0.99, new() { Alternative = Alternative.Less }).Should().Be(299);
        SampleQuantile.Estimate(Draws.Run(367), 0.99).ToString().Should().EndWith("inf], n = 367 (368 needed)");
        SampleQuantile.Estimate(Draws.Run(368), 0.99).Interval.Upper.Should().Be(368);

        QuantileComparisonResult few = SampleQuantile.Difference(Draws.Run(367), Draws.Run(368), 0.99);
        (few.Interval.Lower.HasValue, few.Interval.Upper.HasValue, few.SizeNeeded).Should().Be((true, false, 368));
        SampleQuantile.Difference(Draws.Run(368), Draws.Run(368), 0.99).Interval.Upper.Should().NotBeNull();
    }

    [Theory]
    [InlineData("untied", 30_000, 0.01)]
    [InlineData("untied", 40, 0)]
    [InlineData("untied", 5000, 3)]
    [InlineData("one decimal", 9001, 0.1)]
    [InlineData("95% zeros", 20_000, 0.1)]
    [InlineData("five-point", 20_003, -2)]
    public void A_window_gives_the_answer_of_a_whole_sort(string shape, int m, double shift)
    {
        var random = new Random(1);
        (double[] x, double[] y) = (random.Shaped(m, shape, shift), random.Shaped(30_001, shape, 0));
        double[] given = [.. x];
        (var first, var second) = (FrequencyTable.Tally(x), FrequencyTable.Tally(y));
        foreach (double p in (double[])[0.0001, 0.5, 0.95, 0.99])
        {
            SampleQuantile.Estimate(x, p).Should().Be(SampleQuantile.Estimate(first, p));
            SampleQuantile.Difference(x, y, p).Should().Be(SampleQuantile.Difference(first, second, p));
        }

        x.Should().Equal(given);
    }

    [Fact]
    public void The_test_rejects_just_when_the_interval_leaves_out_equality()
    {
        var random = new Random(2);
        for (int run = 0; run < 300; run++)
        {
            double[] Sample(double shift) =>
                [.. random.Shaped(random.Next(5, 300), run % 2 == 0 ? "untied" : "one decimal", shift).Select(Math.Exp)];
            (double[] x, double[] y, double p) = (Sample(0.3), Sample(0), run % 3 == 0 ? 0.9 : 0.5);
            QuantileComparisonResult difference = SampleQuantile.Difference(x, y, p);
            QuantileComparisonResult mirrored = SampleQuantile.Difference(y, x, p);
            (difference.PValue < 0.05).Should().Be(!difference.Interval.Contains(0));
            (difference.PValue < 0.05).Should().Be(!SampleQuantile.Ratio(x, y, p).Interval.Contains(1));
            mirrored.PValue.ShouldBeNear(difference.PValue, 1e-9);
            (mirrored.Interval.Lower ?? 0).ShouldBeNear(-difference.Interval.Upper ?? 0);
        }
    }

    // For the medians of normal samples the standard error is √(π/2n) each.
    [Fact]
    public void A_large_difference_has_the_width_of_the_limit_law()
    {
        const int N = 100_000;
        double[] x = [.. Draws.Run(N, 0.5).Select(rank => Normal.InvCDF(0, 1, rank / N))];
        QuantileComparisonResult result = SampleQuantile.Difference(x.Select(value => value + 0.02), x, 0.5);
        (result.Interval.Upper - result.Estimate).ShouldBeNear(1.959964 * Math.Sqrt(Math.PI / N), 5e-3);
        result.Statistic.ShouldBeNear(0.02 / Math.Sqrt(Math.PI / N), 5e-3);
    }

    [Fact]
    public void A_shift_function_is_its_differences()
    {
        (double[] x, double[] y) = (PeerSamples.X, PeerSamples.Y);
        SampleQuantile.ShiftFunction(x, y, [0.75, 0.25]).Points
            .Should().Equal(SampleQuantile.Difference(x, y, 0.75), SampleQuantile.Difference(x, y, 0.25));
        SampleQuantile.ShiftFunction(x, y, [0.75, 0.25], new() { Simultaneous = true }).Points[0].Interval.Upper
            .ShouldBeNear(SampleQuantile.Difference(x, y, 0.75, new() { Confidence = 0.975 }).Interval.Upper!.Value);
    }

    [Fact]
    public void Clusters_of_one_change_nothing_and_copies_add_nothing()
    {
        (double[] x, double[] y) = (new Random(3).Draw(200), new Random(4).Draw(300));
        QuantileComparisonResult plain = SampleQuantile.Difference(x, y, 0.75);
        SampleQuantile.Difference(x, Enumerable.Range(0, 200), y, Enumerable.Range(200, 300), 0.75).PValue.ShouldBeNear(plain.PValue, 1e-9);

        static double[] Copies(double[] values) => [.. values.SelectMany(value => Enumerable.Repeat(value, 10))];
        ConfidenceInterval copied = SampleQuantile.Difference(Copies(x), Copies(x), Copies(y), Copies(y), 0.75).Interval;
        (copied.Upper - copied.Lower).ShouldBeNear((plain.Interval.Upper - plain.Interval.Lower)!.Value, 0.1);
    }

    [Fact]
    public void Time_spans_read_as_times()
    {
        TimeSpan[] times = [.. Draws.Run(101, 0).Select(TimeSpan.FromMilliseconds)];
        SampleQuantile.Estimate(times, 0.5).ToString().Should().Be("p50 = 50 ms, 95.4% interval [40 ms, 60 ms], n = 101");
        SampleQuantile.Difference(times.Select(time => 2 * time), times, 0.5).Duration!.Estimate.Should().Be(TimeSpan.FromMilliseconds(50));
        SampleQuantile.Ratio(times.Select(time => 2 * time), times, 0.5).Should().Match<QuantileComparisonResult>(
            ratio => ratio.Estimate == 2 && ratio.Duration == null);
        SampleQuantile.Test(times, 0.5, TimeSpan.FromMilliseconds(70)).Statistic.Should().Be(71);
    }

    [Fact]
    public void Timeouts_are_extremes_until_they_are_the_quantile()
    {
        double[] values = [.. Draws.Run(95), .. Enumerable.Repeat(double.PositiveInfinity, 5)];
        SampleQuantile.Estimate(values, 0.5).Should().Be(SampleQuantile.Estimate(Draws.Run(100), 0.5));
        SampleQuantile.Difference(values, values, 0.92).Interval.Should().Be(new ConfidenceInterval { Level = 0.95 });
        FluentActions.Invoking(() => SampleQuantile.Estimate(values, 0.99))
            .Should().Throw<ArgumentException>().WithParameterName("values").WithMessage("*infinite*p99*");
    }

    [Fact]
    public void Bad_input_is_named()
    {
        static void Refuses(Func<object> call, string parameter, string message) =>
            call.Should().Throw<ArgumentException>().WithParameterName(parameter).WithMessage(message);
        Refuses(() => SampleQuantile.Estimate([1, 2], 99), "probability", "*between 0 and 1*");
        Refuses(() => SampleQuantile.Difference([1, 2], [1, double.NaN], 0.5), "y", "y[1] is NaN*");
        Refuses(() => SampleQuantile.Ratio([1, 2], [0, 0, 3], 0.5), "y", "The p50 of y is 0*");
        Refuses(() => SampleQuantile.ShiftFunction([1, 2], [1, 2], [0.5, 1]), "probabilities", "probabilities[1]*");
        Refuses(() => SampleQuantile.Difference([1, 2], ["a", "a"], [1, 2], ["b", "c"], 0.5), "clustersX", "*two clusters*");
        SampleQuantile.Difference([1, 2], [1, double.NaN], 0.5, new() { NaNPolicy = NaNPolicy.Omit }).Omitted.Should().Be(1);
    }
}

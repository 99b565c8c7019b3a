namespace RankTests.Tests;

public class EquivalenceTests
{
    private static readonly double[] Baseline = [.. new Random(1).Draw(2000).Select(z => Math.Round(100 * Math.Exp(z / 4)))];
    private static readonly double[] Other = [.. new Random(2).Draw(2000).Select(z => 100 * Math.Exp(z / 4))];

    [Theory]
    [InlineData(1.00, Alternative.TwoSided, Verdict.Equivalent)]
    [InlineData(1.05, Alternative.TwoSided, Verdict.Undecided)]
    [InlineData(1.15, Alternative.TwoSided, Verdict.Larger)]
    [InlineData(0.85, Alternative.TwoSided, Verdict.Smaller)]
    [InlineData(0.85, Alternative.Less, Verdict.Equivalent)]
    [InlineData(1.15, Alternative.Less, Verdict.Larger)]
    [InlineData(1.15, Alternative.Greater, Verdict.Equivalent)]
    [InlineData(0.85, Alternative.Greater, Verdict.Smaller)]
    public void Each_verdict_is_given_where_it_is_due(double ratio, Alternative alternative, Verdict verdict)
    {
        double[] x = [.. Other.Select(value => Math.Round(ratio * value))];
        var options = new EquivalenceOptions { Alternative = alternative };
        foreach (Margin margin in new[] { Margin.Relative(0.05), Margin.Absolute(5) })
        {
            EquivalenceResult result = Equivalence.Test(x, Baseline, margin, options);
            result.Verdict.Should().Be(verdict);
            (result.PValue <= 0.05).Should().Be(verdict == Verdict.Equivalent);
            Equivalence.Test(FrequencyTable.Tally(x), FrequencyTable.Tally(Baseline), margin, options).Should().Be(result);
            Equivalence.TestPaired(x, Baseline, margin, options).Verdict.Should().Be(verdict);
            Equivalence.Test(x, Baseline, margin, options with { Quantile = 0.6 }).Verdict.Should().Be(verdict);
        }
    }

    // R's wilcox.test with mu = 4. The smaller sample is a little the more spread, which only two samples must allow for.
    [Fact]
    public void The_p_value_is_that_of_the_nearer_margin_as_in_R()
    {
        (double[] x, double[] y) = (PeerSamples.X.Untied(100), PeerSamples.Y.Untied(10_000));
        Equivalence.TestPaired(x, y.Take(40), Margin.Absolute(4)).PValue.ShouldBeNear(0.0420773258110785, 1e-10);
        Equivalence.Test(x, y, Margin.Absolute(4)).PValue.Should().BeInRange(0.0366598560519465, 0.045);
    }

    [Fact]
    public void Values_on_the_margin_tie_with_it()
    {
        double[] y = [20, 40, 60, 80];
        double[] x = [21, 42, 25, 63, 30];
        Equivalence.Test(x, y, Margin.Relative(0.05), new() { Alternative = Alternative.Less }).PValue
            .Should().Be(WilcoxonRankSum.Test(x, [21, 42, 63, 84], new() { Alternative = Alternative.Less }).PValue);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(30)]
    public void Too_few_values_are_never_equivalent_and_say_so(int n)
    {
        EquivalenceResult result = Equivalence.Test(Other.Take(n), Other.Take(n), Margin.Relative(0.02));
        (result.Verdict, result.IsTooSmall, result.IsOfMeans).Should().Be((Verdict.Undecided, true, false));
        result.ToString().Should().StartWith("Undecided, too few values (margin 2%): ratio = 1,");
    }

    // The typical difference is 0 in each.
    [Theory]
    [InlineData(new[] { 95_000, 5000 }, new[] { 99_000, 1000 }, false, 0.01, Verdict.Larger)]
    [InlineData(new[] { 98_990, 1010 }, new[] { 99_000, 1000 }, false, 0.01, Verdict.Equivalent)]
    [InlineData(new[] { 95_000, 5000 }, new[] { 99_000, 1000 }, true, 0.1, Verdict.Larger)]
    [InlineData(new[] { 98_700, 1300 }, new[] { 99_000, 1000 }, true, 0.5, Verdict.Equivalent)]
    [InlineData(new[] { 1200, 1600, 2000, 2400, 2800 }, new[] { 2000, 2000, 2000, 2000, 2000 }, false, 0.1, Verdict.Larger)]
    [InlineData(new[] { 50 }, new[] { 50 }, false, 0.01, Verdict.Undecided)]
    [InlineData(new[] { 20 }, new[] { 99_900, 100 }, false, 0.02, Verdict.Undecided)]
    [InlineData(new[] { 5000 }, new[] { 5000 }, false, 0.01, Verdict.Equivalent)]
    public void Coarse_data_are_judged_by_their_means(int[] countsX, int[] countsY, bool isRelative, double amount, Verdict verdict)
    {
        (int[] x, int[] y) = (Draws.Values(countsX), Draws.Values(countsY));
        EquivalenceResult result = Equivalence.Test(x, y, isRelative ? Margin.Relative(amount) : Margin.Absolute(amount));
        (result.Verdict, result.IsOfMeans, result.IsTooSmall).Should().Be((verdict, true, verdict == Verdict.Undecided));
        result.Estimate.ShouldBeNear(isRelative ? x.Average() / y.Average() : x.Average() - y.Average());
        result.Interval.Contains(result.Estimate!.Value).Should().BeTrue();
    }

    // With no event in n, Wilson's one-sided bound is about z²/n.
    [Fact]
    public void Coarse_pairs_are_too()
    {
        int[] changes = [.. Draws.Values([2300, 4000, 3700]).Select(value => value - 1)];
        Equivalence.TestPaired(changes, new int[10_000], Margin.Absolute(0.02)).Verdict.Should().Be(Verdict.Larger);
        Equivalence.TestPaired(new int[1000], new int[1000], Margin.Absolute(0.001))
            .Interval.Upper.ShouldBeNear(1.645 * 1.645 / 1000, 0.01);
    }

    [Fact]
    public void Timeouts_count_against_a_mean()
    {
        static double[] Latencies(int timeouts) =>
            [.. PeerSamples.Cycle(20_000, 7, 12).Select((value, i) => i < timeouts ? double.PositiveInfinity : 5 + value)];
        Equivalence.Test(Latencies(200), Latencies(200), Margin.Relative(0.05)).Verdict.Should().Be(Verdict.Equivalent);
        Equivalence.Test(Latencies(4000), Latencies(200), Margin.Relative(0.05)).Verdict.Should().Be(Verdict.Larger);
    }

    // The canary is 5 ms slower than a typical 19.5. The baseline's mean is the higher, for its timeouts.
    [Theory]
    [InlineData(0.02)]
    [InlineData(0.05)]
    [InlineData(0.1)]
    public void Timeouts_do_not_turn_the_verdict_on_rounded_latencies(double share)
    {
        static int[] Latencies(int n) => [.. Enumerable.Range(0, n).Select(i => 10 + (i % 20))];
        int[] baseline = [.. Latencies(10_000).Select((time, i) => i % 101 == 0 ? 1000 : time)];
        Margin margin = Margin.Relative(share);
        EquivalenceResult slower = Equivalence.Test(Latencies(2000).Select(time => time + 5), baseline, margin);
        (slower.Verdict, slower.IsOfMeans).Should().Be((Verdict.Larger, false));
        slower.Estimate.ShouldBeNear(24.5 / 19.5, 0.02);
        Equivalence.Test(Latencies(50_000), [30_000, .. Latencies(100_000)], margin).Verdict.Should().Be(Verdict.Equivalent);
    }

    // Changes from −6 to 6 ms, centred on 0.4, beside a few far below.
    [Fact]
    public void Nor_on_their_paired_differences()
    {
        double[] changes = [.. new Random(1).Draw(5000).Select((z, i) => i < 20 ? -900 : Math.Round(0.4 + (2 * z)))];
        EquivalenceResult result = Equivalence.TestPaired(changes, new double[5000], Margin.Absolute(0.2));
        result.Verdict.Should().Be(Verdict.Larger);
        result.Interval.Contains(0.4).Should().BeTrue();
    }

    // By the normal law of the two logarithms, the ratio 1 has the bound exp(1.645 √(2 × 0.99/10,000)).
    [Fact]
    public void A_ratio_of_means_of_many_large_values_has_both_ends()
    {
        var revenue = FrequencyTable.Of([0, 50_000], [990_000, 10_000]);
        Equivalence.Test(revenue, revenue, Margin.Relative(0.1)).Interval.Upper.ShouldBeNear(Math.Exp(1.645 * Math.Sqrt(1.98e-4)), 0.002);
    }

    [Fact]
    public void Equal_constants_are_equivalent() =>
        Equivalence.Test(Enumerable.Repeat(128, 30), Enumerable.Repeat(128, 30), Margin.Relative(0.01))
            .Verdict.Should().Be(Verdict.Equivalent);

    [Fact]
    public void Time_spans_take_a_time_for_a_margin()
    {
        TimeSpan[] y = [.. Baseline.Select(TimeSpan.FromMilliseconds)];
        TimeSpan[] x = [.. y.Select(time => time + TimeSpan.FromMilliseconds(2))];
        EquivalenceResult result = Equivalence.TestPaired(x, y, Margin.Absolute(TimeSpan.FromMilliseconds(5)));
        result.ToString().Should().Be("Equivalent (margin 5 ms): mean difference = 2 ms, 90% interval [2 ms, 2 ms], n = 2000");
        HodgesLehmann.Shift(x, y).Duration!.Estimate.Should().Be(TimeSpan.FromMilliseconds(2));
        HodgesLehmann.PairwiseShifts([x, y]).Comparisons[0].Shift.ToString().Should().StartWith("Estimate = 2 ms,");
        FluentActions.Invoking(() => Equivalence.Test(x, y, Margin.Absolute(5)))
            .Should().Throw<ArgumentException>().WithMessage("*needs a unit*");
        FluentActions.Invoking(() => Equivalence.Test(Other, Other, result.Margin))
            .Should().Throw<ArgumentException>().WithParameterName("margin");
    }

    [Fact]
    public void Bad_input_is_named()
    {
        static void Refuses(Func<object> call, string parameter) => call.Should().Throw<ArgumentException>().WithParameterName(parameter);
        Refuses(() => Margin.Relative(0), "share");
        Refuses(() => Margin.Absolute(TimeSpan.FromSeconds(-1)), "difference");
        Refuses(() => Equivalence.Test([1, 2], [1, 2], new Margin()), "margin");
        Refuses(() => Equivalence.Test([1, 2], [-1, 2], Margin.Relative(0.1)), "y");
        Refuses(() => Equivalence.TestPaired([1, 2], [1, 2], Margin.Relative(0.1), new() { Quantile = 0.5 }), "options");
    }
}

using CsCheck;

namespace RankTests.Tests;

public class HodgesLehmannTests
{
    private static Gen<HodgesLehmannOptions> Settings => Gen.Select(
        Property.OneOf(0.3, 0.8, 0.9, 0.95, 0.99),
        Gen.Enum<Alternative>(),
        Property.OneOf(PValueMethod.Exact, PValueMethod.Asymptotic),
        (confidence, alternative, method) =>
            new HodgesLehmannOptions { Confidence = confidence, Alternative = alternative, Method = method });

    [Fact]
    public void Selection_matches_sorting_every_pair() =>
        Gen.Select(Property.Sample(1, 40), Property.Sample(1, 40), Gen.Bool, Property.OneOf(0, 1, 30), Gen.Int).Holds(c =>
        {
            // Powers spread the values over many decades, which interpolation cannot follow.
            double[] Spread(double[] values) =>
                [.. values.Select(value => c.Item4 == 0 ? value : Math.ScaleB(value, (int)value * c.Item4 / 40))];
            (double[] x, double[] y) = (Spread(c.Item1), Spread(c.Item2));
            double[] all = c.Item3 ? Differences(x, y) : Averages(x);
            var selector = new PairSelector(FrequencyTable.Tally(x), c.Item3 ? FrequencyTable.Tally(y) : null, "x", default);

            selector.Count.Should().Be((Int128)all.Length);
            foreach (int k in new Random(c.Item5).Shuffled(Enumerable.Range(0, all.Length)).Take(25))
            {
                selector.Smallest(k + 1).ShouldBeNear(all[k], 1e-14);
            }
        });

    [Fact]
    public void The_shift_interval_inverts_the_rank_sum_test() =>
        Gen.Select(Property.Sample(1, 12), Property.Sample(1, 12), Settings).Holds(c =>
        ShouldInvert(
            HodgesLehmann.Shift(c.Item1, c.Item2, c.Item3),
            Differences(c.Item1, c.Item2),
            c.Item3,
            (shift, side) =>
                WilcoxonRankSum.Test(c.Item1, c.Item2, new() { NullShift = shift, Alternative = side, Method = c.Item3.Method })));

    [Fact]
    public void The_pseudomedian_interval_inverts_the_signed_rank_test() => Gen.Select(Property.Sample(1, 16), Settings).Holds(c =>
        ShouldInvert(
            HodgesLehmann.Pseudomedian(c.Item1, c.Item2),
            Averages(c.Item1),
            c.Item2,
            (shift, side) => WilcoxonSignedRank.Test(c.Item1, new() { NullShift = shift, Alternative = side, Method = c.Item2.Method })));

    [Fact]
    public void The_median_interval_inverts_the_sign_test() => Gen.Select(Property.Sample(1, 70), Settings).Holds(c =>
        ShouldInvert(
            HodgesLehmann.Median(c.Item1, c.Item2),
            [.. c.Item1.Order()],
            c.Item2,
            (shift, side) => Sign.Test(c.Item1, new() { NullShift = shift, Alternative = side, Method = c.Item2.Method })));

    [Fact]
    public void The_level_is_the_one_achieved()
    {
        // Of 252 arrangements 4 have U ≤ 2; of 256 signings 5 have V ≤ 3; of 1,024 tosses 11 have at most one head.
        HodgesLehmann.Shift(Draws.Run(5), Draws.Run(5, 0.1, 0.7)).Interval.Level.ShouldBeNear(1 - (8.0 / 252));
        HodgesLehmann.Pseudomedian(Draws.Run(8)).Interval.Level.ShouldBeNear(1 - (10.0 / 256));
        HodgesLehmann.Median(Draws.Run(10)).Interval.Should()
            .Be(new ConfidenceInterval { Lower = 2, Upper = 9, Level = 1 - (22.0 / 1024) });
        HodgesLehmann.Median(Draws.Run(10), new() { Alternative = Alternative.Less }).Interval
            .Should().Be(new ConfidenceInterval { Upper = 9, Level = 1 - (11.0 / 1024) });
    }

    [Fact]
    public void A_level_out_of_reach_gives_unbounded_ends()
    {
        var unbounded = new ConfidenceInterval { Level = 1 };

        HodgesLehmann.Shift([1, 2, 3], [7, 8, 9]).Interval.Should().Be(unbounded);
        HodgesLehmann.Shift([1, 1, 1], [7, 7, 7], new() { Method = PValueMethod.Asymptotic }).Interval.Should().Be(unbounded);
        HodgesLehmann.Pseudomedian(Draws.Run(5)).Interval.Should().Be(unbounded);
        HodgesLehmann.Median([4.5]).Should().Match<HodgesLehmannResult>(result => result.Estimate == 4.5 && result.Interval == unbounded);
        HodgesLehmann.Shift([1, 2, 3], [7, 8, 9], new() { Confidence = 0.9 }).Interval.Should()
            .Be(new ConfidenceInterval { Lower = -8, Upper = -4, Level = 0.9 });
    }

    // One value's rank among the others is uniform, so 2.5% of them are cut off at each end.
    [Theory]
    [InlineData(10)]
    [InlineData(1000)]
    [InlineData(1_000_000_000)]
    public void A_tiny_sample_does_not_rest_on_the_limit_law(long copies) =>
        HodgesLehmann.Shift(FrequencyTable.Tally([500.5]), FrequencyTable.Of(Draws.Run(1000), Enumerable.Repeat(copies, 1000)))
            .Should().Match<HodgesLehmannResult>(result => result.Interval.Lower == -475.5 && result.Interval.Upper == 475.5);

    [Fact]
    public void Estimates_are_those_of_the_decimals_typed()
    {
        HodgesLehmann.Shift([22.3], [22.0, 22.1, 22.2]).Estimate.Should().Be(0.2);
        HodgesLehmann.Shift([22.3f], [22.0f, 22.1f]).Estimate.Should().Be(0.25);
        HodgesLehmann.Pseudomedian([0.1, 0.2]).Estimate.Should().Be(0.15);
        HodgesLehmann.MedianPaired([22.3, 5.4], [22.0, 5.1]).Estimate.Should().Be(0.3);
        HodgesLehmann.PseudomedianPaired([long.MaxValue, 9], [long.MaxValue - 1, 6]).Estimate.Should().Be(2);
        HodgesLehmann.Shift([TimeSpan.FromSeconds(3)], [TimeSpan.FromSeconds(1)]).Estimate.Should().Be(2 * TimeSpan.TicksPerSecond);
        HodgesLehmann.Shift([long.MaxValue, long.MaxValue - 2], [long.MaxValue - 21]).Estimate.Should().Be(20);
        HodgesLehmann.PairwiseShifts([[long.MaxValue], [long.MaxValue - 7]]).Comparisons[0].Shift.Estimate.Should().Be(7);
        HodgesLehmann.Shift([long.MaxValue, 105, 109], [100L]).Estimate.Should().Be(9);
        HodgesLehmann.Shift([1e20m, 2.9m, 2.8m], [0.05m]).Estimate.Should().Be(2.85);
        HodgesLehmann.PairwiseShifts([long.MaxValue, long.MaxValue, 10, 12, 3, 4], "aabbcc".ToArray())
            .Comparisons[2].Shift.Estimate.Should().Be(7.5);
        HodgesLehmann.Pseudomedian([0, 0, 0, 0, 10]).Estimate.Should().Be(0);
    }

    [Fact]
    public void A_narrow_interval_prints_enough_digits() => HodgesLehmann.Median(Draws.Run(6, 1_234_560)).ToString()
        .Should().Be("Estimate = 1234562.5, 96.88% interval [1234560, 1234565], n = 6 (exact)");

    [Fact]
    public void Pairwise_shifts_are_those_of_each_pair()
    {
        var random = new Random(1);
        double[][] groups = [random.Draw(12), random.Draw(9), random.Draw(15)];
        string[] labels = [.. groups.SelectMany((group, g) => group.Select(_ => "abc"[g..(g + 1)]))];
        var joint = HodgesLehmann.PairwiseShifts(
            groups.SelectMany(group => group),
            labels,
            new() { Confidence = 0.85, Simultaneous = true });

        joint.Comparisons.Select(pair => pair.First + pair.Second).Should().Equal("ab", "ac", "bc");
        joint.Comparisons.Select(pair => pair.Shift).Should().Equal(
            HodgesLehmann.Shift(groups[0], groups[1]),
            HodgesLehmann.Shift(groups[0], groups[2]),
            HodgesLehmann.Shift(groups[1], groups[2]));
        HodgesLehmann.PairwiseShifts(groups.SelectMany(group => group).Zip(labels).GroupBy(row => row.Second, row => row.First))
            .Should().Be(joint);
        HodgesLehmann.PairwiseShifts(groups).Comparisons.Select(pair => pair.Shift)
            .Should().Equal(joint.Comparisons.Select(pair => pair.Shift));
    }

    [Fact]
    public void Missing_and_infinite_values_follow_the_conventions()
    {
        static void Refuses(Action call, string parameter, string message) =>
            call.Should().Throw<ArgumentException>().WithParameterName(parameter).WithMessage(message);
        var omit = new HodgesLehmannOptions { NaNPolicy = NaNPolicy.Omit };

        HodgesLehmann.Shift([1, double.NaN], [5.0], omit).Should().Be(HodgesLehmann.Shift([1], [5]) with { Omitted = 1 });
        HodgesLehmann.MedianPaired<int?>([1, null, 4], [0, 3, null], omit).Should().Be(HodgesLehmann.Median([1]) with { Omitted = 2 });
        HodgesLehmann.Median([.. Draws.Run(5), 1 / 0.0]).Interval.Should().Be(new ConfidenceInterval { Lower = 1, Level = 1 - (2.0 / 64) });
        Refuses(() => HodgesLehmann.Shift([1.0], [5, double.NaN]), "y", "y[1] is NaN*");
        Refuses(() => HodgesLehmann.Shift([1.0], [1 / 0.0]), "y", "*infinite*");
        Refuses(() => HodgesLehmann.Shift([1.7e308], [-1.7e308]), "x", "*overflow*");
        Refuses(() => HodgesLehmann.Median([1, 1 / 0.0]), "values", "*infinite*");
        Refuses(() => HodgesLehmann.Pseudomedian(["a"]), "values", "*needs numbers*");
        Refuses(() => HodgesLehmann.Pseudomedian([1], new() { Method = PValueMethod.MonteCarlo }), "options", "*cannot be simulated*");
        Refuses(
            () => HodgesLehmann.Shift(Draws.Run(99_999).Append(1), Draws.Run(99_999), new() { Method = PValueMethod.Exact }),
            "options",
            "*too large*Asymptotic*");
    }

    private static double[] Differences(double[] x, double[] y) => [.. x.SelectMany(a => y.Select(b => a - b)).Order()];

    private static double[] Averages(double[] x) => [.. x.SelectMany((a, i) => x.Skip(i).Select(b => (a + b) / 2)).Order()];

    // The candidates are whole or half numbers, so a shift of ¼ from one lies in the gap beside it.
    private static void ShouldInvert(
        HodgesLehmannResult result,
        double[] candidates,
        HodgesLehmannOptions options,
        Func<double, Alternative, TestResult> test)
    {
        double tail = (1 - options.Confidence!.Value) / (options.Alternative == Alternative.TwoSided ? 2 : 1);
        double? End(IEnumerable<double> inward, double step, Alternative side)
        {
            bool Rejects(double shift) => test(shift, side).PValue <= tail * (1 + 1e-9);
            bool reachable = Rejects(inward.First() - step);
            return reachable ? inward.Distinct().FirstOrDefault(candidate => !Rejects(candidate + step), inward.Last()) : null;
        }

        result.Estimate.Should().Be((candidates[(candidates.Length - 1) / 2] + candidates[candidates.Length / 2]) / 2);
        result.Interval.Level.Should().BeInRange(options.Confidence.Value - 1e-15, 1);

        // The limit law may reject at a level that no arrangement can reach, and the interval then keeps its end open.
        if (options.Method == PValueMethod.Exact || result.Interval.Level < 1)
        {
            result.Interval.Lower.Should().Be(options.Alternative == Alternative.Less ? null : End(candidates, 0.25, Alternative.Greater));
            result.Interval.Upper.Should()
                .Be(options.Alternative == Alternative.Greater ? null : End(Enumerable.Reverse(candidates), -0.25, Alternative.Less));
        }
    }
}

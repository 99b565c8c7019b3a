using CsCheck;

namespace RankTests.Tests;

public class WilcoxonRankSumTests
{
    [Fact]
    public void Result_matches_every_split() =>
        Gen.Select(Property.Sample(1, 6), Property.Sample(1, 5), Gen.Enum<Alternative>(), Gen.Enum<TwoSidedRule>()).Holds(c =>
    {
        (double[] x, double[] y, Alternative alternative, TwoSidedRule rule) = c;
        double[] all = [.. Naive.Splits([.. x, .. y]).Where(split => split.Chosen.Length == x.Length)
            .Select(split => Naive.U(split.Chosen, split.Others))];
        double u = Naive.U(x, y);
        double deviation = Math.Sqrt(all.Average(t => t * t) - Math.Pow(all.Average(), 2));

        WilcoxonRankSumResult result = WilcoxonRankSum.Test(x, y, new() { Alternative = alternative, TwoSidedRule = rule });
        result.Statistic.Should().Be(u);
        result.RankSum.Should().Be(Naive.MidRanks([.. x, .. y])[..x.Length].Sum());
        result.PValue.ShouldBeNear(Naive.PValue(all, u, alternative, rule));
        result.Z.Should().BeApproximately(deviation > 0 ? (u - all.Average()) / deviation : null, 1e-12);
        result.ProbabilityOfSuperiority.ShouldBeNear(u / x.Length / y.Length);
        result.RankBiserialCorrelation.Should().BeApproximately(x.Average(a => y.Average(b => Math.Sign(a - b))), 1e-15);
        (result.SizeX, result.SizeY, result.Size).Should().Be((x.Length, y.Length, x.Length + y.Length));
    });

    [Theory]
    [InlineData(12, 5)]
    [InlineData(5, 12)]
    public void Monte_Carlo_follows_the_distance_rule_on_skewed_ties(int m, int n)
    {
        double[] pooled = [3, 0, 1, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0];
        (double[] x, double[] y) = (pooled[..m], pooled[^n..]);
        var options = new WilcoxonRankSumOptions { TwoSidedRule = TwoSidedRule.DistanceFromMean };
        var simulated = WilcoxonRankSum.Test(x, y, options with { Method = PValueMethod.MonteCarlo });
        simulated.PValue.Should().BeApproximately(WilcoxonRankSum.Test(x, y, options).PValue, 4 * simulated.MonteCarlo!.StandardError);
    }

    [Fact]
    public void A_null_shift_is_subtracted_in_decimal()
    {
        WilcoxonRankSumResult expected = WilcoxonRankSum.Test([0.1, 0.2, 22.1], [0.1, 0.2, 22.1, 0]);
        WilcoxonRankSum.Test([0.4, 0.5, 22.4], [0.1, 0.2, 22.1, 0], new() { NullShift = 0.3 }).Should().Be(expected);
        WilcoxonRankSum.Test([0.4f, 0.5f, 22.4f], [0.1f, 0.2f, 22.1f, 0], new() { NullShift = 0.3 }).Should().Be(expected);
        WilcoxonRankSum.Test([0.4m, 0.5m, 22.4m], [0.1m, 0.2m, 22.1m, 0], new() { NullShift = 0.3 }).Should().Be(expected);
        WilcoxonRankSum.Test([4L, 5, long.MaxValue], [1L, 2, long.MaxValue - 3, 0], new() { NullShift = 3 }).Should().Be(expected);
    }

    [Fact]
    public void A_null_shift_needs_numbers()
    {
        FluentActions.Invoking(() => WilcoxonRankSum.Test([DayOfWeek.Monday], [DayOfWeek.Friday], new() { NullShift = 1 }))
            .Should().Throw<ArgumentException>().WithParameterName("x");
        FluentActions.Invoking(() => WilcoxonRankSum.Test([TimeSpan.Zero], [TimeSpan.Zero], new() { NullShift = 1 }))
            .Should().Throw<ArgumentException>().WithMessage("NullShift has no unit*");
        FluentActions.Invoking(() => WilcoxonRankSum.Test([1L], [2L], new() { NullShift = 1e40 }))
            .Should().Throw<ArgumentException>().WithParameterName("options");
    }

    [Fact]
    public void An_approximation_that_would_say_zero_gives_the_smallest_permutation_p_value()
    {
        // z is 70 here, yet the lone 1 is as likely to be any of the 5,000 values.
        WilcoxonRankSum.Test([1.0], new double[4999], new() { Method = PValueMethod.Asymptotic }).PValue.ShouldBeNear(1.0 / 5000);
    }

    [Fact]
    public void Rare_events_are_not_left_to_the_limit_law() =>
        WilcoxonRankSum.Test([1, .. new double[999]], new double[100_000]).PValue.ShouldBeNear(2 * 1000.0 / 101_000);

    [Fact]
    public void A_repeated_exact_test_allocates_only_its_result()
    {
        (double[] x, double[] y) = (new Random(1).Draw(20), new Random(2).Draw(20));
        static long Allocated(Func<object> call)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            GC.KeepAlive(call());
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The least of several calls, since the first fills the cache and other tests may empty it.
        Enumerable.Range(0, 20).Min(_ => Allocated(() => WilcoxonRankSum.Test(x, y)))
            .Should().Be(Allocated(() => new WilcoxonRankSumResult()));
    }
}

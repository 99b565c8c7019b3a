using MathNet.Numerics.Distributions;

namespace RankTests.Tests;

/// <summary>The signed statistic, and the slope that comes from inverting it.</summary>
public class SignedAndSlopeTests
{
    private static readonly RegressionRankScoreOptions Limit = new() { Method = PValueMethod.Asymptotic };

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Z_is_the_sum_of_theorem_4_1(int sign)
    {
        var random = new Random(3);
        (double[] x, double[] z) = (random.Draw(40), random.Draw(40));
        double[] y = [.. random.Draw(40).Select((error, i) => error + x[i] + (0.4 * sign * z[i]))];
        (double a, double b) = MathNet.Numerics.Fit.Line(x, z);
        double[] d = [.. z.Select((value, i) => value - a - (b * x[i]))];
        RegressionRankScoreResult result = RegressionRankScore.Test(y, x, z, Limit with { Alternative = Alternative.Greater });
        double expected = d.Zip(result.Scores, (own, score) => own * score).Sum() / Math.Sqrt(d.Sum(own => own * own) / 12);

        Math.Sign(expected).Should().Be(sign);
        result.Z.ShouldBeNear(expected, 1e-10);
        result.PValue.ShouldBeNear(Normal.CDF(0, 1, -expected), 1e-9);
        result.ToString().Should().Contain("z = ").And.Contain("greater");
        RegressionRankScore.Test(y, x, z, Limit with { Alternative = Alternative.Less })
            .PValue.ShouldBeNear(Normal.CDF(0, 1, expected), 1e-9);
        RegressionRankScore.TestHypothesis(y, [x, z], [[0, -2]], [0]).Z.ShouldBeNear(-expected, 1e-10);
        RegressionRankScore.Test(y, [], [x, z]).Z.Should().BeNull();
        Assert.Throws<ArgumentException>("options", () =>
            RegressionRankScore.Test(y, [], [x, z], new() { Alternative = Alternative.Less }));
    }

    // Three of the four events are among the five treated rows: Fisher's exact test.
    [Theory]
    [InlineData(Alternative.Greater, 1)]
    [InlineData(Alternative.Less, -1)]
    [InlineData(Alternative.TwoSided, 1)]
    public void Rare_events_in_a_rare_group_get_the_hypergeometric_tail(Alternative alternative, int sign)
    {
        double[] y = [.. Enumerable.Range(0, 500).Select(i => i is < 3 or 99 ? sign : 0.0)];
        double[] treated = [.. Enumerable.Range(0, 500).Select(i => i < 5 ? 1.0 : 0)];
        double truth = Hypergeometric.PMF(500, 4, 5, 3) + Hypergeometric.PMF(500, 4, 5, 4);
        RegressionRankScore.Test(y, [], treated, new() { Alternative = alternative }).PValue.Should().BeInRange(truth / 2, truth * 2);
        RegressionRankScore.Test(y, [], treated, Limit).PValue.Should().BeLessThan(1e-40);
    }

    [Theory]
    [InlineData("normal", 9, 8)]
    [InlineData("normal", 7, 11)]
    [InlineData("Cauchy", 30, 41)]
    [InlineData("one decimal", 21, 25)]
    public void For_two_groups_the_slope_is_the_median_difference(string shape, int m, int n)
    {
        var random = new Random(m);
        (double[] first, double[] second) = (random.Draw(m, shape), random.Draw(n, shape));
        double[] differences = [.. first.SelectMany(a => second.Select(b => a - b)).Order()];
        RegressionSlopeResult slope = RegressionRankScore.Slope([.. first, .. second], [], [[.. first.Select(_ => 1.0), .. new double[n]]]);
        slope.Estimate.Should().BeApproximately((differences[((m * n) - 1) / 2] + differences[m * n / 2]) / 2, 1e-9);
        differences.Should().Contain(difference => Math.Abs(difference - slope.Interval.Lower!.Value) < 1e-9);
    }

    [Fact]
    public void The_interval_ends_where_the_test_begins_to_reject() => Problem.Any(12, 60).Holds(
        problem =>
        {
            double[] z = problem.Seed % 20 == 0 ? problem.Tested() : [.. problem.Tested().Select(value => Math.Round(value))];
            double[] y = [.. problem.Y().Zip(z, (own, value) => own + (3 * value))];
            RegressionRankScoreResult At(double b) =>
                RegressionRankScore.Test(y.Zip(z, (own, value) => own - (b * value)), problem.X(), z, Limit);
            RegressionSlopeResult slope = RegressionRankScore.Slope(y, problem.X(), z, Limit with { Confidence = 0.9 });
            const double Hair = 1e-3;
            At(slope.Estimate - Hair).Z.Should().BeGreaterThan(-1e-3);
            At(slope.Estimate + Hair).Z.Should().BeLessThan(1e-3);
            foreach ((double? end, int way) in new[] { (slope.Interval.Lower, -1), (slope.Interval.Upper, 1) })
            {
                bool Rejects(double b) => -way * At(b).Z > 1.6448536;
                Rejects(end + (way * Hair) ?? way * 1e5).Should().Be(end is not null);
                Rejects(end - (way * Hair) ?? slope.Estimate).Should().BeFalse();
            }
        },
        cases: 150);

    [Fact]
    public void On_mostly_zeros_the_slope_is_exactly_0()
    {
        var random = new Random(1);
        double[] treated = [.. Enumerable.Range(0, 3000).Select(i => i < 40 ? 1.0 : 0)];
        RegressionRankScore.Slope(random.Shaped(3000, "95% zeros", 0), random.Draw(3000), Columns.Named("treated", treated)).ToString()
            .Should().Be("Rank-score slope of treated: 0, 95% interval [0, 0], n = 3000");
    }

    [Fact]
    public void So_it_is_for_equal_ratings_under_unequal_spread()
    {
        IEnumerable<int> rows = Enumerable.Range(0, 200);
        var options = new RegressionRankScoreOptions { Scores = RegressionScoreKind.Sign, UnequalSpread = true };
        RegressionRankScore.Slope(rows.Select(row => (row / 2 % 5) + 1), [], [rows.Select(row => row % 2)], options).ToString()
            .Should().Be("Rank-score slope: 0, 95% interval [0, 0], n = 200");
    }

    // R's mantelhaen.test(correct = FALSE) gives 0.102. One variance for all rows gives 0.001.
    [Fact]
    public void Flags_adjusted_for_a_segment_get_the_test_of_Mantel_and_Haenszel()
    {
        double[] flag = [0, 1, 0, 1, 0, 1, 0, 1];
        double[] segment = [0, 0, 0, 0, 1, 1, 1, 1];
        double[] treated = [0, 0, 1, 1, 0, 0, 1, 1];
        var options = new RegressionRankScoreOptions { Weights = [17460, 180, 356, 4, 800, 200, 770, 230] };
        RegressionRankScore.Test(flag, segment, treated, options).PValue.ShouldBeNear(0.102, 0.03);
        RegressionRankScore.Test(flag, segment, treated, options with { Method = PValueMethod.MonteCarlo }).PValue.ShouldBeNear(0.102, 0.1);
        RegressionRankScore.TestAnyQuantile(flag, segment, treated, options).PValue.Should().BeInRange(0.05, 0.2);
    }

    [Fact]
    public void Too_little_data_or_one_side_leaves_an_end_open()
    {
        RegressionRankScore.Slope([1, 3, 2], [], Draws.Run(3)).Interval.Should().Be(new ConfidenceInterval { Level = 0.95 });
        double[] y = new Random(1).Draw(50);
        ConfidenceInterval both = RegressionRankScore.Slope(y, [], Draws.Run(50), Limit with { Confidence = 0.9 }).Interval;
        ConfidenceInterval one = RegressionRankScore.Slope(y, [], Draws.Run(50), Limit with { Alternative = Alternative.Greater }).Interval;
        one.Upper.Should().BeNull();
        one.Lower.ShouldBeNear(both.Lower!.Value, 1e-3);
    }

    [Theory]
    [InlineData(1e-150, 1e100, 0)]
    [InlineData(1, 1, 1.7e9)]
    public void The_slope_follows_the_units(double ofY, double ofZ, double origin)
    {
        double[] z = Draws.Run(30);
        double[] y = [.. new Random(1).Draw(30).Zip(z, (error, value) => error + (1000 * value))];
        RegressionRankScore.Slope(y.Select(own => own * ofY), [], [z.Select(value => origin + (value * ofZ))]).Estimate
            .ShouldBeNear(RegressionRankScore.Slope(y, [], z).Estimate * ofY / ofZ, 1e-9);
    }
}

using CsCheck;

namespace RankTests.Tests;

public class TheilSenTests
{
    // SciPy 1.10's theilslopes with method="joint".
    [Theory]
    [InlineData("nile", "year", "flow", -2.6, 5890.3, -3.627906976744186, -1.4285714285714286)]
    [InlineData("engel", "income", "foodexp", 0.5744906699969856, 69.04325353965703, 0.537396314273506, 0.6105629170034006)]
    [InlineData("mcycle", "times", "accel", 0.3838399503722084, -26.36367866004963, 0, 0.9911242603550294)]
    public void It_agrees_with_SciPy(string data, string x, string y, double slope, double intercept, double lower, double upper)
    {
        TheilSenResult fit = TheilSen.Fit(Dataset.Open(data).Numbers(x), Dataset.Open(data).Numbers(y));
        fit.Slope.ShouldBeNear(slope);
        fit.Intercept.ShouldBeNear(intercept);
        fit.Interval.Lower.ShouldBeNear(lower);
        fit.Interval.Upper.ShouldBeNear(upper);
    }

    [Fact]
    public void Every_order_statistic_is_that_of_all_pairs() => Gen.Select(Property.Rows(2, 260), Gen.Int[0, 4], Gen.Int).Holds(
        trial =>
        {
            var random = new Random(trial.Item3);
            (double[] x, double[] noise) = trial.Item1;
            x[0] = x.Max() + 1;

            // Plain ties, many points on a line whose slope is no double, no ties, and sizes far apart.
            double[] y = [.. x.Zip(noise, (at, e) => trial.Item2 switch
            {
                0 => e,
                1 => at + (random.Next(4) == 0 ? e : 0),
                2 => e + random.NextDouble(),
                3 => e * Math.Pow(10, random.Next(-6, 7)),
                _ => 1e9 + (0.1 * at) + (random.Next(20) == 0 ? e : 0),
            })];
            x = [.. x.Select(at => trial.Item2 == 1 ? 3 * at : at)];
            double[] slopes = NaiveSeries.Slopes(x, y);
            var selector = new SlopeSelector(new(x, y, 1, "x", default), default);
            foreach (int k in new[] { 1, (slopes.Length + 1) / 2, 1 + random.Next(slopes.Length), slopes.Length })
            {
                // The library subtracts the decimals that were typed, which differ from the doubles by their rounding.
                double rounding = trial.Item2 == 4 ? 3e-7 : 1e-12 * Math.Abs(slopes[k - 1]);
                selector.Smallest(k).Should().BeApproximately(slopes[k - 1], rounding);
            }
        },
        cases: 250);

    [Theory]
    [InlineData("untied")]
    [InlineData("one decimal")]
    [InlineData("95% zeros")]
    public void A_long_uneven_series_is_that_of_all_pairs(string shape)
    {
        var random = new Random(1);
        double[] x = [.. Enumerable.Range(0, 1500).Select(_ => Math.Floor(Math.Exp(8 * random.NextDouble())))];
        double[] y = random.Series(1500, shape, i => x[i] / 500);
        double[] slopes = NaiveSeries.Slopes(x, y);
        double deviation = NaiveSeries.S(x, y) / Kendall.Test(x, y, new() { Method = PValueMethod.Asymptotic }).Z!.Value;
        int rank = (int)Math.Round((slopes.Length - (1.959963984540054 * deviation)) / 2);
        TheilSenResult fit = TheilSen.Fit(x, y);
        fit.Slope.ShouldBeNear(NaiveSeries.Median(slopes));
        fit.Intercept.Should().BeApproximately(NaiveSeries.Median(y.Zip(x, (height, at) => height - (fit.Slope * at))), 1e-12);
        fit.Interval.Lower.ShouldBeNear(slopes[rank - 1]);
        fit.Interval.Upper.ShouldBeNear(slopes[^rank]);
    }

    [Fact]
    public void An_exact_interval_holds_the_slopes_that_Kendalls_test_does_not_reject()
    {
        var random = new Random(2);
        foreach (Alternative alternative in Enum.GetValues<Alternative>())
        {
            double[] x = [1, 2, 2, 3, 5, 8, 8, 9, 13, 20, 21];
            double[] y = random.Series(x.Length, "untied", i => x[i]);
            TheilSenResult fit = TheilSen.Fit(x, y, new() { Alternative = alternative, Confidence = 0.9 });
            fit.Method.Should().Be(PValueMethod.Exact);
            fit.Interval.Level.Should().BeInRange(0.9, 0.93);
            foreach (double slope in NaiveSeries.Slopes(x, y).SelectMany(slope => new[] { slope - 1e-9, slope + 1e-9 }))
            {
                KendallResult test = Kendall.Test(x, y.Zip(x, (height, at) => height - (slope * at)), new() { Alternative = alternative });
                fit.Interval.Contains(slope).Should().Be(test.PValue > 0.1);
            }
        }
    }

    [Fact]
    public void Too_few_points_leave_the_interval_open() =>
        TheilSen.Fit([1, 2, 4, 8]).Interval.Should().Be(new ConfidenceInterval { Level = 1 });

    [Fact]
    public void Dates_and_times_give_a_slope_per_day_from_the_earliest()
    {
        int[] days = [9, 0, 1, 4, 4, 30];
        double[] y = [.. days.Select(day => 10 + (2.5 * day))];
        var start = new DateTime(2026, 3, 20, 0, 0, 0, DateTimeKind.Utc);
        TheilSenResult fit = TheilSen.Fit(days.Select(day => start.AddDays(day)), y);
        (fit.Slope, fit.Intercept, fit.Origin, fit.Per).Should().Be((2.5, 10, start, TimeSpan.FromDays(1)));
        TheilSen.Fit(days.Select(day => DateOnly.FromDateTime(start).AddDays(day)), y).Should().Be(fit);
        TheilSen.Fit(days.Select(day => new DateTimeOffset(start).AddDays(day).ToOffset(TimeSpan.FromHours(day % 5))), y).Should().Be(fit);
        TheilSen.Fit(days.Select(day => TimeSpan.FromDays(day)), y).Should().Be(fit with { Origin = null });
        TheilSen.Fit(days.Select(day => start.AddDays(day)), y, new() { Per = TimeSpan.FromDays(7) }).Slope.ShouldBeNear(17.5);
    }

    [Fact]
    public void Timestamps_beyond_a_doubles_digits_keep_their_differences() =>
        TheilSen.Fit([1_700_000_000_000_000_001, 1_700_000_000_000_000_002, 1_700_000_000_000_000_005], [3m, 6m, 15m]).Slope.Should().Be(3);

    [Fact]
    public void An_omitted_value_leaves_a_gap() => TheilSen.Fit([0, 2, double.NaN, double.NaN, 8, 10], new() { NaNPolicy = NaNPolicy.Omit })
        .Should().BeEquivalentTo(new { Slope = 2, Intercept = 0, Size = 4, Omitted = 2 });

    [Fact]
    public void A_slope_of_times_is_shown_as_a_time() =>
        TheilSen.Fit(Draws.Run(9).Select(DateTime.UnixEpoch.AddDays), Draws.Run(9).Select(TimeSpan.FromMilliseconds)).ToString()
            .Should().StartWith("Theil-Sen: slope per day = 1 ms, ");

    [Fact]
    public void A_slope_that_is_0_only_for_ties_is_flagged()
    {
        double[] ratings = new Random(1).Series(400, "five-point", i => i / 600.0);
        MannKendall.Test(ratings).PValue.Should().BeLessThan(0.05);
        TheilSen.Fit(ratings).Should().BeEquivalentTo(new { Slope = 0, IsTooCoarse = true });
        TheilSen.Fit(ratings.Chunk(20).Select(day => day.Average())).IsTooCoarse.Should().BeFalse();
        TheilSen.Fit(new int[50]).IsTooCoarse.Should().BeFalse();
    }

    [Fact]
    public void What_has_no_slope_is_refused()
    {
        Assert.Throws<ArgumentException>("x", () => TheilSen.Fit([2, 2, 2], [1, 2, 3]));
        Assert.Throws<ArgumentException>("y", () => TheilSen.Fit([1, 2, 3], [1, 2, double.PositiveInfinity]));
        Assert.Throws<ArgumentException>("options", () => TheilSen.Fit([1, 2], [1, 2], new() { Per = TimeSpan.FromDays(1) }));
    }
}

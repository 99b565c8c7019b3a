using CsCheck;

namespace RankTests.Tests;

public class ChangePointTests
{
    private static readonly double[] Flow = Dataset.Open("nile").Numbers("flow");
    private static readonly int[] Years = [.. Enumerable.Range(1871, 100)];
    private static readonly ChangePointOptions Standardised = new() { Statistic = ChangePointStatistic.Standardised };

    [Fact]
    public void The_Nile_fell_after_1898()
    {
        ChangePointResult<int> result = ChangePoint.Test(Years, Flow);
        (result.Index, result.Place, result.Size).Should().Be((28, 1899, 100));
        result.Statistic.Should().Be(NaiveSeries.Cusum(Draws.Run(100), Flow, new() { MinimumSegment = 1 }));
        result.Shift.Should().Be(NaiveSeries.Median(Flow[28..]) - NaiveSeries.Median(Flow[..28]));
        result.After!.Mean.ShouldBeNear(Flow[28..].Average());
        result.ProbabilityOfSuperiority.ShouldBeNear(Naive.U(Flow[28..], Flow[..28]) / (28 * 72));
        result.Earliest.Should().BeInRange(1895, 1899);
        result.Latest.Should().BeInRange(1899, 1903);
        ChangePoint.Test(Flow).Index.Should().Be(28);
        ChangePoint.FindAll(Years, Flow).Changes.Select(change => change.Place).Should().Equal(1899);
    }

    // 2 exp(−6K²/(n³ + n²)), from Pettitt (1979).
    [Fact]
    public void The_limit_law_is_Pettitts_formula()
    {
        double[] y = new Random(1).Series(200, "untied", i => i < 90 ? 0 : 0.8);
        ChangePointResult<int> result = ChangePoint.Test(y, new() { Method = PValueMethod.Asymptotic });
        result.PValue.ShouldBeNear(2 * Math.Exp(-6 * result.Statistic * result.Statistic / (200 * 200 * 201)), 1e-9);
    }

    // coin 1.4's maxstat_test of the ranks: its statistic, its asymptotic p-value, and that of a million resamples.
    [Theory]
    [InlineData(28, 100, 1, 1.691522275860316, 0.55135, 0.570953)]
    [InlineData(35, 82, 1, 1.621935414379638, 0.58355, 0.609416)]
    [InlineData(28, 100, 10, 1.152255607767525, 0.68472, 0.693521)]
    public void The_standardised_maximum_is_coins(int from, int to, int yearsInCell, double statistic, double limit, double resampled)
    {
        int[] x = [.. Years[from..to].Select(year => year / yearsInCell)];
        double[] y = Flow[from..to];
        ChangePointResult<int> result = ChangePoint.Test(x, y, Standardised);
        result.Statistic.ShouldBeNear(statistic);
        result.PValue.ShouldBeNear(resampled, 0.1);
        ChangePoint.Test(x, y, Standardised with { Method = PValueMethod.Asymptotic }).PValue.ShouldBeNear(limit, 0.01);
    }

    [Fact]
    public void So_is_its_statistic_and_cut_on_the_whole_Nile()
    {
        ChangePointResult<int> result = ChangePoint.Test(Years, Flow, Standardised);
        result.Statistic.ShouldBeNear(6.20718469281775);
        result.Place.Should().Be(1899);
    }

    [Fact]
    public void Exact_p_values_are_those_of_all_orders() =>
        Gen.Select(Property.Rows(4, 6), Gen.Enum<ChangePointStatistic>(), Gen.Enum<Alternative>(), Gen.Int[1, 2]).Holds(
            trial =>
            {
                double[] x = [.. trial.Item1.X.Order()];
                double[] y = trial.Item1.Y;
                var options = new ChangePointOptions { Statistic = trial.Item2, Alternative = trial.Item3, MinimumSegment = trial.Item4 };
                double observed = NaiveSeries.Cusum(x, y, options);
                ChangePointResult<double> result = ChangePoint.Test(x, y, options);
                result.Method.Should().Be(PValueMethod.Exact);
                result.Statistic.ShouldBeNear(observed);
                result.PValue.ShouldBeNear(
                    Naive.Permutations(y).Average(order => NaiveSeries.Cusum(x, order, options) >= observed - 1e-9 ? 1 : 0));
            },
            cases: 120);

    [Fact]
    public void A_perfect_step_has_the_chance_of_its_own_order_however_small()
    {
        double[] y = [.. Draws.Values([900, 1100]).Select(flag => (double)flag)];
        ChangePoint.Test(y, new() { Method = PValueMethod.Exact, Alternative = Alternative.Greater }).LogPValue
            .ShouldBeNear(Naive.LogRatio(1, Naive.Binomial(2000, 900)), 1e-10);
        ChangePoint.Test(Draws.Run(5000)).LogPValue.Should().BeInRange(1.1 * Naive.LogRatio(2, Naive.Binomial(5000, 2500)), -1000);
    }

    // Only the two orders of the halves have so large a K.
    [Theory]
    [InlineData(24)]
    [InlineData(32)]
    public void A_short_ramp_keeps_the_promise(int n) =>
        ChangePoint.Test(Draws.Run(n)).PValue.ShouldBeNear(2 / (double)Naive.Binomial(n, n / 2), 0.4);

    // The largest rank sum lies far from such a step, and the largest z often beside it.
    [Theory]
    [InlineData(1000, 950)]
    [InlineData(1000, 12)]
    [InlineData(200_000, 199_900)]
    public void A_plain_step_is_placed_exactly_wherever_it_is(int n, int at)
    {
        var random = new Random(at);
        for (int run = 0; run < (n > 1000 ? 2 : 30); run++)
        {
            ChangePoint.Test(random.Series(n, "untied", i => i < at ? 0 : 20)).Index.Should().Be(at);
        }
    }

    [Fact]
    public void The_standardised_maximum_dates_a_change_in_the_tenth_that_it_leaves_out() =>
        ChangePoint.Test(new Random(1).Series(200, "one decimal", i => i < 190 ? 0 : 20), Standardised).Index.Should().Be(190);

    [Fact]
    public void Time_spans_are_shown_as_times()
    {
        var result = ChangePoint.Test(Draws.Values([9, 9]).Select(slow => TimeSpan.FromMilliseconds(100 + (100 * slow))));
        result.After!.Duration.Should().Be(TimeSpan.FromMilliseconds(200));
        result.ToString().Should().Contain("median 100 ms to 200 ms");
    }

    // The likelihood of two rates.
    [Fact]
    public void On_flags_the_place_and_its_interval_are_those_of_the_profile_likelihood()
    {
        var random = new Random(3);
        for (int run = 0; run < 30; run++)
        {
            double[] y = [.. Enumerable.Range(0, 600).Select(i => random.NextDouble() < (i < 400 ? 0.1 : 0.4) ? 1.0 : 0)];
            static double Fit(double[] part) =>
                part.CountBy(flag => flag).Sum(kind => kind.Value * Math.Log((double)kind.Value / part.Length));
            (int Cut, double Fit)[] profile = [.. Enumerable.Range(1, 599).Select(cut => (cut, Fit(y[..cut]) + Fit(y[cut..])))];
            (int best, double most) = profile.MaxBy(one => one.Fit);
            int[] near = [.. profile.Where(one => one.Fit >= most + Math.Log(1 - Math.Sqrt(0.95))).Select(one => one.Cut)];
            ChangePointResult<int> result = ChangePoint.Test(y);
            (result.Index, result.Earliest, result.Latest).Should().Be((best, near.Min(), near.Max()));
        }
    }

    [Fact]
    public void Dates_in_any_order_are_cut_only_between_days_and_give_the_callers_index()
    {
        var random = new Random(4);
        double[] values = random.Series(400, "five-point", i => i < 253 ? 0 : 2);
        (DateOnly Day, double? Value)[] rows =
            random.Shuffled(values.Select((value, i) => (new DateOnly(2026, 3, 1).AddDays(i / 10), i % 37 == 0 ? null : (double?)value)));
        ChangePointResult<DateOnly> result =
            ChangePoint.Test(rows.Select(row => row.Day), rows.Select(row => row.Value), new() { NaNPolicy = NaNPolicy.Omit });
        result.Place.Should().Be(new DateOnly(2026, 3, 26));
        rows[result.Index].Day.Should().Be(result.Place);
        result.Before!.Size.Should().Be(rows.Count(row => row.Day < result.Place && row.Value is not null));
        (result.Size, result.Omitted).Should().Be((389, 11));
    }

    [Fact]
    public void An_index_counts_the_values_that_were_omitted() =>
        ChangePoint.Test([1, double.NaN, 1, 1, double.NaN, 5, 5, 5], new() { NaNPolicy = NaNPolicy.Omit }).Index.Should().Be(5);

    [Fact]
    public void Levels_are_in_the_unit_of_any_type_of_number_and_null_for_others()
    {
        ChangePoint.Test([0.1m, 0.2m, 0.1m, 0.2m, 0.7m, 0.9m, 0.8m]).Should()
            .BeEquivalentTo(new { Shift = 0.65, After = new { Median = 0.8, Size = 3 } });
        ChangePoint.Test([DayOfWeek.Monday, DayOfWeek.Monday, DayOfWeek.Friday]).After!.Mean.Should().Be(5);
        ChangePoint.Test(["a", "a", "b", "b"]).Should().BeEquivalentTo(new { Index = 2, Shift = (double?)null });
    }

    [Fact]
    public void Lopsided_ties_in_x_still_leave_the_standardised_maximum_a_cut()
    {
        double[] y = [.. Draws.Run(97), .. Draws.Run(3, 200)];
        ChangePoint.Test(Draws.Values([97, 3]), y, Standardised).PValue.ShouldBeNear(2 / (double)Naive.Binomial(100, 3), 0.05);
    }

    [Fact]
    public void Without_a_cut_the_result_says_so()
    {
        Assert.Throws<ArgumentException>("options", () => ChangePoint.Test([3, 1, 4, 1, 5], new() { MinimumSegment = 3 }));
        ChangePointResult<int> result = ChangePoint.Test([4, 4, 4, 4, 4]);
        (result.PValue, result.Index, result.Before, result.Shift).Should().Be((1, 0, null, null));
        result.ToString().Should().Be("Change point: no cut, n = 5, p = 1 (two-sided, exact)");
    }

    [Fact]
    public void Serial_correlation_refuses_what_cannot_allow_for_it()
    {
        Assert.Throws<ArgumentException>(
            "options",
            () => ChangePoint.Test(Flow, new() { SerialCorrelation = true, Method = PValueMethod.Exact }));
        Assert.Throws<ArgumentException>("y", () => ChangePoint.Test(Draws.Run(9), new() { SerialCorrelation = true }));
    }
}

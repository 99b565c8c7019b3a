using CsCheck;

namespace RankTests.Tests;

public class MannKendallTests
{
    private static readonly double[] Flow = Dataset.Open("nile").Numbers("flow");

    // R 4.2's cor.test(year, flow, method = "kendall", exact = FALSE), without and with continuity = TRUE.
    [Fact]
    public void The_Nile_agrees_with_R()
    {
        MannKendallResult result = MannKendall.Test(Flow, new() { Method = PValueMethod.Asymptotic });
        result.Statistic.Should().Be(NaiveSeries.S(Draws.Run(100), Flow));
        result.Tau.ShouldBeNear(-0.280741334724613);
        result.Z.ShouldBeNear(-4.13104492581874);
        result.PValue.ShouldBeNear(3.61117991948162e-05, 1e-10);
        MannKendall.Test(Flow, new() { Method = PValueMethod.Asymptotic, ContinuityCorrection = true }).PValue
            .ShouldBeNear(3.65826292166434e-05, 1e-10);
    }

    [Fact]
    public void Without_seasons_it_is_Kendalls_test_against_time() => Property.Rows(1, 40).Holds(
        rows => MannKendall.Test(rows.X, rows.Y).PValue.Should().Be(Kendall.Test(rows.X, rows.Y).PValue),
        cases: 25);

    [Fact]
    public void Seasonal_p_values_are_those_of_all_orders_within_seasons() =>
        Gen.Select(Property.Rows(1, 3).Array[2, 3], Gen.Enum<Alternative>()).Holds(trial =>
        {
            ((double[] X, double[] Y)[] seasons, Alternative alternative) = trial;
            seasons[0] = ([.. seasons[0].X, 2000], [.. seasons[0].Y, 1]);
            double[] all = seasons.Aggregate(
                (double[])[0],
                (sums, one) =>
                    [.. Naive.Permutations(one.Y).Select(y => NaiveSeries.S(one.X, y)).SelectMany(s => sums.Select(sum => sum + s))]);
            double observed = seasons.Sum(one => NaiveSeries.S(one.X, one.Y));
            MannKendallResult result = MannKendall.TestSeasonal(
                seasons.SelectMany(one => one.X),
                seasons.SelectMany(one => one.Y),
                seasons.SelectMany((one, number) => one.X.Select(_ => $"s{number}")),
                new() { Alternative = alternative });
            (result.Statistic, result.Seasons, result.Method).Should().Be((observed, seasons.Length, PValueMethod.Exact));
            result.PValue.ShouldBeNear(Naive.PValue(all, observed, alternative));
            (result.Z ?? 0).ShouldBeNear(observed == 0 ? 0 : observed / Math.Sqrt(all.Average(s => s * s)));
        });

    [Fact]
    public void A_period_keeps_its_seasons_across_gaps_and_finds_a_trend_under_a_cycle()
    {
        double[] y = new Random(1).Series(140, "untied", i => (i % 7 < 5 ? 0 : -30) + (5 * (i % 7)) + (i / 70.0));
        Array.ForEach([3, 50, 51, 99], gap => y[gap] = double.NaN);
        int[] days = [.. Enumerable.Range(0, 140).Where(day => !double.IsNaN(y[day]))];
        MannKendallResult result = MannKendall.Test(y, new() { Period = 7, NaNPolicy = NaNPolicy.Omit });
        result.Should().Be(MannKendall.TestSeasonal(days, days.Select(day => y[day]), days.Select(day => day % 7)) with { Omitted = 4 });
        result.PValue.Should().BeLessThan(1e-5);
        MannKendall.Test(days, days.Select(day => y[day])).PValue.Should().BeGreaterThan(0.01);
    }

    // In each season S is 120 × (the events on its later day, less those on its earlier one), and that count is hypergeometric.
    [Fact]
    public void Large_tied_seasons_are_counted()
    {
        int[] events = [50, 58, 70, 62];
        int[] days = Draws.Values([120, 120, 120, 120]);
        int[] y = [.. events.SelectMany(count => Draws.Values([120 - count, count]))];
        static double Chance(int count) =>
            Math.Exp(Naive.LogRatio(Naive.Binomial(120, count) * Naive.Binomial(120, count), Naive.Binomial(240, 120)));
        double[] chances = [.. Enumerable.Range(0, 121).Select(Chance)];
        double truth = chances.Select((chance, first) => chance * chances.Skip(Math.Max(0, 132 - first)).Sum()).Sum();
        var options = new MannKendallOptions { Alternative = Alternative.Greater, Method = PValueMethod.Exact };
        MannKendall.TestSeasonal(days, y, days.Select(day => day % 2), options).PValue.ShouldBeNear(truth, 1e-9);
    }

    // One event in each season is equally likely at each of its times.
    [Fact]
    public void Rare_events_in_long_seasons_keep_their_tail()
    {
        double[] y = [.. Enumerable.Range(0, 3 * 4000).Select(i => i >= (3 * 4000) - 3 ? 1.0 : 0)];
        MannKendall.Test(y, new() { Period = 3 }).PValue.ShouldBeNear(2 / Math.Pow(4000, 3), 0.1);
    }

    // With order 1, v = (1 + a)/(1 − a) for a = (nr + 2)/(n − 4), and t has n/v − 2 degrees of freedom.
    [Fact]
    public void The_inflation_is_that_of_the_detrended_ranks()
    {
        double[] y = new Random(2).Series(30, "untied", i => i / 10.0, correlation: 0.5);
        double[] ranks = Naive.MidRanks(y);
        (double intercept, double slope) = MathNet.Numerics.Fit.Line(Draws.Run(30), ranks);
        double[] residuals = [.. ranks.Select((rank, i) => rank - intercept - (slope * (i + 1)))];
        double a = ((30 * residuals.Zip(residuals.Skip(1), (one, next) => one * next).Sum() / residuals.Sum(e => e * e)) + 2) / 26;
        double v = (1 + a) / (1 - a);
        MannKendallResult result = MannKendall.Test(y, new() { SerialCorrelation = true, Method = PValueMethod.Asymptotic });
        result.VarianceInflation.ShouldBeNear(v, 1e-9);
        result.Z.ShouldBeNear(MannKendall.Test(y).Z!.Value / Math.Sqrt(v), 1e-9);
        result.PValue.ShouldBeNear(2 * MathNet.Numerics.Distributions.StudentT.CDF(0, 1, (30 / v) - 2, -result.Z!.Value), 1e-6);
    }

    [Fact]
    public void Allowing_for_memory_never_adds_evidence()
    {
        var random = new Random(3);
        foreach (string shape in new[] { "untied", "five-point", "95% zeros", "rare flags" })
        {
            double[] y = random.Series(400, shape, i => i / 300.0, correlation: -0.5);
            MannKendall.Test(y, new() { SerialCorrelation = true }).PValue.Should().BeGreaterThanOrEqualTo(MannKendall.Test(y).PValue);
        }
    }

    [Fact]
    public void Seasons_that_cannot_be_meant_are_refused()
    {
        Assert.Throws<ArgumentException>("options", () => MannKendall.Test(Flow, Flow, new() { Period = 7 }));
        Assert.Throws<ArgumentException>("options", () => MannKendall.Test(Flow, new() { Period = 365 }));
        Assert.Throws<ArgumentException>("seasons", () => MannKendall.TestSeasonal(Draws.Run(100), Flow, Draws.Run(100)));
    }
}

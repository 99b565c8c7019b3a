using CsCheck;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace RankTests.Tests;

public class LogRankTests
{
    private static readonly int[] Times = [3, 5, 5, 8, 12, 14, 14, 20, 2, 2, 4, 5, 7, 9, 9, 11, 6, 10, 13, 14, 18, 21, 25, 25, 1, 30];
    private static readonly bool[] Observed = Flags("11011100111101111011010100");
    private static readonly char[] Labels = [.. "aaaaaaaabbbbbbbbcccccccccc"];
    private static readonly int[] Strata = [.. Times.Select((_, i) => i % 2)];

    private static readonly LogRankOptions[] Weightings =
    [
        new(), new() { Weights = LogRankWeights.Gehan }, new() { Weights = LogRankWeights.FlemingHarrington, Rho = 1 },
        new() { Weights = LogRankWeights.FlemingHarrington, Gamma = 1 },
        new() { Weights = LogRankWeights.FlemingHarrington, Rho = 0.5, Gamma = 2 },
    ];

    // survival 3.5's survdiff.
    [Theory]
    [InlineData(0, 12.3049289429913, 0.00212823033868835, 11.0502165718632)]
    [InlineData(1, 10.9452117563955, 0.00420027248591807, 10.0253718084598)]
    [InlineData(0.5, 11.6320135145076, 0.0029794792047222, 10.5597248550717)]
    public void The_statistics_are_Rs(double rho, double statistic, double p, double inStrata)
    {
        var options = new LogRankOptions
        {
            Weights = rho > 0 ? LogRankWeights.FlemingHarrington : LogRankWeights.Equal,
            Rho = rho,
            Method = PValueMethod.Asymptotic,
        };
        LogRankResult result = LogRank.Test(Times, Observed, Labels, options);
        result.Statistic.ShouldBeNear(statistic);
        result.PValue.ShouldBeNear(p, 1e-11);
        result.Groups.Select(group => group.ExpectedEvents).ShouldBeNear([4.75992204655248, 2.5428428696907, 9.69723508375682]);
        result.Groups.Select(group => (group.Label, group.Size, group.Events)).Should().Equal(("a", 8, 5), ("b", 8, 7), ("c", 10, 5));
        LogRank.Test(Times, Observed, Labels, Strata, options).Statistic.ShouldBeNear(inStrata);
    }

    // Miller's patients with leukaemia, who were kept on chemotherapy or not: survival's aml, and its survdiff.
    [Fact]
    public void So_is_the_test_of_two_groups()
    {
        int[] weeks = [9, 13, 13, 18, 23, 28, 31, 34, 45, 48, 161, 5, 5, 8, 8, 12, 16, 23, 27, 30, 33, 43, 45];
        LogRankResult result = LogRank.Test(
            weeks, Flags("11011011010111110111111"), weeks.Select((_, i) => i < 11), new() { Method = PValueMethod.Asymptotic });
        result.PValue.ShouldBeNear(0.0653393220405051);
        result.Groups[0].Z.ShouldBeNear(-Math.Sqrt(3.3963886989776));
    }

    [Fact]
    public void Exact_p_values_are_those_of_all_ways_to_deal_each_times_events() => Gen.Int.Holds(
        seed =>
        {
            var random = new Random(seed);
            int k = random.Next(2, 4);
            (int Time, bool Observed, int Group, int Stratum)[] units =
                [.. Enumerable.Range(0, 8).Select(i => (random.Next(5), random.Next(4) > 0, i % k, random.Next(seed % 2 == 0 ? 1 : 2)))];
            LogRankOptions options = random.GetItems(Weightings, 1)[0] with { Method = PValueMethod.Exact };
            (Vector<double> Totals, double Chance)[] law = [(Vector<double>.Build.Dense(k), 1)];
            var seen = Vector<double>.Build.Dense(k);
            foreach (var stratum in units.GroupBy(unit => unit.Stratum))
            {
                double survival = 1;
                foreach (int time in stratum.Where(unit => unit.Observed).Select(unit => unit.Time).Distinct().Order())
                {
                    var risk = stratum.Where(unit => unit.Time >= time).ToArray();
                    double[] dying = [.. risk.Where(unit => unit.Observed && unit.Time == time).Select(unit => (double)unit.Group)];
                    double weight = options.Weights == LogRankWeights.Gehan
                        ? risk.Length
                        : Math.Pow(survival, options.Rho) * Math.Pow(1 - survival, options.Gamma);
                    double Expected(int g) => risk.Count(unit => unit.Group == g) * (double)dying.Length / risk.Length;
                    Vector<double> Excess(double[] groups) =>
                        Vector<double>.Build.Dense(k, g => weight * (groups.Count(own => own == g) - Expected(g)));
                    double[][] ways = [.. Naive.Splits([.. risk.Select(unit => (double)unit.Group)])
                        .Select(split => split.Chosen).Where(chosen => chosen.Length == dying.Length)];
                    law = [.. ways.CountBy(Excess)
                        .SelectMany(way => law.Select(sum => (sum.Totals + way.Key, sum.Chance * way.Value / ways.Length)))];
                    seen += Excess(dying);
                    survival *= 1 - ((double)dying.Length / risk.Length);
                }
            }

            (Func<Vector<double>, double> q, int freedom) =
                NaiveStrata.Form(law.Select(sum => sum.Chance * sum.Totals.OuterProduct(sum.Totals)).Aggregate((a, b) => a + b));
            double Tail(Func<Vector<double>, double> of) => law.Where(sum => of(sum.Totals) >= of(seen) - 1e-9).Sum(sum => sum.Chance);
            int first = Enumerable.Range(0, k).MaxBy(g => law.Max(sum => Math.Abs(sum.Totals[g])));
            LogRankResult result = LogRank.Test(
                units.Select(unit => unit.Time),
                units.Select(unit => unit.Observed),
                units.Select(unit => unit.Group),
                units.Select(unit => unit.Stratum),
                options);
            result.DegreesOfFreedom.Should().Be(freedom);
            result.Statistic.Should().BeApproximately(q(seen), 1e-9);
            double ofTwo = Math.Min(1, 2 * Math.Min(Tail(totals => totals[first]), Tail(totals => -totals[first])));
            result.PValue.ShouldBeNear(freedom == 1 ? ofTwo : Tail(q), 1e-10);
        },
        cases: 80);

    // Twice the hypergeometric tail: all 9 events fall among 1,000 of 3,000 units.
    [Fact]
    public void One_time_gives_Fishers_test()
    {
        LogRankResult result = LogRank.TestCounts([7, 7], [9, 0], [991, 2000], ["new", "old"]);
        result.PValue.ShouldBeNear(2 * Math.Exp(Naive.LogRatio(Naive.Binomial(1000, 9), Naive.Binomial(3000, 9))), 1e-10);
        result.Method.Should().Be(PValueMethod.Exact);
    }

    // Beside a huge group, the cumulative hazards of n uncensored units add up to a gamma variable. R's limit law is far off.
    [Theory]
    [InlineData(1, 0.002)]
    [InlineData(1, 6)]
    [InlineData(5, 0.05)]
    [InlineData(5, 0.3)]
    [InlineData(5, 2.4)]
    [InlineData(30, 0.35)]
    [InlineData(30, 1.7)]
    public void A_small_uncensored_group_has_the_gamma_law_in_both_tails(int n, double meanHazard)
    {
        const int Many = 20_000;
        double[] few = [.. Enumerable.Range(0, n).Select(i => meanHazard * (i + 0.5) * 2 / n)];
        double[] times = [.. few, .. Enumerable.Range(0, Many).Select(i => -Math.Log((i + 0.5) / Many))];
        double lower = SpecialFunctions.GammaLowerRegularized(n, few.Sum());
        LogRank.Test(times, times.Select(_ => true), times.Select((_, i) => i < n))
            .PValue.ShouldBeNear(2 * Math.Min(lower, 1 - lower), 0.2);
    }

    [Fact]
    public void Counts_and_any_order_give_the_result_of_the_units() => Assert.All(Weightings, options =>
    {
        LogRankResult units = LogRank.Test(Times.Take(16), Observed.Take(16), Labels.Take(16), Strata.Take(16), options);
        var rows = Enumerable.Range(0, 16)
            .GroupBy(i => (Time: Times[i], Label: Labels[i], Stratum: Strata[i]), i => Observed[i]).ToArray();
        LogRank.TestCounts(
            rows.Select(row => TimeSpan.FromDays(row.Key.Time)),
            rows.Select(row => row.Count(had => had)),
            rows.Select(row => row.Count(had => !had)),
            rows.Select(row => row.Key.Label),
            rows.Select(row => row.Key.Stratum),
            options).Should().Be(units);

        int[] order = new Random(1).Shuffled(Enumerable.Range(0, 16));
        T[] Shuffled<T>(T[] column) => [.. order.Select(i => column[i])];
        LogRank.Test(Shuffled(Times), Shuffled(Observed), Shuffled(Labels), Shuffled(Strata), options)
            .PValue.ShouldBeNear(units.PValue, 1e-9);
    });

    // With so many at risk, the events fall to the groups as independent tosses with the chances 1/1000 and 999/1000.
    [Fact]
    public void Rare_events_among_huge_counts_have_the_binomial_law()
    {
        int[] days = [.. Enumerable.Range(0, 800).Select(i => i / 2)];
        long[] events = [.. days.Select((day, i) => i % 2 == 0 ? (day % 50 == 0 ? 1L : 0) : 2)];
        long[] censored = [.. days.Select((day, i) => day < 399 ? 0 : i % 2 == 0 ? 500_000_000 : 499_500_000_000)];
        LogRankResult result = LogRank.TestCounts(days, events, censored, days.Select((_, i) => i % 2));
        result.PValue.ShouldBeNear(2 * SpecialFunctions.BetaRegularized(8, 801, 0.001), 0.1);
        result.Size.Should().Be(500_000_000_808);
    }

    [Fact]
    public void No_events_or_no_overlap_give_p_1()
    {
        LogRankResult none = LogRank.Test(Times, new bool[26], Labels);
        (none.PValue, none.DegreesOfFreedom, none.Groups[0].Z).Should().Be((1, 0, null));
        LogRank.Test(Times, Observed, Labels, Labels).PValue.Should().Be(1);
    }

    [Fact]
    public void Bad_input_is_named()
    {
        Assert.Throws<ArgumentException>("observed", () => LogRank.Test(Times, Observed.Skip(1), Labels));
        Assert.Throws<ArgumentException>("labels", () => LogRank.Test(Times, Observed, new int[26]));
        Assert.Throws<ArgumentException>("labels", () => LogRank.Test(new int[2001], new bool[2001], Enumerable.Range(0, 2001)));
        Assert.Throws<ArgumentException>("censored", () => LogRank.TestCounts([1, 2], [1, 1], [0, -1], [0, 1]));
        Assert.Throws<ArgumentException>("events", () => LogRank.TestCounts([1, 2], [0, 0], [0, 0], [0, 1]));
        Assert.Throws<ArgumentException>("events", () => LogRank.TestCounts([1, 2], [long.MaxValue, 1], [1L, 1], [0, 1]));
        Assert.Throws<ArgumentException>("options", () => LogRank.Test(Times, Observed, Labels, new() { Rho = 1 }));
        Assert.Throws<ArgumentOutOfRangeException>("options", () => LogRank.Test(Times, Observed, Labels, new() { Gamma = -1 }));
        LogRank.TestCounts([1, double.NaN, 2], [1, 2, 3], [4, 5, 6], [0, 0, 1], new() { NaNPolicy = NaNPolicy.Omit })
            .Omitted.Should().Be(7);
    }

    [Fact]
    public void Dates_reversed_durations_and_nulls_for_the_censored_are_refused()
    {
        IEnumerable<DateOnly> dates = Times.Select(DateOnly.FromDayNumber);
        Assert.Throws<ArgumentException>("times", () => LogRank.Test(dates, Observed, Labels));
        Assert.Throws<ArgumentException>("times", () => LogRank.Test(Times.Select(days => TimeSpan.FromDays(-days)), Observed, Labels));
        IEnumerable<int?> untilEvent = Times.Zip(Observed, (time, had) => had ? time : (int?)null);
        Assert.Throws<ArgumentException>("times", () => LogRank.Test(untilEvent, Observed, Labels, new() { NaNPolicy = NaNPolicy.Omit }))
            .Message.Should().StartWith("times[2]").And.Contain("watched so far");
    }

    private static bool[] Flags(string digits) => [.. digits.Select(digit => digit == '1')];
}

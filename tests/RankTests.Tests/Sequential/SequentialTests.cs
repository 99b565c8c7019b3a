using System.Text.Json;

namespace RankTests.Tests;

public class SequentialTests
{
    private static readonly SequentialOptions Rising = new() { Alternative = Alternative.Greater };

    /// <summary>A stream that needs no generator: whole numbers with ties, a quarter of them of x, and those a little larger.</summary>
    internal static IEnumerable<(double Value, bool IsX)> Arrivals() =>
        from i in Enumerable.Range(1, 700)
        let isX = (long)i * i * i % 1009 % 4 == 0
        select ((i * i * 7919L % 211 / 10) + (isX ? 3.0 : 0), isX);

    [Theory]
    [InlineData(Alternative.TwoSided)]
    [InlineData(Alternative.Greater)]
    [InlineData(Alternative.Less)]
    public void The_p_value_is_one_over_the_greatest_wealth(Alternative alternative)
    {
        var watch = new SequentialRankTest(0.25, new() { Alternative = alternative });
        var gambler = new Gambler(0.25, alternative);
        List<double> earlier = [];
        foreach ((double value, bool isX) in Arrivals())
        {
            Add(watch, value, isX);
            gambler.Bet(isX, earlier.TakeLast(256).Select(other => (double)value.CompareTo(other)).DefaultIfEmpty().Average());
            earlier.Add(value);
            watch.Result.PValue.ShouldBeNear(1 / gambler.Peak, 1e-10);
            watch.Result.Statistic.Should().BeApproximately(Math.Log(gambler.Wealth(0)), 1e-10);
        }

        // At an end of the interval, the bets against that effect have just reached 20.
        ConfidenceInterval interval = watch.Result.Interval;
        double end = (alternative == Alternative.Less ? interval.Upper : interval.Lower)!.Value;
        gambler.Wealth(2 * 0.25 * 0.75 * (end - 0.5) * 699).ShouldBeNear(20, 1e-8);
        (alternative == Alternative.Less ? interval.Lower : interval.Upper).Should().Match(other => alternative == Alternative.TwoSided
            ? other > end && other < 1
            : other == (alternative == Alternative.Less ? 0 : 1));
    }

    [Fact]
    public void Pairs_bet_on_the_sign_by_the_rank_of_the_magnitude()
    {
        var watch = new SequentialSignedRankTest();
        var gambler = new Gambler(0.5, Alternative.TwoSided);
        List<double> earlier = [];
        foreach (double difference in Arrivals().Select(arrival => arrival.Value - 9))
        {
            // In binary, these differences would not tie.
            watch.AddPair(Math.Round(22.1 + (difference / 10) + (earlier.Count % 7), 1), Math.Round(22.1 + (earlier.Count % 7), 1));
            double rank = earlier.Count == 0 ? 0 : Naive.U([Math.Abs(difference)], earlier.TakeLast(256)) / Math.Min(256, earlier.Count);
            gambler.Bet(difference > 0, difference == 0 ? 0 : rank);
            earlier.Add(Math.Abs(difference));
        }

        watch.Result.PValue.ShouldBeNear(1 / gambler.Peak, 1e-10);
        watch.Result.PValue.Should().BeLessThan(0.01);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(65)]
    [InlineData(300)]
    public void A_resumed_test_gives_the_same_results(int before)
    {
        SequentialRankTest unbroken = Fed(new(0.25, Rising), Arrivals().Take(before));
        var resumed = new SequentialRankTest(JsonSerializer.Deserialize<SequentialState>(JsonSerializer.Serialize(unbroken.State))!);
        SequentialRankTest whole = JsonSerializer.Deserialize<SequentialRankTest>(JsonSerializer.Serialize(unbroken))!;
        foreach ((double value, bool isX) in Arrivals().Skip(before).Append((double.PositiveInfinity, true)))
        {
            resumed.Result.Should().Be(unbroken.Result);
            Array.ForEach([unbroken, resumed, whole], watch => Add(watch, value, isX));
        }

        JsonSerializer.Serialize(whole).Should().Be(JsonSerializer.Serialize(unbroken));
    }

    [Fact]
    public void So_do_pairs()
    {
        var unbroken = new SequentialSignedRankTest(Rising);
        Array.ForEach([1, -2, 0, 3, 4.5], unbroken.Add);
        SequentialSignedRankTest resumed = JsonSerializer.Deserialize<SequentialSignedRankTest>(JsonSerializer.Serialize(unbroken))!;
        Array.ForEach([unbroken, resumed], watch => watch.Add(5));
        resumed.Result.Should().Be(unbroken.Result);
        Assert.Throws<ArgumentException>("state", () => new SequentialRankTest(unbroken.State));
    }

    // The file was saved after 300 arrivals, and is never rewritten.
    [Fact]
    public void A_stored_state_goes_on_as_if_unbroken()
    {
        string stored = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Api", "Stored", "SequentialState.Running.json"));
        SequentialResult resumed = Fed(new(JsonSerializer.Deserialize<SequentialState>(stored)!), Arrivals().Skip(300)).Result;
        resumed.Should().BeEquivalentTo(
            Fed(new(0.25, Rising), Arrivals()).Result,
            how => how.ComparingRecordsByMembers()
                .Using<double>(pair => pair.Subject.ShouldBeNear(pair.Expectation, 1e-10)).WhenTypeIs<double>());
    }

    [Fact]
    public void A_damaged_state_is_refused()
    {
        SequentialState state = Fed(new(0.25), Arrivals()).State;
        Assert.All(
            [state with { Recent = [1] }, state with { Logs = [] }, state with { SizeX = -1 }, state with { ShareOfX = 0 }, new()],
            damaged => Assert.Throws<ArgumentException>("state", () => new SequentialRankTest(damaged)));
    }

    [Fact]
    public void A_missing_value_changes_nothing_but_the_count_of_those_omitted()
    {
        SequentialRankTest strict = Fed(new(0.25), Arrivals());
        SequentialState before = strict.State;
        Assert.Throws<ArgumentException>("value", () => strict.AddX(double.NaN));
        strict.State.Should().Be(before);
        Fed(new(0.25, new() { NaNPolicy = NaNPolicy.Omit }), Arrivals().Prepend((double.NaN, true))).Result
            .Should().Be(strict.Result with { Omitted = 1 });
    }

    [Fact]
    public void Nothing_or_equal_values_give_p_1()
    {
        new SequentialRankTest(0.5).Result.ToString()
            .Should().Be("Sequential: superiority = undefined [0, 1], n = 0 v 0, p = 1 (two-sided, exact)");
        Fed(new(0.25), Arrivals().Select(arrival => (0.0, arrival.IsX))).Result
            .Should().BeEquivalentTo(new { PValue = 1, Statistic = 0, ProbabilityOfSuperiority = 0.5 });
    }

    [Fact]
    public void Overwhelming_evidence_neither_overflows_nor_is_forgotten()
    {
        var random = new Random(1);
        var watch = new SequentialRankTest(0.5);
        Fed(watch, Enumerable.Range(0, 20_000).Select(_ => random.Next(2)).Select(arm => ((double)arm, arm == 1)));
        SequentialResult strong = watch.Result;
        strong.LogPValue.Should().BeInRange(-20_000 * Math.Log(2), -5000);
        strong.ProbabilityOfSuperiority.ShouldBeNear(1, 0.01);
        Fed(watch, Enumerable.Range(0, 20_000).Select(_ => random.Next(2)).Select(arm => ((double)arm, arm == 0)));
        watch.Result.LogPValue.Should().BeLessThanOrEqualTo(strong.LogPValue);
        watch.Result.Interval.Contains(0.5).Should().BeTrue();
    }

    [Fact]
    public void Arms_that_come_in_batches_or_in_the_wrong_share_are_flagged()
    {
        static bool IsSuspect(double share, Func<int, bool> isX) =>
            Fed(new(share), Enumerable.Range(0, 1000).Select(i => (1.0 * i, isX(i)))).Result.IsAssignmentSuspect;
        var random = new Random(2);
        IsSuspect(0.5, i => i < 500).Should().BeTrue();
        IsSuspect(0.05, i => i % 200 < 10).Should().BeTrue();
        IsSuspect(0.5, _ => random.NextDouble() < 0.3).Should().BeTrue();
        IsSuspect(0.3, _ => random.NextDouble() < 0.3).Should().BeFalse();
        IsSuspect(0.5, i => i % 2 == 0).Should().BeFalse();
    }

    private static void Add(SequentialRankTest watch, double value, bool isX) => (isX ? watch.AddX : (Action<double>)watch.AddY)(value);

    private static SequentialRankTest Fed(SequentialRankTest watch, IEnumerable<(double Value, bool IsX)> arrivals)
    {
        foreach ((double value, bool isX) in arrivals)
        {
            Add(watch, value, isX);
        }

        return watch;
    }

    // The bets as the manual gives them, in plain products.
    private sealed class Gambler(double share, Alternative alternative)
    {
        private readonly (double Size, double Money)[] bets =
        [
            .. from sign in (int[])(alternative == Alternative.TwoSided ? [1, -1] : alternative == Alternative.Greater ? [1] : [-1])
               from step in Enumerable.Range(0, 16)
               select (sign * 0.9 / Math.Max(share, 1 - share) / Math.Pow(2, step), 1.0 / (step + 3)),
        ];

        private double? start;

        public double Peak { get; private set; } = 1;

        public void Bet(bool isX, double score)
        {
            start ??= bets.Sum(bet => bet.Money);
            foreach (ref (double Size, double Money) bet in bets.AsSpan())
            {
                bet.Money *= 1 + (bet.Size * ((isX ? 1 : 0) - share) * score);
            }

            Peak = Math.Max(Peak, Wealth(0));
        }

        public double Wealth(double totalMean) => bets.Sum(bet => bet.Money * Math.Exp(-bet.Size * totalMean)) / start!.Value;
    }
}

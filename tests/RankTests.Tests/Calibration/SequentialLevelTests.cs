using MathNet.Numerics.Distributions;
using Xunit.Abstractions;

namespace RankTests.Tests;

/// <summary>Levels, power and coverage of the sequential tests. Each test writes its figures for docs/sequential.md.</summary>
[Trait("Category", "Long")]
public class SequentialLevelTests(ITestOutputHelper output)
{
    // The p-value never rises, so the last one says whether any look would have rejected.
    [Theory]
    [InlineData("untied", 0.5, 0)]
    [InlineData("five-point", 0.5, 0)]
    [InlineData("95% zeros", 0.1, 0)]
    [InlineData("untied", 0.5, 2)]
    [InlineData("five-point", 0.1, 2)]
    public void The_level_holds_when_every_value_is_looked_at(string shape, double share, double drift) =>
        Level.Rates(output, $"level, {shape}, share {share}, drift {drift}", 1200, random =>
        {
            double[] y = random.Series(5000, shape, i => drift * (Math.Sin(i / 100.0) + (i / 5000.0)));
            SequentialRankTest[] watches = [new(share), new(share, new() { Alternative = Alternative.Greater })];
            var pairs = new SequentialSignedRankTest();
            foreach (double value in y)
            {
                bool isX = random.NextDouble() < share;
                Array.ForEach(watches, watch => Add(watch, value, isX));
                pairs.Add(random.Next(2) == 0 ? value : -value);
            }

            return [.. watches.Select(watch => watch.Result.PValue <= 0.05), pairs.Result.PValue <= 0.05];
        }).Should().OnlyContain(level => level >= 0.002 && level <= 0.05);

    // A fixed plan needs 370 values for this power.
    [Fact]
    public void A_shift_is_found_within_two_and_a_half_times_the_fixed_size()
    {
        int[] sizes = [750, 800, 850, 925];
        Level.Rates(output, $"power by {string.Join(", ", sizes)} values", 3000, random =>
        {
            var watch = new SequentialRankTest(0.5);
            return [.. sizes.Select(size => Fill(watch, size, 0.5, 0.3, random).PValue <= 0.05)];
        })[^1].Should().BeGreaterThanOrEqualTo(0.8);
    }

    [Theory]
    [InlineData(0.5, 0.3)]
    [InlineData(0.5, 2)]
    [InlineData(0.1, 1)]
    public void The_interval_covers_at_all_looks_together(double share, double shift) =>
        Level.Rates(output, $"coverage, share {share}, shift {shift}", 500, random =>
        {
            var watch = new SequentialRankTest(share);
            double truth = Normal.CDF(0, 1, shift / Math.Sqrt(2));
            SequentialResult[] looks = [.. Enumerable.Range(1, 70).Select(look => Fill(watch, look * look, share, shift, random))];
            return [looks.All(look => look.Interval.Contains(truth) && !look.IsAssignmentSuspect)];
        }).Single().Should().BeGreaterThanOrEqualTo(0.95);

    private static void Add(SequentialRankTest watch, double value, bool isX)
    {
        if (isX)
        {
            watch.AddX(value);
        }
        else
        {
            watch.AddY(value);
        }
    }

    private static SequentialResult Fill(SequentialRankTest watch, int size, double share, double shift, Random random)
    {
        for (long added = watch.State.SizeX + watch.State.SizeY; added < size; added++)
        {
            bool isX = random.NextDouble() < share;
            Add(watch, Normal.Sample(random, isX ? shift : 0, 1), isX);
        }

        return watch.Result;
    }
}

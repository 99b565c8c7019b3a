namespace RankTests.Tests;

/// <summary>A simulation reports progress as it runs, and one that comes from the cache reports only its end.</summary>
[CollectionDefinition(nameof(SimulationCacheTests), DisableParallelization = true)]
[Collection(nameof(SimulationCacheTests))]
public class SimulationCacheTests
{
    [Fact]
    public void Series_of_one_length_share_a_simulated_null()
    {
        var random = new Random(1);
        var options = new NeymanSmoothOptions { Method = PValueMethod.MonteCarlo, MonteCarlo = new() { Seed = 77 } };
        bool Simulates(double[] y, NeymanSmoothOptions settings) =>
            Reports(progress => NeymanSmooth.Test(y, settings with { Progress = progress })) > 1;

        NullCache.Shared.Clear();
        Simulates(random.Draw(123), options).Should().BeTrue();
        Simulates(random.Draw(123), options).Should().BeFalse();

        // Anything that changes the null must miss.
        Simulates(random.Draw(124), options).Should().BeTrue();
        Simulates(random.Draw(123, "five-point"), options).Should().BeTrue();
        NeymanSmoothOptions[] others =
        [
            options with { OrderRule = OrderRule.Bic },
            options with { Order = 1 },
            options with { Scores = SeriesScores.Normal },
            options with { Scores = SeriesScores.Raw },
            options with { Scores = SeriesScores.Raw },
            options with { RankDivisor = RankDivisor.NPlusOne },
            options with { MonteCarlo = new() { Seed = 77 + (1L << 32) } },
            options with { MonteCarlo = new() { Seed = 77, Resamples = 5000 } },
        ];
        Assert.All(others, other => Simulates(random.Draw(123), other).Should().BeTrue());
    }

    [Fact]
    public void Responses_on_one_design_share_a_simulated_null()
    {
        var random = new Random(1);
        bool Simulates(double[] x) =>
            Reports(progress => LinearModelLackOfFit.Test(random.Draw(90), x, x, new() { Progress = progress })) > 1;
        double[] design = random.Draw(90);

        NullCache.Shared.Clear();
        new[] { design, design, random.Shuffled(design), random.Draw(90) }.Select(Simulates).Should().Equal(true, false, false, true);
    }

    private static int Reports(Func<IProgress<double>, TestResult> test)
    {
        int reports = 0;
        test(new Reporter(_ => reports++));
        return reports;
    }
}

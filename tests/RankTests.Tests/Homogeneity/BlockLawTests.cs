using MathNet.Numerics.Statistics;

namespace RankTests.Tests;

/// <summary>The limit law and the quick permutations of long data, against plain permutations.</summary>
public class BlockLawTests
{
    [Theory]
    [InlineData("normal", 1, HomogeneityForm.Ranks)]
    [InlineData("five-point", 1, HomogeneityForm.Ranks)]
    [InlineData("Poisson", 1, HomogeneityForm.CramerVonMises)]
    [InlineData("five-point", 2, HomogeneityForm.CramerVonMises)]
    [InlineData("normal", 3, HomogeneityForm.CramerVonMises)]
    public void The_normal_law_has_the_mean_and_variance_of_all_arrangements(string shape, int responses, HomogeneityForm form)
    {
        var random = new Random(2);
        int[] labels = [0, 1, 1, 2, 2, 3, 3, 3, 3, 3];
        double[][] y = [.. Enumerable.Range(0, responses).Select(_ => random.Draw(labels.Length, shape))];
        var options = new HomogeneityOptions { Form = form, Method = PValueMethod.Exact };
        double[] all = Null(y, labels, options).Values;

        HomogeneityResult result = Homogeneity.TestJoint(y, labels, options with { Method = PValueMethod.Asymptotic });
        double z = (result.Statistic - all.Mean()) / all.PopulationStandardDeviation();
        result.PValue.ShouldBeNear(MathNet.Numerics.Distributions.Normal.CDF(0, 1, -z), 1e-9);
    }

    [Theory]
    [InlineData("untied", "fives")]
    [InlineData("five-point", "three large")]
    [InlineData("one decimal", "growing")]
    [InlineData("95% zeros", "three large")]
    [InlineData("untied", "small beside huge")]
    [InlineData("rare flags", "fives")]
    [InlineData("rare flags", "growing")]
    [InlineData("zeros between signs", "small beside huge")]
    [Trait("Category", "Long")]
    public void The_default_of_long_data_agrees_with_plain_permutations(string shape, string blocks)
    {
        int[] labels = Labels(2500, blocks);
        double[][] y = [new Random(1).Shaped(labels.Length, shape, 0)];
        var plain = new HomogeneityOptions { Method = PValueMethod.MonteCarlo, MonteCarlo = new() { Resamples = 30_000 } };
        ShouldAgree(Null(y, labels, new()), Null(y, labels, plain));
    }

    [Theory]
    [InlineData("untied", 1500)]
    [InlineData("five-point", 600)]
    [Trait("Category", "Long")]
    public void So_does_that_of_two_responses(string shape, int rows)
    {
        var random = new Random(1);
        int[] labels = Labels(rows, "fives");
        double[] first = random.Shaped(rows, shape, 0);
        double[][] y = [first, [.. first.Zip(random.Shaped(rows, shape, 0), (a, b) => a + b)]];
        ShouldAgree(Null(y, labels, new()), Null(y, labels, new() { Method = PValueMethod.MonteCarlo }));
    }

    [Theory]
    [InlineData("zeros between signs", "growing", HomogeneityForm.Ranks)]
    [InlineData("rare flags", "fives", HomogeneityForm.CramerVonMises)]
    [InlineData("one decimal", "small beside huge", HomogeneityForm.Ranks)]
    [InlineData("untied", "small beside huge", HomogeneityForm.CramerVonMises)]
    public void Moving_few_rows_gives_the_exact_mean_and_variance(string shape, string blocks, HomogeneityForm form)
    {
        int[] labels = Labels(400, blocks);
        var statistic = new RankDistance(new(labels, "x"), form);
        double[][] ranks = statistic.Prepare([new Random(1).Shaped(labels.Length, shape, 0)], default).Ranks;
        double[] drawn =
            Simulation.Sample(FewMovers.Of(statistic, ranks[0], default)!, new() { Resamples = 100_000 }, CancellationToken.None);
        BlockLaw law = statistic.Law(ranks, default);
        drawn.Mean().Should().BeApproximately(law.Mean, 0.012 * law.Deviation);
        drawn.StandardDeviation().ShouldBeNear(law.Deviation, 0.03);
    }

    [Fact]
    public void Long_data_need_no_resampling_but_a_fit_still_has_a_null_sample()
    {
        var random = new Random(1);
        Homogeneity.Test(random.Draw(100_000), Labels(100_000, "fives")).Method.Should().Be(PValueMethod.Asymptotic);
        HomogeneityFit fit = HomogeneityRegression.Fit(random.Draw(2100), random.Draw(2100));
        fit.Result.MonteCarlo.Should().BeNull();
        fit.NullSample.Average(value => value > fit.Result.Region.CriticalValue ? 1 : 0).Should().BeApproximately(0.05, 0.008);
    }

    [Fact]
    public void The_bounds_of_two_slopes_are_those_of_a_fine_grid() => Assert.All(Enumerable.Range(1, 4), seed =>
    {
        var random = new Random(seed);
        double[] a = random.Draw(100);
        double[] b = [.. a.Zip(random.Draw(100), (shared, own) => 100 * (shared + own))];
        HomogeneityFit fit = HomogeneityRegression.Fit(random.Draw(100), [a, b], new() { MonteCarlo = new() { Resamples = 999 } });
        double[][] grids = [Draws.Run(101, -1.5, 0.03), Draws.Run(101, -0.01, 0.0002)];
        double[][] inside =
            [.. grids[0].SelectMany(_ => grids[1], (first, second) => new[] { first, second }).Where(slopes => fit.Contains(slopes))];
        foreach ((int slope, ConfidenceInterval bounds) in fit.Result.Region.SlopeBounds.Index())
        {
            (double least, double greatest) = (inside.Min(point => point[slope]), inside.Max(point => point[slope]));
            bounds.Lower.Should().BeApproximately(least, 0.07 * (greatest - least));
            bounds.Upper.Should().BeApproximately(greatest, 0.07 * (greatest - least));
        }

        fit.Result.Region.SlopeBounds.Should().HaveCount(2);
    });

    [Fact]
    public void A_rare_dummy_leaves_only_its_own_slope_unbounded()
    {
        var random = new Random(1);
        SlopeRegion region = HomogeneityRegression.Fit(random.Draw(80), [random.Draw(80), [1, .. new double[79]]]).Result.Region;
        region.SlopeBounds.Select(bounds => (bounds.Lower is null, bounds.Upper is null)).Should().Equal((false, false), (true, true));
    }

    private static int[] Labels(int rows, string blocks) => [.. Enumerable.Range(0, rows).Select(row => blocks switch
    {
        "fives" => row / 5,
        "three large" => row % 3,
        "growing" => (int)Math.Sqrt(row),
        _ => row < 4 ? 0 : row < 12 ? 1 : 2,
    })];

    private static BlockNull Null(double[][] y, int[] labels, HomogeneityOptions options) =>
        new(BlockStatistic.Of(new(labels, "x"), y.Length, options, "y"), y, options, CancellationToken.None);

    private static void ShouldAgree(BlockNull quick, BlockNull plain) => Assert.All([0.3, 0.05, 0.01], level =>
    {
        double statistic = plain.Critical(level)!.Value.Value;
        quick.Test(statistic).P.Value.ShouldBeNear(plain.Test(statistic).P.Value, level < 0.05 ? 0.35 : 0.15);
    });
}

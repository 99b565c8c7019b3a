namespace RankTests.Tests;

public class HomogeneityLevelTests
{
    private static readonly int[] Labels = [.. Enumerable.Range(0, 30).Select(i => i < 12 ? i / 2 : i / 6 * 9)];

    [Theory]
    [InlineData("normal", HomogeneityForm.Ranks)]
    [InlineData("five-point", HomogeneityForm.Ranks)]
    [InlineData("Poisson", HomogeneityForm.CramerVonMises)]
    public void Unequal_blocks_hold_the_level(string shape, HomogeneityForm form) =>
        Level.Of(r => Homogeneity.Test(r.Draw(30, shape), Labels, new() { Form = form, MonteCarlo = Few(r) })).ShouldBeNominal();

    [Fact]
    public void Dependent_responses_hold_the_level() => Level.Of(r =>
    {
        double[] first = r.Draw(30, "one decimal");
        return Homogeneity.TestJoint([first, first.Zip(r.Draw(30), (a, b) => a + b)], Labels, new() { MonteCarlo = Few(r) });
    }).ShouldBeNominal();

    [Theory]
    [InlineData("untied")]
    [InlineData("five-point")]
    [Trait("Category", "Long")]
    public void The_normal_limit_holds_for_many_blocks(string shape)
    {
        int[] labels = [.. Enumerable.Range(0, 300).Select(row => row / 3)];
        Level.Of(r => Homogeneity.Test(r.Shaped(300, shape, 0), labels, new() { Method = PValueMethod.Asymptotic }), 2500)
            .ShouldBeNominal();
    }

    [Fact]
    [Trait("Category", "Long")]
    public void The_region_covers_on_the_papers_design()
    {
        var random = new Random(2026);
        double[] x = [.. Enumerable.Range(0, 50).Select(row => 1.0 + (row / 5))];
        Enumerable.Range(0, 4000)
            .Average(_ => HomogeneityRegression.Fit(random.Draw(50), x, new() { MonteCarlo = random.Simulation() }).Contains([0]) ? 1 : 0)
            .Should().BeInRange(0.94, 0.96);
    }

    // The minimum lies below the statistic at the true slope, so the test of the model errs on the safe side.
    [Fact]
    [Trait("Category", "Long")]
    public void The_test_of_a_true_model_is_conservative() =>
        Level.Of(r => HomogeneityRegression.Fit(r.Draw(30, "Cauchy"), r.Draw(30), new() { MonteCarlo = Few(r) }).Result, runs: 1000)
            .Should().BeInRange(0.005, 0.05);

    [Theory]
    [InlineData(30, 2, 1, 1000)]
    [InlineData(60, 4, 1, 1000)]
    [InlineData(60, 2, 2, 300)]
    [Trait("Category", "Long")]
    public void Counts_as_errors_keep_the_level_and_the_coverage(int n, int levels, int regressors, int runs)
    {
        var random = new Random(2026);
        double[] Column(int c) => [.. Enumerable.Range(0, n).Select(i => 1.0 * ((i >> c) % levels))];
        double[][] x = [.. Enumerable.Range(0, regressors).Select(Column)];
        HomogeneityFit Fit() => HomogeneityRegression.Fit(
            random.Draw(n, "Poisson").Select((error, i) => error + x.Sum(column => column[i])),
            x,
            new() { MonteCarlo = random.Simulation(), Subsets = 100 });
        HomogeneityFit[] fits = [.. Enumerable.Range(0, runs).Select(_ => Fit())];
        double margin = 3 * Math.Sqrt(0.05 * 0.95 / runs);

        fits.Average(fit => fit.Result.PValue <= 0.05 ? 1 : 0).Should().BeLessThan(0.05 + margin);
        fits.Average(fit => fit.Contains(x.Select(_ => 1.0)) ? 1 : 0).Should().BeGreaterThan(0.95 - margin);
    }

    [Fact]
    [Trait("Category", "Long")]
    public void So_do_counts_in_several_responses()
    {
        var random = new Random(2026);
        double[] Counts(int below) => [.. Enumerable.Range(0, 60).Select(_ => 1.0 * random.Next(below))];
        bool Covers()
        {
            (double[] a, double[] b) = (Counts(4), Counts(4));
            double[][] y = [.. Enumerable.Range(0, 3).Select(_ => Counts(5).Select((error, i) => error + a[i] + b[i]).ToArray())];
            return HomogeneityRegression.Fit(y, [a, b], new() { MonteCarlo = Few(random), Subsets = 20 })
                .Contains(Enumerable.Repeat(1.0, 6));
        }

        Enumerable.Range(0, 40).Count(_ => Covers()).Should().BeGreaterThanOrEqualTo(34);
    }

    private static MonteCarloOptions Few(Random random) => random.Simulation() with { Resamples = 39 };
}

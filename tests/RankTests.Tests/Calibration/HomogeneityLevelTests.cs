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

    // The minimum lies below the statistic at the true slope, so the test of the model errs on the safe side.
    [Fact]
    public void The_test_of_a_true_model_is_conservative() =>
        Level.Of(r => HomogeneityRegression.Fit(r.Draw(30, "Cauchy"), r.Draw(30), new() { MonteCarlo = Few(r) }).Result, runs: 1000)
            .Should().BeInRange(0.005, 0.05);

    private static MonteCarloOptions Few(Random random) => random.Simulation() with { Resamples = 39 };
}

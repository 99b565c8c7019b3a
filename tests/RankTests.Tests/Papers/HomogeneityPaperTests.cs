using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace RankTests.Tests;

/// <summary>
/// The four experiments, with five responses at each of x = 1 to 10. The paper's samples were random and are not printed,
/// so the expected figures are those of an independent simulation of 400 runs, and the margins allow for the error of both.
/// </summary>
public class HomogeneityPaperTests
{
    private static readonly double[] X = [.. Enumerable.Range(0, 50).Select(i => 1.0 + (i / 5))];

    [Fact]
    public void The_null_distribution_has_the_printed_values_at_their_percentiles()
    {
        double[] y = new Random(1).Draw(50);
        double[] sample = NullAtUntiedFit([y], new() { MonteCarlo = new() { Resamples = 99_999 } });

        // For ten blocks of five the statistic is (730075 − 150k)/22500, as the printed 1.12111 and 1.88111 are.
        sample.Select(value => (730_075 - (22_500 * value)) / 150).Should().OnlyContain(k => Math.Abs(k - Math.Round(k)) < 1e-9);
        sample.Percentile(95).Should().BeApproximately(1.894, 0.015);
        sample.Average(value => value <= 1.12112 ? 100 : 0).Should().BeApproximately(35.7, 1);

        sample = NullAtUntiedFit([y], new() { MonteCarlo = new() { Resamples = 99_999 }, Form = HomogeneityForm.CramerVonMises });
        sample.Percentile(95).Should().BeApproximately(2.27, 0.02);
        sample.Average(value => value <= 1.12112 ? 100 : 0).Should().BeApproximately(14.5, 1);
    }

    [Theory]
    [InlineData("normal", 4.000, 0.057, 0.34, 0.93)]
    [InlineData("Cauchy", 3.997, 0.100, 0.64, 0.95)]
    public void The_estimate_and_its_region_behave_as_simulated(string errors, double mean, double deviation, double width, double coverage)
    {
        HomogeneityFit[] fits = [.. Experiments(errors, curvature: 0).Select(run => run.Fit)];
        double[] slopes = [.. fits.Select(fit => fit.Result.Slopes[0])];
        ConfidenceInterval[] bounds = [.. fits.Select(fit => fit.Result.Region.Bounds).OfType<ConfidenceInterval>()];

        slopes.Average().Should().BeApproximately(mean, 0.2 * deviation);
        slopes.StandardDeviation().ShouldBeNear(deviation, 0.16);
        bounds.Select(region => region.Upper - region.Lower).Median().ShouldBeNear(width, 0.08);
        fits.Average(fit => fit.Contains([4]) ? 1 : 0).Should().BeApproximately(coverage, 0.045);
    }

    [Fact]
    public void A_missed_quadratic_term_puts_the_minimum_in_the_upper_percentiles() =>
        Experiments("normal", curvature: 0.1).Average(run => run.Fit.Result.PValue < 0.2 ? 1 : 0).Should().BeApproximately(0.95, 0.045);

    [Fact]
    public void Cauchy_errors_throw_least_squares_far_off_but_not_this_estimate()
    {
        (double[] Y, HomogeneityFit Fit)[] runs = [.. Experiments("Cauchy", curvature: 0)];

        runs.Max(run => Math.Abs(run.Fit.Result.Slopes[0] - 4)).Should().BeLessThan(0.6);
        runs.Max(run => Math.Abs(Fit.Line(X, run.Y).B - 4)).Should().BeGreaterThan(30);
    }

    [Fact]
    public void The_bivariate_response_has_the_printed_percentile_and_range()
    {
        var random = new Random(2);
        HomogeneityFit Run()
        {
            (double[] a, double[] b) = (random.Draw(50), random.Draw(50));
            return HomogeneityRegression.Fit(
                [X.Select((x, i) => (4 * x) + a[i]), X.Select((x, i) => x + (0.5 * a[i]) + (Math.Sqrt(0.75) * b[i]))],
                X,
                new() { MonteCarlo = new() { Resamples = 499 } });
        }

        HomogeneityFit[] fits = [.. Enumerable.Range(0, 60).Select(_ => Run())];
        double[] sample = [.. fits.SelectMany(fit => fit.NullSample)];

        // The paper prints 6.552 and the simulation gave 6.60, each for one sample. Its histogram spans 3 to 9.
        fits.Average(fit => fit.Result.Region.CriticalValue!.Value).Should().BeApproximately(6.6, 0.15);
        sample.Average(value => value is > 3 and < 9 ? 1 : 0).Should().BeGreaterThan(0.995);
        fits.Average(fit => fit.Result.Slopes[0]).Should().BeApproximately(4, 0.03);
        fits.Average(fit => fit.Result.Slopes[1]).Should().BeApproximately(1, 0.03);
        fits.Average(fit => fit.Contains([4, 1]) ? 1 : 0).Should().BeGreaterThan(0.85);
    }

    private static double[] NullAtUntiedFit(double[][] y, HomogeneityOptions options) =>
        new BlockNull(BlockStatistic.Of(new(Blocks.OfReplicates(X), "x"), 1, options, "y"), y, options, CancellationToken.None).Values;

    private static IEnumerable<(double[] Y, HomogeneityFit Fit)> Experiments(string errors, double curvature)
    {
        var random = new Random(1993);
        return Enumerable.Range(0, 400)
            .Select(_ => random.Draw(50, errors).Zip(X, (error, x) => (4 * x) + (curvature * x * x) + error).ToArray())
            .Select(y => (y, HomogeneityRegression.Fit(y, X, new() { MonteCarlo = new() { Resamples = 999, Seed = random.Next() } })));
    }
}

using MathNet.Numerics.Distributions;

namespace RankTests.Tests;

/// <summary>Planning and optimal scores for each of MathNet's continuous distributions, against that distribution's own samples.</summary>
public class EveryDistributionTests
{
    // Each kind with ordinary shapes, and with those at which a density overflows.
    private static readonly IContinuousDistribution[] Laws =
    [
        new Beta(2, 3), new Beta(200, 300), new BetaScaled(90, 120, 5, 10), new Burr(1, 2, 3), new Cauchy(3, 2), new Chi(3), new Chi(400),
        new ChiSquared(4), new ChiSquared(300), new ContinuousUniform(2, 5), new Erlang(3, 2), new Erlang(130, 0.3), new Exponential(3),
        new FisherSnedecor(5, 9), new FisherSnedecor(300, 400), new Gamma(3, 2), new Gamma(120, 0.3), new Gamma(150, 1),
        new InverseGamma(4, 1), new InverseGamma(150, 10), new InverseGamma(200, 1000), new InverseGaussian(1, 3),
        new InverseGaussian(1, 500), new Laplace(1, 2), new Logistic(1000, 1), new LogNormal(5, 0.1), new Normal(100, 5), new Pareto(2, 3),
        new Pareto(100, 200), new Rayleigh(2), new SkewedGeneralizedError(0, 1, 0.3, 1.5), new SkewedGeneralizedT(0, 1, 0.3, 2, 5),
        new Stable(0.5, 1, 1, 0), new StudentT(0, 1, 3), new Triangular(0, 5, 1), new TruncatedPareto(1, 2, 10), new Weibull(2, 3),
        new Weibull(200, 1000),
    ];

    public static TheoryData<int, string> Cases => Laws.Index().Aggregate(new TheoryData<int, string>(), (cases, law) =>
    {
        cases.Add(law.Index, law.Item.GetType().Name);
        return cases;
    });

    [Fact]
    public void No_kind_is_left_out() => Laws.Select(law => law.GetType()).Distinct().Should().BeEquivalentTo(
        typeof(Normal).Assembly.GetExportedTypes().Where(type => type.IsClass && type.IsAssignableTo(typeof(IContinuousDistribution))));

    [Theory]
    [MemberData(nameof(Cases))]
    [Trait("Category", "Long")]
    public void Plans_and_scores_agree_with_simulation(int index, string kind)
    {
        const int Runs = 20_000;
        IContinuousDistribution law = Laws[index];
        law.RandomSource = new Random(1);
        double[] sorted = [.. law.Samples().Take(Runs).Order()];
        double shift = (sorted[3 * Runs / 4] - sorted[Runs / 4]) / 2;
        double superiority = Enumerable.Range(0, Runs).Average(_ => law.Sample() + shift > law.Sample() ? 1.0 : 0);

        Power.ShiftFor(superiority, law).ShouldBeNear(shift, 0.1, kind);

        // Noether's formula for 80% power at 5%.
        ((double)SampleSize.RankSum(shift, law).Size).ShouldBeNear(Math.Pow(2.8016 / (superiority - 0.5), 2) / 3, 0.15, kind);

        // The scores up to i add up to −N times the mean density at the i-th smallest of N − 1, which the samples' spacing estimates.
        Func<int, int, double> score = LocallyMostPowerful.Scores(law);
        double density = 0.1 / (sorted[11 * Runs / 20] - sorted[9 * Runs / 20]);
        foreach (int n in new[] { 200, 3000 })
        {
            (Enumerable.Range(1, n / 2).Sum(rank => score(rank, n)) / -n).ShouldBeNear(density, 0.1, kind);
        }
    }

    [Fact]
    public void A_law_without_a_density_is_refused()
    {
        var stable = new Stable(1.5, 0, 1, 0);
        FluentActions.Invoking(() => LocallyMostPowerful.Scores(stable))
            .Should().Throw<ArgumentException>().WithParameterName("distribution");
        FluentActions.Invoking(() => SampleSize.RankSum(1, stable)).Should().Throw<ArgumentException>().WithParameterName("errors");
    }
}

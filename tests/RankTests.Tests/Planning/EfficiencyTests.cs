using MathNet.Numerics.Distributions;

namespace RankTests.Tests;

public class EfficiencyTests
{
    [Theory]
    [InlineData("normal", 1)]
    [InlineData("logistic", Math.PI / 3)]
    [InlineData("Laplace", 4 / Math.PI)]
    public void Normal_scores_have_their_closed_forms(string errors, double efficiency) =>
        Efficiency.Of(Draws.Law(errors)).NormalScores.ShouldBeNear(efficiency, 1e-9);

    [Theory]
    [InlineData(1e6, 0.01)]
    [InlineData(0, 1e-40)]
    [InlineData(-3, 1e30)]
    public void Location_and_scale_do_not_matter(double mean, double deviation) =>
        Efficiency.Of(new Normal(mean, deviation)).Wilcoxon.ShouldBeNear(3 / Math.PI, 1e-8);

    // For the gamma law of shape a, σ² = a and ∫f² = Γ(2a − 1) / (2^(2a − 1) Γ(a)²), which is infinite up to a = ½.
    [Theory]
    [InlineData(0.7)]
    [InlineData(1)]
    [InlineData(3)]
    public void Skewed_laws_and_poles_are_integrated(double a)
    {
        double squares = MathNet.Numerics.SpecialFunctions.Gamma((2 * a) - 1) / Math.Pow(2, (2 * a) - 1) / Math.Pow(
            MathNet.Numerics.SpecialFunctions.Gamma(a),
            2);

        Efficiency.Of(new Gamma(a, 5)).Wilcoxon.ShouldBeNear(12 * a * squares * squares, 1e-8);
        Efficiency.Of(x => Gamma.PDF(a, 1, x - 4), 4, double.PositiveInfinity).Wilcoxon.ShouldBeNear(12 * a * squares * squares, 1e-6);
    }

    [Fact]
    public void An_infinite_efficiency_is_null()
    {
        Efficiency.Of(new Cauchy()).Should().Be(new EfficiencyResult());
        Efficiency.Of(new StudentT(0, 1, 2)).Should().Be(new EfficiencyResult());
        Efficiency.Of(new Gamma(0.5, 1)).Wilcoxon.Should().BeNull();
        Efficiency.Of(new ContinuousUniform(1e4, 1e4 + 1)).NormalScores.Should().BeNull();
        Efficiency.Of(new Exponential(1)).NormalScores.Should().BeNull();
        Efficiency.Of(x => x is > 0.3 and < 1.3 ? 1 : 0, double.NegativeInfinity, 9).NormalScores.Should().BeNull();
    }

    [Fact]
    public void A_gap_at_the_median_leaves_the_sign_test_no_efficiency() =>
        Efficiency.Of(x => Math.Abs(x) > 1 ? 0.5 : 0, -2, 2).Sign.Should().Be(0);

    [Fact]
    public void A_density_may_overflow_to_NaN_far_out() =>
        Efficiency.Of(x => Math.Exp(-x) / Math.Pow(1 + Math.Exp(-x), 2), -1 / 0.0, 1 / 0.0).Sign.ShouldBeNear(Math.PI * Math.PI / 12, 1e-9);

    [Fact]
    public void What_is_no_density_is_refused()
    {
        static void Refuses(Func<double, double> density, string message) => FluentActions.Invoking(() => Efficiency.Of(density, -1, 1))
            .Should().Throw<ArgumentException>().WithParameterName(nameof(density)).WithMessage(message);

        Refuses(_ => 1, "*comes to 2, not 1*");
        Refuses(x => 0.25 / Math.Sqrt(Math.Abs(x)), "*pole*");
        Refuses(x => 0.5 + x, "*negative*");
    }
}

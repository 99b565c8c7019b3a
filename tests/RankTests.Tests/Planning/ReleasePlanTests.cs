using MathNet.Numerics.Distributions;

namespace RankTests.Tests;

public class ReleasePlanTests
{
    // R's power.prop.test gives 2318.2, which Fleiss's continuity correction makes 2514.
    [Fact]
    public void Two_points_need_what_two_proportions_do() =>
        SampleSize.Ordinal([98, 2], [0.99, 0.01]).SizeX.Should().BeInRange(2400, 2514);

    [Theory]
    [Trait("Category", "Long")]
    [InlineData(new[] { 0.1, 0.15, 0.25, 0.3, 0.2 }, new[] { 0.15, 0.2, 0.25, 0.25, 0.15 }, 1)]
    [InlineData(new[] { 0.1, 0.15, 0.25, 0.3, 0.2 }, new[] { 0.15, 0.2, 0.25, 0.25, 0.15 }, 20)]
    [InlineData(new[] { 0.95, 0.05 }, new[] { 0.99, 0.01 }, 20)]
    [InlineData(new[] { 0.99, 0.01 }, new[] { 0.95, 0.05 }, 20)]
    [InlineData(new[] { 0.9, 0.07, 0.02, 0.01 }, new[] { 0.97, 0.025, 0.004, 0.001 }, 1)]
    public void An_ordinal_plan_has_its_power(double[] sharesX, double[] sharesY, double allocation)
    {
        SampleSizeResult plan = SampleSize.Ordinal(sharesX, sharesY, new() { Allocation = allocation });
        static FrequencyTable Draw(Random random, double[] shares, long size) =>
            FrequencyTable.Of(Enumerable.Range(0, shares.Length), Multinomial.Sample(random, shares, (int)size));
        Level.Of(random => WilcoxonRankSum.Test(Draw(random, sharesX, plan.SizeX), Draw(random, sharesY, plan.SizeY)), runs: 2000)
            .Should().BeApproximately(plan.Power, 0.03);
    }

    // Two one-sided tests of normal values need 2 (z(0.95) + z(0.9))² σ²/δ² each, over the rank sum's efficiency of 3/π.
    [Fact]
    public void A_margin_needs_what_the_limit_law_says()
    {
        double size = 2 * Math.Pow(1.644854 + 1.281552, 2) * 100 * Math.PI / 3;
        ((double)SampleSize.Equivalence(Margin.Absolute(1), new Normal(50, 10)).SizeX).ShouldBeNear(size, 0.005);
        ((double)SampleSize.Equivalence(Margin.Relative(Math.Exp(0.05) - 1), new LogNormal(9, 0.5)).SizeX).ShouldBeNear(size, 0.005);
    }

    [Theory]
    [Trait("Category", "Long")]
    [InlineData(1, Alternative.TwoSided)]
    [InlineData(20, Alternative.TwoSided)]
    [InlineData(1, Alternative.Less)]
    public void A_plan_for_a_margin_has_its_power(double allocation, Alternative alternative)
    {
        var margin = Margin.Relative(0.2);
        SampleSizeResult plan =
            SampleSize.Equivalence(margin, new LogNormal(4, 0.5), new() { Allocation = allocation, Alternative = alternative });
        static double[] Draw(Random random, long size) => [.. LogNormal.Samples(random, 4, 0.5).Take((int)size)];
        var options = new EquivalenceOptions { Alternative = alternative };
        Level.Of(random => Equivalence.Test(Draw(random, plan.SizeX), Draw(random, plan.SizeY), margin, options), runs: 1500)
            .Should().BeApproximately(plan.Power, 0.03);
    }

    [Fact]
    public void Bad_input_is_named()
    {
        static void Refuses(Func<object> call, string parameter) => call.Should().Throw<ArgumentException>().WithParameterName(parameter);
        Refuses(() => SampleSize.Ordinal([0.5, 0.5], [0.5, 0.5]), "sharesX");
        Refuses(() => SampleSize.Ordinal([0.5, 0.5], [1, -1]), "sharesY");
        Refuses(() => SampleSize.Ordinal([0.5, 0.5], [1]), "sharesY");
        Refuses(() => SampleSize.Equivalence(Margin.Relative(0.1), new Normal()), "values");
        Refuses(() => SampleSize.Equivalence(Margin.Absolute(TimeSpan.FromSeconds(1)), new Normal()), "margin");
    }
}

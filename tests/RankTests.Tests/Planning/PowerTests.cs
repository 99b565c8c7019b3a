using MathNet.Numerics.Distributions;

namespace RankTests.Tests;

public class PowerTests
{
    private static readonly SimulatedPowerOptions Runs = new() { Runs = 8000 };

    [Theory]
    [InlineData(5, 0.9, Alternative.TwoSided)]
    [InlineData(20, 0.75, Alternative.Greater)]
    [InlineData(20, 0.55, Alternative.TwoSided)]
    [InlineData(300, 0.42, Alternative.Less)]
    [InlineData(12, 1, Alternative.TwoSided)]
    public void The_sign_test_has_the_power_of_the_counts_that_it_rejects(int n, double probability, Alternative alternative)
    {
        bool Rejects(int k) =>
            Sign.Test(Enumerable.Range(0, n).Select(i => i < k ? 1 : -1), new() { Alternative = alternative }).PValue <= 0.05;

        Power.Sign(n, probability, new() { Alternative = alternative })
            .ShouldBeNear(Enumerable.Range(0, n + 1).Where(Rejects).Sum(k => Binomial.PMF(probability, n, k)), 1e-10);
    }

    [Theory]
    [InlineData(0.53)]
    [InlineData(0.6)]
    [InlineData(0.25)]
    [InlineData(0.95)]
    public void The_size_for_the_sign_test_is_the_first_to_reach_the_power(double probability) => SampleSize.Sign(probability).Size
        .Should().Be(Enumerable.Range(1, 9999).First(n => Power.Sign(n, probability) >= 0.8));

    [Fact]
    public void Formula_3_42_can_promise_far_too_much()
    {
        var greater = new PowerOptions { Alternative = Alternative.Greater };
        double z = Normal.InvCDF(0, 1, 0.95);
        SampleSizeResult plan = SampleSize.SignApproximate(0.8, new() { Alternative = Alternative.Greater });

        Power.SignApproximate(100, 0.6, greater).ShouldBeNear(1 - Normal.CDF(0, 1, ((z / 2) - 1) / Math.Sqrt(0.24)));
        plan.Power.Should().BeGreaterThan(0.8);
        Power.Sign(plan.Size, 0.8, greater).Should().BeApproximately(0.65, 0.005);
    }

    [Theory]
    [InlineData("normal", 0.6, 1)]
    [InlineData("normal", 2.5, 1)]
    [InlineData("normal", -1.2, 0.25)]
    [InlineData("Cauchy", 6, 1)]
    [InlineData("Cauchy", 30, 2)]
    [InlineData("uniform", 1.5, 10)]
    [InlineData("exponential", 1.5, 5)]
    [InlineData("exponential", 1.5, 0.2)]
    [InlineData("lognormal", 3, 1)]
    [Trait("Category", "Long")]
    public void A_planned_rank_sum_test_has_its_power(string errors, double shift, double allocation)
    {
        SampleSizeResult plan = SampleSize.RankSum(shift, Draws.Law(errors), new() { Allocation = allocation });
        (int m, int n) = ((int)plan.SizeX, (int)plan.SizeY);

        (n / (double)m).ShouldBeNear(allocation);
        plan.Power.Should().BeGreaterThanOrEqualTo(0.8).And.Be(Power.RankSum(m, n, shift, Draws.Law(errors)));
        SimulatedPower.Of(r => WilcoxonRankSum.Test(Sample(errors, r, m, shift), Sample(errors, r, n, 0)), Runs).Power
            .Should().BeApproximately(plan.Power, 0.03);
    }

    [Theory]
    [InlineData("normal", 0.4)]
    [InlineData("normal", 1.5)]
    [InlineData("Laplace", -0.8)]
    [InlineData("uniform", 1)]
    [InlineData("Cauchy", 3)]
    [InlineData("Cauchy", 10)]
    public void A_planned_signed_rank_test_has_its_power(string errors, double shift)
    {
        SampleSizeResult plan = SampleSize.SignedRank(shift, Draws.Law(errors));

        plan.Power.Should().BeGreaterThanOrEqualTo(0.8);
        Power.SignedRank(plan.Size - 1, shift, Draws.Law(errors)).Should().BeLessThan(0.8);
        SimulatedPower.Of(r => WilcoxonSignedRank.Test(Sample(errors, r, (int)plan.Size, shift)), Runs).Power.Should()
            .BeApproximately(plan.Power, 0.03);
    }

    // At this level 21 differences are significant only when all are positive.
    [Fact]
    public void A_tiny_level_is_not_left_to_two_moments() => Power.SignedRank(21, 2, new Normal(), new() { SignificanceLevel = 1e-6 })
        .Should().BeApproximately(Math.Pow(Normal.CDF(0, 1, 2), 21), 0.008);

    [Fact]
    public void Large_sizes_are_those_of_the_z_test_over_the_efficiency()
    {
        double size = Math.Pow((Normal.InvCDF(0, 1, 0.99) + Normal.InvCDF(0, 1, 0.9)) / 0.01, 2) * Math.PI / 3;
        var options = new SampleSizeOptions { Alternative = Alternative.Less, SignificanceLevel = 0.01, Power = 0.9 };

        ((double)SampleSize.SignedRank(-0.15, new Normal(100, 15), options).Size).ShouldBeNear(size, 1e-3);
        ((double)SampleSize.RankSum(-0.15, new Normal(100, 15), options).Size).ShouldBeNear(4 * size, 1e-3);
    }

    // For normal errors X − Y has the deviation σ√2, and for Cauchy errors twice the scale.
    [Theory]
    [InlineData(0.3)]
    [InlineData(0.5)]
    [InlineData(0.999)]
    public void A_probability_of_superiority_becomes_a_shift(double superiority)
    {
        Power.ShiftFor(superiority, new Normal(5, 3)).Should().BeApproximately(Normal.InvCDF(0, 3 * Math.Sqrt(2), superiority), 1e-6);
        Cauchy.CDF(0, 2, Power.ShiftFor(superiority, new Cauchy())).ShouldBeNear(superiority, 1e-8);
    }

    // From SciPy's quadrature.
    [Fact]
    public void So_it_does_for_very_heavy_tails() => Power.ShiftFor(0.52, new Pareto(1, 0.3)).Should().BeApproximately(0.411, 0.0005);

    [Fact]
    public void Simulation_is_seeded_on_any_number_of_threads_and_knows_its_error()
    {
        SimulatedPowerResult result = SimulatedPower.Of(random => Math.Pow(random.NextDouble(), 2), new() { SignificanceLevel = 0.25 });

        result.Power.Should().BeApproximately(0.5, 0.015);
        result.StandardError.ShouldBeNear(0.005, 0.001);
        SimulatedPower.Of(random => Math.Pow(random.NextDouble(), 2), new() { SignificanceLevel = 0.25, MaxDegreeOfParallelism = 4 })
            .Should().Be(result);
        SimulatedPower.Of(random => Math.Pow(random.NextDouble(), 2), new() { SignificanceLevel = 0.25, Seed = 1 }).Power.Should()
            .NotBe(result.Power);
        SimulatedPower.Of(random => random.Next(-2, 2) + random.NextInt64(1) == 1).Power.Should().BeApproximately(0.25, 0.015);
        SimulatedPower.Of(random => random.Shuffled([0.0, 1, 1, 1, 1])[2]).Power.Should().BeApproximately(0.2, 0.015);
    }

    [Fact]
    public void What_cannot_be_planned_is_refused()
    {
        static void Refuses(Func<object> call, string parameter) => call.Should().Throw<ArgumentException>().WithParameterName(parameter);

        Refuses(() => SampleSize.RankSum(0, new Normal()), "shift");
        Refuses(() => SampleSize.SignedRank(1, new Normal(), new() { Alternative = Alternative.Less }), "shift");
        Refuses(() => SampleSize.Sign(0.7, new() { Power = 0.01 }), "options");
        Refuses(() => SampleSize.SignedRank(0.5, new LogNormal(0, 1)), "errors");
        Refuses(() => Power.Sign(0, 0.7), "size");
        Refuses(() => Power.Sign(9, double.NaN), "probability");
        Refuses(() => Power.RankSum(9, 9, 1, new Stable(1.5, 0, 1, 0)), "errors");
        Refuses(() => SimulatedPower.Of(_ => double.NaN, new() { MaxDegreeOfParallelism = 2 }), "study");
    }

    private static double[] Sample(string errors, Random random, int n, double shift) =>
        [.. Draws.Law(errors, random).Samples().Take(n).Select(error => error + shift)];
}

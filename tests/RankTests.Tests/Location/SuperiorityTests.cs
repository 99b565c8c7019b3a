using CsCheck;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace RankTests.Tests;

public class SuperiorityTests
{
    [Fact]
    public void The_interval_is_that_of_the_placements_on_the_logit_scale() =>
        Gen.Select(Property.Sample(2, 30), Property.Sample(2, 30)).Holds(c =>
    {
        (double[] x, double[] y) = c;
        static double Win(double a, double b) => (Math.Sign(a - b) + 1) / 2.0;
        double estimate = x.Average(a => y.Average(b => Win(a, b)));
        double partX = x.Select(a => y.Average(b => Win(a, b))).Variance() / x.Length;
        double partY = y.Select(b => x.Average(a => Win(a, b))).Variance() / y.Length;
        SuperiorityResult result = Superiority.Estimate(x, y);

        result.ProbabilityOfSuperiority.Should().BeApproximately(estimate, 1e-14);
        result.RankBiserialCorrelation.Should().BeApproximately((2 * estimate) - 1, 1e-14);
        result.Interval.Lower.Should().BeInRange(0, result.ProbabilityOfSuperiority);
        result.Interval.Upper.Should().BeInRange(result.ProbabilityOfSuperiority, 1);
        result.RankBiserialInterval.Upper.Should().Be((2 * result.Interval.Upper) - 1);
        if (Math.Min(partX, partY) > 1e-20)
        {
            double freedom = Math.Pow(partX + partY, 2) / ((partX * partX / (x.Length - 1)) + (partY * partY / (y.Length - 1)));
            double T(double? end) =>
                Math.Log(end!.Value / (1 - end.Value) * (1 - estimate) / estimate) * estimate * (1 - estimate) / Math.Sqrt(partX + partY);
            StudentT.CDF(0, 1, freedom, T(result.Interval.Lower)).ShouldBeNear(0.025, 1e-6);
            StudentT.CDF(0, 1, freedom, -T(result.Interval.Upper)).ShouldBeNear(0.025, 1e-6);
        }
    });

    [Fact]
    public void Samples_without_overlap_or_without_spread_still_get_an_interval()
    {
        // Four independent pairs are all won with chance θ⁴.
        ConfidenceInterval apart = Superiority.Estimate(Draws.Run(4, 100), Draws.Run(9), new() { Alternative = Alternative.Greater })
            .Interval;
        ConfidenceInterval equal = Superiority.Estimate(new DayOfWeek[4], new DayOfWeek[9]).Interval;

        Math.Pow(apart.Lower!.Value, 4).ShouldBeNear(0.05);
        apart.Upper.Should().Be(1);
        Math.Pow(2 * equal.Lower!.Value, 4).ShouldBeNear(0.025);
        (equal.Lower + equal.Upper).ShouldBeNear(1);
        Superiority.Estimate([3], [1, 2, 4, 5]).Interval.Lower.ShouldBeNear(0.0125);
    }
}

using CsCheck;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace RankTests.Tests;

public class SuperiorityTests
{
    [Fact]
    public void The_interval_is_that_of_the_placements_on_the_logit_scale_or_of_those_with_an_unseen_value() =>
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
            double t = StudentT.InvCDF(0, 1, freedom, 0.975);
            double z = Normal.InvCDF(0, 1, 0.975);
            static double End(double mean, double variance, double quantile) =>
                SpecialFunctions.Logistic(SpecialFunctions.Logit(mean) + (quantile * Math.Sqrt(variance) / (mean * (1 - mean))));
            double WithUnseen(IEnumerable<double> placements, double other, int side)
            {
                double unseen = z * z / 10 * Math.Min(1, 1.25 * (1 - (other / (partX + partY))));
                (double Value, double Weight)[] all = [.. placements.Select(value => (value, 1.0)), ((side + 1) / 2, unseen)];
                double size = all.Sum(one => one.Weight);
                double mean = all.Sum(one => one.Weight * one.Value) / size;
                return End(mean, other + (all.Sum(one => one.Weight * Math.Pow(one.Value - mean, 2)) / (size - 1) / size), side * z);
            }

            double[] Ends(int side) =>
            [
                End(estimate, partX + partY, side * t),
                WithUnseen(x.Select(a => y.Average(b => Win(a, b))), partY, side),
                WithUnseen(y.Select(b => x.Average(a => Win(a, b))), partX, side),
            ];
            result.Interval.Lower.ShouldBeNear(Ends(-1).Min(), 1e-6);
            result.Interval.Upper.ShouldBeNear(Ends(1).Max(), 1e-6);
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

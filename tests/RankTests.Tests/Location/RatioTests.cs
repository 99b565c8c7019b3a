using CsCheck;

namespace RankTests.Tests;

public class RatioTests
{
    // R's exact wilcox.test on the logarithms.
    [Fact]
    public void Ratios_match_R()
    {
        static double[] Figures(HodgesLehmannResult result) =>
            [result.Estimate, result.Interval.Lower!.Value, result.Interval.Upper!.Value];
        (double[] x, double[] y) = (PeerSamples.X.Untied(100, 1), PeerSamples.Y.Untied(1000));
        Figures(HodgesLehmann.Ratio(x, y)).ShouldBeNear([1.21877415153483, 0.950274177467597, 1.55823002443218]);
        Figures(HodgesLehmann.RatioPaired(x, y.Take(40))).ShouldBeNear([1.25329584406625, 0.92474448277762, 1.69702249936158]);
    }

    [Fact]
    public void The_estimate_is_the_median_of_the_ratios_that_are_defined() =>
        Gen.Select(Property.Sample(1, 15), Property.Sample(1, 15)).Holds(given =>
        {
            (double[] x, double[] y) = ([.. given.Item1.Select(Math.Abs)], [.. given.Item2.Select(Math.Abs)]);
            double[] ratios = [.. x.SelectMany(a => y.Select(b => a / b)).Where(ratio => !double.IsNaN(ratio)).Order()];
            double median = ratios.Length > 0 ? Math.Sqrt(ratios[(ratios.Length - 1) / 2] * ratios[ratios.Length / 2]) : 0;
            if (median is > 0 and < double.PositiveInfinity)
            {
                HodgesLehmann.Ratio(x, y).Estimate.ShouldBeNear(median);
            }
            else
            {
                FluentActions.Invoking(() => HodgesLehmann.Ratio(x, y)).Should().Throw<ArgumentException>().WithMessage("*values are 0*");
            }
        });

    [Fact]
    public void A_round_ratio_comes_out_round()
    {
        HodgesLehmann.Ratio([21, 42, 63], [20, 40, 60]).Estimate.Should().Be(1.05);
        HodgesLehmann.RatioPaired([0.3, 0.9, 2.1], [0.1, 0.3, 0.7]).Estimate.Should().Be(3);
    }

    [Fact]
    public void Pairs_of_zeros_are_missing_and_negative_values_are_refused()
    {
        FluentActions.Invoking(() => HodgesLehmann.RatioPaired([0, 2], [0, 1]))
            .Should().Throw<ArgumentException>().WithMessage("x[0] and y[0]*");
        HodgesLehmann.RatioPaired([0, 2], [0, 1], new() { NaNPolicy = NaNPolicy.Omit }).Omitted.Should().Be(1);
        FluentActions.Invoking(() => HodgesLehmann.Ratio([1, 2], [1, -2])).Should().Throw<ArgumentException>().WithParameterName("y");
    }
}

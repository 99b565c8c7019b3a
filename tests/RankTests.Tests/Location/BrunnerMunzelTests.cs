using CsCheck;

namespace RankTests.Tests;

public class BrunnerMunzelTests
{
    [Fact]
    public void The_permutation_version_matches_every_split() =>
        Gen.Select(Property.Sample(2, 5), Property.Sample(2, 5), Gen.Enum<Alternative>()).Holds(c =>
    {
        (double[] x, double[] y, Alternative alternative) = c;
        double[] all = [.. Naive.Splits([.. x, .. y]).Where(split => split.Chosen.Length == x.Length)
            .Select(split => Statistic(split.Chosen, split.Others))];
        BrunnerMunzelResult result = BrunnerMunzel.Test(x, y, new() { Alternative = alternative });
        result.PValue.ShouldBeNear(Naive.PValue(all, all[0], alternative));
        result.ProbabilityOfSuperiority.ShouldBeNear(Naive.U(x, y) / x.Length / y.Length);
    });

    [Theory]
    [InlineData(PValueMethod.Exact)]
    [InlineData(PValueMethod.Asymptotic)]
    public void Separated_samples_get_the_smallest_permutation_p_value(PValueMethod method)
    {
        BrunnerMunzelResult result = BrunnerMunzel.Test(Draws.Run(5, 10), Draws.Run(5), new() { Method = method });
        result.Should().Match<BrunnerMunzelResult>(
            r => r.Statistic == null && r.DegreesOfFreedom == null && r.ProbabilityOfSuperiority == 1);
        result.PValue.ShouldBeNear(2.0 / 252);
        BrunnerMunzel.Test(Draws.Run(5, 10), Draws.Run(5), new() { Method = method, Alternative = Alternative.Less }).PValue.Should().Be(1);
    }

    [Fact]
    public void A_single_value_has_no_variance() =>
        FluentActions.Invoking(() => BrunnerMunzel.Test([1, 2], [3])).Should().Throw<ArgumentException>().WithParameterName("y");

    // In the paper's form, from pooled ranks less ranks within the sample.
    private static double Statistic(double[] x, double[] y)
    {
        double[] pooled = Naive.MidRanks([.. x, .. y]);
        (double[] ofX, double[] ofY) = (pooled[..x.Length], pooled[x.Length..]);
        static double Variance(double[] ranks) =>
            MathNet.Numerics.Statistics.Statistics.Variance(ranks.Zip(Naive.MidRanks(ranks), (a, b) => a - b));
        double spread = pooled.Length * Math.Sqrt((x.Length * Variance(ofX)) + (y.Length * Variance(ofY)));
        return spread > 1e-9
            ? x.Length * y.Length * (ofX.Average() - ofY.Average()) / spread
            : 1e3 * Math.Sign(ofX.Average() - ofY.Average());
    }
}

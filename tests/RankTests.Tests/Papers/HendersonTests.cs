using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace RankTests.Tests;

/// <summary>Henderson, "Elements of Nonparametric Statistics" (2020), chapters 3 and 4, to the seven digits that R gives.</summary>
public class HendersonTests
{
    private const double SevenDigits = 5e-7;

    [Fact]
    public void Wine_magnesium()
    {
        Dataset wine = Dataset.Open("wine");
        WilcoxonRankSumResult result = WilcoxonRankSum.Test(
            wine.Numbers("magnesium", "type", "1"),
            wine.Numbers("magnesium", "type", "2"),
            new() { Alternative = Alternative.Greater, Method = PValueMethod.Asymptotic });
        (result.Statistic, result.RankSum).Should().Be((3381.5, 5151.5));
        result.PValue.ShouldBeNear(8.709971e-10, SevenDigits);
        result.ProbabilityOfSuperiority.ShouldBeNear(0.8072332, SevenDigits);
    }

    [ExternalFact("meat")]
    public void Meat_subtracted_by_the_caller()
    {
        Dataset meat = Dataset.External("meat");
        double[] differences = [.. meat.Numbers("Babcock").Zip(meat.Numbers("AOAC"), (a, b) => a - b)];
        WilcoxonSignedRankResult result = WilcoxonSignedRank.Test(differences, new() { Method = PValueMethod.Asymptotic });
        result.Statistic.Should().Be(118.5);
        result.PValue.ShouldBeNear(0.3533505, SevenDigits);
        Sign.Test(differences).PValue.ShouldBeNear(0.6476059, SevenDigits);
    }

    [ExternalFact("meat")]
    public void Meat_paired()
    {
        Dataset meat = Dataset.External("meat");
        var result = WilcoxonSignedRank.TestPaired(
            meat.Numbers("Babcock"),
            meat.Numbers("AOAC"),
            new() { Method = PValueMethod.Asymptotic });
        result.Statistic.Should().Be(117.5);
        result.PValue.ShouldBeNear(0.3717349, SevenDigits);
    }

    [Fact]
    public void Insect_sprays()
    {
        Dataset insects = Dataset.Open("insectsprays");
        KruskalWallisResult result = KruskalWallis.Test(insects.Numbers("count"), insects.Text("spray"));
        result.Statistic.ShouldBeNear(54.6913446, 1e-9);
        result.PValue.ShouldBeNear(1.510844e-10, SevenDigits);
    }

    [Fact]
    public void Cane_by_block()
    {
        Dataset cane = Dataset.Open("cane");
        KruskalWallisResult result = KruskalWallis.Test(cane.Numbers("r").Zip(cane.Numbers("n"), (r, n) => r / n), cane.Text("block"));
        result.Statistic.ShouldBeNear(1.1355058, SevenDigits);
        result.PValue.ShouldBeNear(0.7685105, SevenDigits);
    }

    [Fact]
    public void Sign_test_of_48_in_100() =>
        Sign.Test(Draws.Run(100, -51.5), new() { Alternative = Alternative.Greater }).PValue.ShouldBeNear(0.6913503, SevenDigits);

    // The rates are from an independent simulation of 20,000 runs; the notes print those of 500.
    [Fact]
    public void Wine_shift()
    {
        var wine = Dataset.Open("wine");

        // The printed 14.00005 is a root-finder's error.
        HodgesLehmann.Shift(wine.Numbers("magnesium", "type", "1"), wine.Numbers("magnesium", "type", "2")).Estimate.Should().Be(14);
    }

    // The text swaps the two Wilcoxon figures of the t laws, and its formula for their sign test is garbled.
    [Theory]
    [InlineData("normal", 2 / Math.PI, 3 / Math.PI, 1e-10)]
    [InlineData("logistic", Math.PI * Math.PI / 12, Math.PI * Math.PI / 9, 1e-10)]
    [InlineData("Laplace", 2, 1.5, 1e-10)]
    [InlineData("uniform", 1.0 / 3, 1, 1e-9)]
    [InlineData("t3", 1.621139, 1.899772, 5e-7)]
    [InlineData("t5", 256 / (27 * Math.PI * Math.PI), 1.241184, 5e-7)]
    public void Efficiency_tables(string errors, double sign, double wilcoxon, double tolerance)
    {
        EfficiencyResult efficiency = Efficiency.Of(Draws.Law(errors));

        efficiency.Sign.ShouldBeNear(sign, tolerance);
        efficiency.Wilcoxon.ShouldBeNear(wilcoxon, tolerance);
    }

    // The expected powers are from 20,000 runs.
    [Theory]
    [InlineData("logistic", 0.264, 0.372, 0.347)]
    [InlineData("normal", 0.579, 0.790, 0.806)]
    [InlineData("uniform", 0.438, 0.867, 0.901)]
    [InlineData("Laplace", 0.930, 0.922, 0.805)]
    public void Power_contest(string errors, double sign, double signedRank, double t)
    {
        static double Error(double power, int runs) => Math.Sqrt(power * (1 - power) / runs);
        void ShouldHavePower(Func<double[], double> test, double power) =>
            SimulatedPower.Of(random => test([.. Draws.Law(errors, random).Samples().Take(200).Select(error => 0.2 + error)]))
                .Power.Should().BeApproximately(power, 3.5 * double.Hypot(Error(power, 20_000), Error(power, 10_000)));

        ShouldHavePower(sample => Sign.Test(sample).PValue, sign);
        ShouldHavePower(sample => WilcoxonSignedRank.Test(sample).PValue, signedRank);
        ShouldHavePower(sample => 2 * StudentT.CDF(0, 1, 199, -Math.Abs(sample.Mean() / sample.StandardDeviation() * Math.Sqrt(200))), t);
        Power.Sign(200, 1 - Draws.Law(errors).CumulativeDistribution(-0.2)).Should().BeApproximately(sign, 3.5 * Error(sign, 20_000));
        Power.SignedRank(200, 0.2, Draws.Law(errors)).Should().BeApproximately(signedRank, 3.5 * Error(signedRank, 20_000));
    }
}

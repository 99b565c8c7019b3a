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
    [Theory]
    [InlineData("logistic", 0.264, 0.372)]
    [InlineData("normal", 0.579, 0.790)]
    [InlineData("uniform", 0.438, 0.867)]
    [InlineData("Laplace", 0.930, 0.922)]
    public void Power_contest(string errors, double sign, double signedRank)
    {
        const int Runs = 20_000;
        var random = new Random(1);
        double Error(double u) => errors switch
        {
            "logistic" => Math.Log(u / (1 - u)),
            "normal" => MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, u),
            "uniform" => 3 * (u - 0.5),
            _ => Math.Sign(u - 0.5) * Math.Log(1 - Math.Abs((2 * u) - 1)) / Math.Sqrt(2),
        };
        double[][] samples =
            [.. Enumerable.Range(0, Runs).Select(_ => Enumerable.Range(0, 200).Select(_ => 0.2 + Error(random.NextDouble())).ToArray())];
        void ShouldHavePower(Func<double[], TestResult> test, double power) =>
            samples.Average(sample => test(sample).PValue < 0.05 ? 1 : 0)
                .Should().BeApproximately(power, 3 * Math.Sqrt(2 * power * (1 - power) / Runs));

        ShouldHavePower(sample => Sign.Test(sample), sign);
        ShouldHavePower(sample => WilcoxonSignedRank.Test(sample), signedRank);
    }
}

namespace RankTests.Tests;

public class SaddlepointTests
{
    private static readonly WilcoxonRankSumOptions ByName = new() { Method = PValueMethod.Saddlepoint };

    public static TheoryData<string> Shapes() =>
        ["untied", "one decimal", "five-point", "Poisson", "rare flags", "95% zeros", "zeros between signs"];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void By_name_it_is_near_the_exact_p_value_at_any_depth(string shape)
    {
        var random = new Random(1);
        foreach ((int m, int n) in new[] { (3, 8), (2, 300), (20, 400), (100, 100) })
        {
            foreach (double shift in (double[])[-0.5, 0.2, 1, 2, 4])
            {
                double[] x = random.Shaped(m, shape, shift);
                double[] y = random.Shaped(n, shape, 0);
                double[] paired = random.Shaped(n, shape, shift / 2);
                ShouldBeNear(method => WilcoxonRankSum.Test(x, y, new() { Method = method }));
                ShouldBeNear(method =>
                    WilcoxonSignedRank.TestPaired(paired, y, new() { Method = method, Alternative = Alternative.Greater }));
            }
        }

        static void ShouldBeNear(Func<PValueMethod, TestResult> test)
        {
            test(PValueMethod.Saddlepoint).Method.Should().Be(PValueMethod.Saddlepoint);
            test(PValueMethod.Saddlepoint).LogPValue.Should().BeApproximately(test(PValueMethod.Exact).LogPValue, 0.05);
        }
    }

    [Theory]
    [InlineData("five-point", 3000, 3000)]
    [InlineData("one decimal", 3000, 3000)]
    [InlineData("95% zeros", 1500, 1500)]
    [InlineData("Poisson", 30, 30_000)]
    public void In_place_of_an_exact_p_value_it_agrees_to_a_thousandth(string shape, int m, int n)
    {
        var random = new Random(1);
        foreach (double z in (double[])[0.5, 3, 8])
        {
            double[] x = random.Shaped(m, shape, z / Math.Sqrt(m));
            double[] y = random.Shaped(n, shape, 0);
            WilcoxonRankSum.Test(x, y).PValue.ShouldBeNear(WilcoxonRankSum.Test(x, y, new() { Method = PValueMethod.Exact }).PValue, 1e-3);
        }
    }

    // A tilt that pins down the small group; lumps far apart; and lumps between which the characteristic function vanishes.
    [Theory]
    [InlineData(new[] { 0, 0, 3 }, new[] { 20, 60, 191 }, new[] { 3000, 7000, 22_000 })]
    [InlineData(new[] { 10, 0 }, new[] { 16_830, 670 }, new[] { 34_300, 1500 })]
    [InlineData(new[] { 55, 20, 25 }, new[] { 98, 1, 1 }, new[] { 7750, 80, 70 })]
    public void Samples_of_very_different_weight_are_no_trouble(int[] first, int[] second, int[] rest)
    {
        int[][] table = [first, second, rest];
        Dunn.Test(table.Select(Draws.Values), new() { Method = PValueMethod.Saddlepoint }).Comparisons[0].PValue
            .ShouldBeNear(new Counted(1e9).OverTables(table, new TableStatistics(table).Dunn).TwoSided, 0.06);
    }

    // With counts so large, those of the small table are Poisson's.
    [Fact]
    public void It_takes_tables_of_any_size()
    {
        var x = FrequencyTable.Of([0, 1], [1_000_000_000, 30]);
        var y = FrequencyTable.Of([0, 1], [100_000_000_000_000, 500_000]);
        WilcoxonRankSum.Test(x, y, ByName with { Alternative = Alternative.Greater })
            .PValue.ShouldBeNear(MathNet.Numerics.SpecialFunctions.GammaLowerRegularized(30, 5), 0.02);
    }

    [Theory]
    [InlineData("five-point", 12, 3000)]
    [InlineData("95% zeros", 40, 3000)]
    [InlineData("one decimal", 4, 20_000)]
    public void An_interval_ends_where_its_test_starts_to_reject(string shape, int m, int n)
    {
        var random = new Random(1);
        double[] x = random.Shaped(m, shape, 1.5);
        double[] y = random.Shaped(n, shape, 0);
        foreach (PValueMethod method in (PValueMethod[])[PValueMethod.Auto, PValueMethod.Saddlepoint])
        {
            ConfidenceInterval interval = HodgesLehmann.Shift(x, y, new() { Method = method, Confidence = 0.999 }).Interval;
            double P(double? shift, Alternative side) =>
                WilcoxonRankSum.Test(x, y, new() { Method = method, NullShift = shift!.Value, Alternative = side }).PValue;

            P(interval.Lower - 0.01, Alternative.Greater).Should().BeLessThanOrEqualTo(0.0005);
            P(interval.Lower + 0.01, Alternative.Greater).Should().BeGreaterThan(0.0005);
            P(interval.Upper - 0.01, Alternative.Less).Should().BeGreaterThan(0.0005);
            P(interval.Upper + 0.01, Alternative.Less).Should().BeLessThanOrEqualTo(0.0005);
        }
    }

    [Fact]
    public void It_is_refused_where_it_would_mislead()
    {
        double[] x = Draws.Run(8);
        double[] y = Draws.Run(8, 4.5);
        Action[] calls =
        [
            () => BrunnerMunzel.Test(x, y, new() { Method = PValueMethod.Saddlepoint }),
            () => OrderSelection.Test(x, new() { Method = PValueMethod.Saddlepoint }),
            () => Permutation.Test(x, y, (a, b) => a[0] - b[0], new() { Method = PValueMethod.Saddlepoint }),
            () => Homogeneity.Test([x, y], new() { Method = PValueMethod.Saddlepoint }),
            () => AlignedRank.Test(x, y, x.Select(Math.Sin).ToArray(), new() { Method = PValueMethod.Saddlepoint }),
        ];
        Assert.All(calls, call => call.Should().Throw<ArgumentException>().WithParameterName("options").WithMessage("*addlepoint*"));
    }
}

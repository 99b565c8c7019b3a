using CsCheck;

namespace RankTests.Tests;

public class AdjustmentTests
{
    private static readonly Gen<PValueAdjustment> Methods = Property.OneOf(Enum.GetValues<PValueAdjustment>());

    // R 4.2: p.adjust(c(0.01, 0.0002, 0.03, 0.004, 0.4), method, n = 20).
    [Theory]
    [InlineData(PValueAdjustment.Holm, new[] { 0.18, 0.004, 0.51, 0.076, 1 })]
    [InlineData(PValueAdjustment.Bonferroni, new[] { 0.2, 0.004, 0.6, 0.08, 1 })]
    [InlineData(PValueAdjustment.Hochberg, new[] { 0.18, 0.004, 0.51, 0.076, 1 })]
    [InlineData(PValueAdjustment.BenjaminiHochberg, new[] { 0.0666666666666667, 0.004, 0.15, 0.04, 1 })]
    [InlineData(
        PValueAdjustment.BenjaminiYekutieli,
        new[] { 0.2398493104762455, 0.0143909586285747, 0.5396609485715523, 0.1439095862857473, 1 })]
    public void A_stated_family_size_matches_R(PValueAdjustment adjustment, double[] expected) =>
        PValues.Adjust([0.01, 0.0002, 0.03, 0.004, 0.4], adjustment, familySize: 20).ShouldBeNear(expected);

    [Fact]
    public void The_rest_of_a_family_count_as_1_and_logarithms_agree() =>
        Gen.Select(Gen.Double[1e-4, 0.3].Array[0, 12], Gen.Int[0, 9], Methods).Holds(c =>
        {
            (double[] p, int more, PValueAdjustment adjustment) = c;
            double[] expected = PValues.Adjust([.. p, .. Enumerable.Repeat(1.0, more)], adjustment)[..p.Length];
            PValues.Adjust(p.ToList(), adjustment, p.Length + more).ShouldBeNear(expected);
            PValues.AdjustLog(p.Select(value => Math.Log(value)), adjustment, p.Length + more).Select(Math.Exp).ShouldBeNear(expected);
        });

    // Hommel's is the closure of Simes's test: the largest of that test's p-values over all sets that hold the hypothesis.
    [Fact]
    public void Hommels_is_the_closure_of_Simes() => Gen.OneOf(Gen.Double[0, 0.2], Property.OneOf(0, 0.01, 0.05, 1)).Array[1, 8].Holds(p =>
    {
        static double Simes(IEnumerable<double> set) => set.Order().Select((one, below) => set.Count() * one / (below + 1)).Min();
        double[] closed = [.. p.Select((_, i) => Enumerable.Range(0, 1 << p.Length).Where(set => (set >> i & 1) == 1)
            .Max(set => Simes(p.Where((_, j) => (set >> j & 1) == 1))))];
        PValues.Adjust(p, PValueAdjustment.Hommel).ShouldBeNear(closed);
    });

    // R 4.2: p.adjust(((1:300 * 7919) %% 1009 / 1009)^4, "hommel").
    [Fact]
    public void Hommels_matches_R()
    {
        double[] p = [.. Enumerable.Range(1, 300).Select(i => Math.Pow(i * 7919 % 1009 / 1009.0, 4))];
        double[] adjusted = PValues.Adjust(p, PValueAdjustment.Hommel);
        adjusted.Sum().ShouldBeNear(229.484053421441);
        adjusted.Count(one => one <= 0.05).Should().Be(36);
    }

    [Fact]
    public void Findings_that_underflow_keep_their_order()
    {
        double[][] x = [Draws.Run(2000, 1500), Draws.Run(2000, 1900), [], Draws.Run(2000, 1700)];
        BatchResult<WilcoxonRankSumResult> batch = Batch.RankSum(x, [.. x.Select(_ => Draws.Run(2000))]);
        double Log(int metric) => batch.Items[metric].Result!.LogPValue;

        batch.AdjustPValues().Should().Equal(0, 0, null, 0);
        batch.AdjustLogPValues().Should().Equal(Log(0), Log(1) + Math.Log(3), null, Log(3) + Math.Log(2));
        batch.AdjustPValues(familySize: 10).Should().Equal(0, 0, null, 0);
        batch.AdjustLogPValues(familySize: 10)[1].Should().Be(Log(1) + Math.Log(10));
    }

    // The harmonic number of 10¹² is 28.2082367808…
    [Fact]
    public void A_huge_family_is_not_added_up() =>
        PValues.Adjust([1e-20], PValueAdjustment.BenjaminiYekutieli, 1_000_000_000_000)[0].ShouldBeNear(28.2082367808e-8, 1e-11);

    [Fact]
    public void Bad_input_is_named()
    {
        FluentActions.Invoking(() => PValues.AdjustLog([-1, 0.1])).Should().Throw<ArgumentException>().WithMessage("logPValues[1] is not*");
        FluentActions.Invoking(() => PValues.AdjustLog([-1, -2], familySize: 1))
            .Should().Throw<ArgumentException>().WithParameterName("familySize");
    }
}

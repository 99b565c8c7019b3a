using CsCheck;

namespace RankTests.Tests;

public class SquaredGapTests
{
    // SciPy 1.10's cramervonmises_2samp.
    [Fact]
    public void Cramer_von_Mises_matches_SciPy()
    {
        (double[] x, double[] y) = (PeerSamples.X.Untied(100), PeerSamples.Y.Untied(10_000, 3));
        CramerVonMisesResult limit = CramerVonMises.Test(x, y, new() { Method = PValueMethod.Asymptotic });
        limit.Statistic.ShouldBeNear(0.16861244019138688);
        limit.PValue.ShouldBeNear(0.3420563232312698, 1e-6);
        CramerVonMises.Test(x.Take(14), y.Take(17)).PValue.ShouldBeNear(0.6995660743482248);
    }

    // kSamples 1.2-9's ad.test, version 2, and SciPy's anderson_ksamp. kSamples prints few digits, and interpolates its limit law.
    [Fact]
    public void Anderson_Darling_matches_kSamples_and_SciPy()
    {
        AndersonDarlingResult small = AndersonDarling.Test([new[] { 1, 3, 3, 7 }, [2, 3, 8, 9], [7, 10, 10, 11]]);
        small.Standardized.ShouldBeNear(2.3927940780559926);
        small.PValue.Should().BeApproximately(0.043636, 5e-7);

        double[][] paper =
        [
            [38.7, 41.5, 43.8, 44.5, 45.5, 46.0, 47.7, 58.0],
            [39.2, 39.3, 39.7, 41.4, 41.8, 42.9, 43.3, 45.8],
            [34.0, 35.0, 39.0, 40.0, 43.0, 43.0, 44.0, 45.0],
            [34.0, 34.8, 34.8, 35.4, 37.2, 37.8, 41.2, 42.8],
        ];
        AndersonDarlingResult limit = AndersonDarling.Test(paper, new() { Method = PValueMethod.Asymptotic });
        limit.Standardized!.Value.Should().BeApproximately(4.4798, 5e-5);
        limit.PValue.ShouldBeNear(0.002255, 0.01);

        AndersonDarling.Test([PeerSamples.X, PeerSamples.Y, PeerSamples.Cycle(30, 5, 13)])
            .Standardized.ShouldBeNear(6.534867841884209, 1e-11);
        AndersonDarling.Test([PeerSamples.Cycle(900, 7, 23), PeerSamples.Cycle(550, 11, 19).Select(value => value + 1)])
            .Standardized.ShouldBeNear(18.190218185048934, 1e-11);
    }

    [Fact]
    public void Small_samples_match_every_table() => Property.Sample(1, 4).Array[2, 3].Holds(groups =>
    {
        int[][] table = NaiveGaps.Table(groups);
        AndersonDarlingResult result = AndersonDarling.Test(groups);
        result.Statistic.Should().BeApproximately(NaiveGaps.AndersonDarling(table), 1e-13);
        result.PValue.ShouldBeNear(new Counted(1e7).OverTables(table, NaiveGaps.AndersonDarling).Upper, 1e-10);
        AndersonDarling.Test(groups.Select(group => FrequencyTable.Tally(group))).Should().Be(result);

        table = NaiveGaps.Table(groups[..2]);
        CramerVonMisesResult two = CramerVonMises.Test(groups[0], groups[1]);
        two.Statistic.Should().BeApproximately(NaiveGaps.CramerVonMises(table), 1e-13);
        two.PValue.ShouldBeNear(new Counted(1e7).OverTables(table, NaiveGaps.CramerVonMises).Upper, 1e-10);
        CramerVonMises.Test(FrequencyTable.Tally(groups[0]), FrequencyTable.Tally(groups[1])).Should().Be(two);
    }, cases: 100);

    [Theory]
    [InlineData(0.02, 1)]
    [InlineData(0.9, 7)]
    [InlineData(1.1, 300)]
    [InlineData(30, 2)]
    [InlineData(3000, 1)]
    public void One_weight_is_chi_squared_at_any_depth(double multiple, double freedom) =>
        new WeightedSquares([(0.5, freedom)]).AtLeast(multiple * freedom / 2)
            .Log.ShouldBeNear(Tails.ChiSquared(multiple * freedom, freedom).Log, 1e-9);

    // With two degrees of freedom each term is exponential, and the tail of their sum has a closed form.
    [Theory]
    [InlineData(0.5)]
    [InlineData(400)]
    public void Two_weights_match_their_closed_form(double t) =>
        new WeightedSquares([(1, 2), (0.25, 2)]).AtLeast(t).Value.ShouldBeNear(((4 * Math.Exp(-t / 2)) - Math.Exp(-2 * t)) / 3, 1e-9);

    // Each kind of chain, forced where the law can be counted.
    [Theory]
    [InlineData("untied", 1.8, new[] { 14, 16 })]
    [InlineData("one decimal", 5, new[] { 6, 7, 7 })]
    [InlineData("five-point", 0.8, new[] { 90, 100 })]
    [InlineData("rare flags", 0.6, new[] { 300, 400, 5000 })]
    public void Simulation_matches_the_count(string shape, double shift, int[] sizes)
    {
        var random = new Random(4);
        FrequencyTable[] tables = [.. sizes.Select((size, g) => FrequencyTable.Tally(random.Shaped(size, shape, g == 0 ? shift : 0)))];
        List<(int Group, long Count)> rows = [];
        var dealt = DealtValues.Of(new PooledTable(tables, rows, "groups", default), rows, SquaredGaps.OfAndersonDarling, default);
        var law = new SquaredGapsNull(dealt.Gaps, dealt.Sum, () => default, PValueMethod.Auto);
        double exact = AndersonDarling.Test(tables, new() { Method = PValueMethod.Exact }).LogPValue;
        exact.Should().BeInRange(-40, -6);
        law.Simulate(Extremes.AtLeast(dealt.Sum), new(), default).P.Log.Should().BeApproximately(exact, exact > -9 ? 0.22 : 0.69);
    }

    // Too many distinct values to count, so the truth is a long plain simulation.
    [Theory]
    [Trait("Category", "Long")]
    [InlineData("untied", 0.35, new[] { 150, 200 })]
    [InlineData("95% zeros", 0.15, new[] { 300, 6000 })]
    [InlineData("zeros between signs", 0.3, new[] { 250, 300, 300, 400 })]
    public void The_default_matches_plain_resampling(string shape, double shift, int[] sizes)
    {
        var random = new Random(5);
        double[][] groups = [.. sizes.Select((size, g) => random.Shaped(size, shape, g == 0 ? shift : 0))];
        var plain = new AndersonDarlingOptions { Method = PValueMethod.MonteCarlo, MonteCarlo = new() { Resamples = 300_000 } };
        double truth = AndersonDarling.Test(groups, plain).PValue;
        truth.Should().BeInRange(5e-4, 0.2);
        AndersonDarling.Test(groups).PValue.ShouldBeNear(truth, 0.2);
    }

    // Only the two arrangements that part the samples are as extreme.
    [Fact]
    public void No_tail_is_floored()
    {
        double log = Naive.LogRatio(2, Naive.Binomial(6000, 3000));
        (int[] x, int[] y) = (Draws.Values([3000]), Draws.Values([0, 3000]));
        CramerVonMises.Test(x, y).LogPValue.ShouldBeNear(log);
        AndersonDarling.Test([x, y]).LogPValue.ShouldBeNear(log);
        AndersonDarling.Test([Draws.Run(3000), Draws.Run(3000, 5000)]).LogPValue.Should().BeInRange(log, -1000);
        CramerVonMises.Test(Draws.Run(3000), Draws.Run(3000, 5000)).LogPValue.Should().BeInRange(log, -1000);
    }

    // All of a tiny sample is far out among the rare values, past the range of the leading term.
    [Fact]
    public void A_tiny_sample_of_rare_values_is_not_overwhelming()
    {
        int[] y = Draws.Values([19_000, .. Enumerable.Repeat(4, 250)]);
        int[] x = [170, 180, 190, 200];

        // Any four of the 164 values from 210 up would give a larger statistic, and it takes four that are not 0.
        double least = Math.Pow(160.0 / 20_004, 4);
        CramerVonMises.Test(x, y).PValue.Should().BeInRange(least, Math.Pow(0.05, 4));
        AndersonDarling.Test([x, y]).PValue.Should().BeInRange(least, Math.Pow(0.05, 4));
    }

    // Each of the 12 rare values falls in the small sample with the chance 1/1000, and 3 or more did.
    [Fact]
    public void Rare_values_keep_their_digits_in_huge_tables()
    {
        var x = FrequencyTable.Of([0.0, 1], [100_000_000_000 - 3, 3]);
        var y = FrequencyTable.Of([0.0, 1], [99_900_000_000_000 - 9, 9]);
        double truth = Enumerable.Range(3, 10).Sum(k => MathNet.Numerics.Distributions.Binomial.PMF(0.001, 12, k));
        CramerVonMises.Test(x, y).PValue.ShouldBeNear(truth, 1e-6);
        AndersonDarling.Test([x, y]).PValue.ShouldBeNear(truth, 1e-6);
        KolmogorovSmirnov.Test(x, y).PValue.ShouldBeNear(truth, 1e-6);
    }

    [Fact]
    public void The_direction_of_the_scale_is_of_no_account()
    {
        (int[] x, int[] y) = (Draws.Values([950, 20, 30]), Draws.Values([950, 45, 5]));
        CramerVonMises.Test(x.Select(value => -value), y.Select(value => -value))
            .PValue.ShouldBeNear(CramerVonMises.Test(x, y).PValue, 1e-9);
    }

    [Fact]
    public void A_second_sample_is_not_taken_for_labels()
    {
        static void Refuses<T>(T[] x, T[] y) =>
            FluentActions.Invoking(() => AndersonDarling.Test(x, y)).Should().Throw<ArgumentException>().WithMessage("*[x, y]*");
        Refuses(Draws.Values([40, 40, 40]), Draws.Values([10, 10, 100]));
        Refuses(PeerSamples.Cycle(400, 7, 23), PeerSamples.Cycle(400, 11, 19));
        AndersonDarling.Test([5, 1, 6, 2], [0, 1, 0, 1]).Groups.Should().HaveCount(2);
    }

    [Fact]
    public void Labels_go_out_as_they_came_in() =>
        AndersonDarling.Test([5, 1, 6, 2], ["new", "old", "new", "old"]).Groups.Select(group => (group.Label, group.MeanRank))
            .Should().Equal(("new", 3.5), ("old", 1.5));
}

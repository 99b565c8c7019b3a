namespace RankTests.Tests;

/// <summary>Each simulation of a series far out in its tail, on data that are also small enough to count.</summary>
public class SeriesSimulationTests
{
    private static readonly MonteCarloOptions Seeded = new() { Seed = 1 };

    [Theory]
    [InlineData(false, 0, 25)]
    [InlineData(true, -1, 25)]
    [InlineData(true, 0, 1200)]
    public void Rare_values_that_move(bool isStandardised, int side, int n)
    {
        double[] y = new Random(n).Series(n, n < 100 ? "five-point" : "rare flags", i => i < 0.75 * n ? 0 : n < 100 ? 2.5 : 0.9);
        using var stretch = new Stretch(Timeline.Of<double>(y, default, default), 0, n, default);
        var cusum = new Cusum(stretch, stretch.Cuts(2), isStandardised, side);
        var extremes = Extremes.AtLeast(cusum.Observed().Value, 1e-10);
        double exact = new CusumNull(cusum, 1).AtLeast(extremes.High, default).Value;
        exact.Should().BeLessThan(0.01);
        new DeepSimulation(MovingCusum.Chains(cusum), extremes, Seeded, default).Run().P.Value.ShouldBeNear(exact, 0.25);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 3)]
    [InlineData(1, 6)]
    [InlineData(-1, 0)]
    public void Rare_values_at_the_ends(int side, int burst)
    {
        double[] y = new Random(burst).Series(6000, "rare flags", i => i < 2 * burst && i % 2 == 1 ? 9 : 0.3);
        using var stretch = new Stretch(Timeline.Of<double>(y, default, default), 0, y.Length, default);
        var cusum = new Cusum(stretch, stretch.Cuts(1), IsStandardised: true, side);
        (double bound, int seenAt) = cusum.Observed();
        CusumEnds.Suits(cusum).Should().BeTrue();
        new CusumEnds(cusum, bound * (1 - 1e-10), seed: 1).Run(seenAt, Seeded, default).P.Value
            .ShouldBeNear(new CusumNull(cusum, seenAt).AtLeast(bound, default).Value, 0.15);
    }

    [Fact]
    public void Seasons_that_walk_in_turn()
    {
        double[] y = new Random(1).Series(60, "five-point", i => i / 22.0);
        Season[] seasons = Season.Split(Timeline.Of<double>(y, default, default), row => row % 4, null, default);
        double exact = MannKendall.Test(y, new() { Period = 4, Alternative = Alternative.Greater, Method = PValueMethod.Exact }).PValue;
        exact.Should().BeLessThan(1e-4);
        new SeasonalLaw(seasons).Simulate(Extremes.AtLeast(seasons.Sum(season => season.S)), Seeded, default).P.Value
            .ShouldBeNear(exact, 0.3);
    }

    // On flags the law is hypergeometric. Few pairs touch in the longer series, which are simulated by their number.
    [Theory]
    [InlineData(60, 2)]
    [InlineData(2000, 0)]
    public void Neighbours_that_move(int n, double level)
    {
        double[] y = new Random(n).Series(n, "rare flags", _ => level, correlation: n < 100 ? 0.85 : 0.6);
        SerialDependenceResult exact = SerialDependence.Test(y, new() { Alternative = Alternative.Greater, Method = PValueMethod.Exact });
        exact.PValue.Should().BeLessThan(0.01);
        new NeighbourLaw(Urn.OfRanks([n - (long)y.Sum(), (long)y.Sum()]))
            .Simulate(Extremes.AtLeast(exact.Z!.Value, 1e-10), Seeded, default).P.Value.ShouldBeNear(exact.PValue, 0.3);
    }
}

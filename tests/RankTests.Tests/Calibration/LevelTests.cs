namespace RankTests.Tests;

public class LevelTests
{
    public static IEnumerable<object[]> Cases =>
        from shape in new[] { "normal", "Cauchy", "five-point" }
        from method in new[] { PValueMethod.Exact, PValueMethod.Asymptotic, PValueMethod.MonteCarlo }
        select new object[] { shape, method };

    [Theory]
    [MemberData(nameof(Cases))]
    public void Rank_sum(string shape, PValueMethod method) => Level
        .Of(r => WilcoxonRankSum.Test(r.Draw(25, shape), r.Draw(35, shape), new() { Method = method, MonteCarlo = r.Simulation() }))
        .ShouldBeNominal();

    [Theory]
    [Trait("Category", "Long")]
    [MemberData(nameof(Cases))]
    public void Signed_rank(string shape, PValueMethod method)
    {
        foreach (ZeroMethod zeros in Enum.GetValues<ZeroMethod>())
        {
            Level.Of(r => WilcoxonSignedRank.TestPaired(r.Draw(80, shape), r.Draw(80, shape),
                new() { Method = method, Zeros = zeros, MonteCarlo = r.Simulation() }))
                .ShouldBeNominal();
        }
    }

    [Theory]
    [Trait("Category", "Long")]
    [MemberData(nameof(Cases))]
    public void Sign_test(string shape, PValueMethod method) =>
        Level.Of(r => Sign.Test(r.Draw(1000, shape), new() { Method = method, MonteCarlo = r.Simulation() })).ShouldBeNominal();

    [Theory]
    [MemberData(nameof(Cases))]
    public void Kruskal_Wallis(string shape, PValueMethod method)
    {
        int n = method == PValueMethod.Exact ? 5 : 25;
        Level.Of(r => KruskalWallis.Test([r.Draw(n - 1, shape), r.Draw(n, shape), r.Draw(n, shape)],
            new() { Method = method, MonteCarlo = r.Simulation() }))
            .ShouldBeNominal();
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Order_selection(string shape, PValueMethod method) => Level
        .Of(r => OrderSelection.Test(r.Draw(method == PValueMethod.Exact ? 8 : 40, shape),
            new() { Method = method, MonteCarlo = r.Simulation() }))
        .ShouldBeNominal();

    [Theory]
    [Trait("Category", "Long")]
    [InlineData(40, 20, "normal")]
    [InlineData(40, 4, "normal")]
    [InlineData(60, 6, "five-point")]
    [InlineData(300, 1, "normal")]
    [InlineData(300, 6, "five-point")]
    public void Order_selection_with_repeated_x(int n, int repeats, string shape) => Level
        .Of(r => OrderSelection.Test(Enumerable.Range(0, n).Select(i => i / repeats), r.Draw(n, shape),
            new() { MonteCarlo = r.Simulation() }))
        .ShouldBeNominal();
}

using MathNet.Numerics.Distributions;

namespace RankTests.Tests;

/// <summary>The promises of <see cref="ServiceTests"/> for the calls that are not plain tests.</summary>
public class ConcurrencyTests
{
    private static readonly double[] X = Draws.Run(40);
    private static readonly double[] Y = new Random(1).Draw(40, "one decimal");
    private static readonly FrequencyTable Huge = FrequencyTable.Of([1, 2, 3], [1L << 40, 5, 1L << 39]);
    private static readonly HomogeneityFit SharedFit = HomogeneityRegression.Fit(Y, X);
    private static readonly QuantileProcess SharedProcess = QuantileRegression.FitProcess(Y, X);

    private static readonly Dictionary<string, Func<double[], CancellationToken, object>> Calls = new()
    {
        ["shift"] = (y, token) => HodgesLehmann.Shift(y, Y, null, token),
        ["pseudomedian"] = (y, token) => HodgesLehmann.Pseudomedian(y, null, token),
        ["median"] = (y, token) => HodgesLehmann.Median(y, null, token),
        ["superiority"] = (y, token) => Superiority.Estimate(y, Y, null, token),
        ["tables"] = (y, token) => KruskalWallis.Test([FrequencyTable.Tally(y, token), Huge], null, token),
        ["Dunn"] = (y, token) => Dunn.Test([y, Y, X], null, token),
        ["homogeneity"] = (y, token) => Homogeneity.Test(y.Chunk(4), new() { MonteCarlo = new() { Resamples = 99 } }, token),
        ["its regression"] = (y, token) => HomogeneityRegression.Fit(y, X, new() { MonteCarlo = new() { Resamples = 99 } }, token).Result,
        ["a shared fit"] = (y, token) => SharedFit.StatisticAt([y[0]], token),
        ["rank scores"] = (y, token) => RegressionRankScore.Test(y, X, Y, null, token),
        ["one quantile"] = (y, token) => QuantileRegression.Fit(y, X, 0.3, new() { Confidence = 0.9 }, token),
        ["a shared process"] = (y, token) => SharedProcess.FitScores(null, token).Test(y, token),
        ["power"] = (y, token) => Power.RankSum(50, 60, y[0], new Normal(), null, token),
        ["simulated power"] = (y, token) => SimulatedPower.Of(random => random.NextDouble() < y[0], new() { Runs = 50 }, token),
        ["a batch"] = (y, token) => Batch.Test(y.Chunk(8), chunk => WilcoxonSignedRank.Test(chunk), null, token),
    };

    public static TheoryData<string> Names => [.. Calls.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Concurrent_calls_give_the_single_threaded_results(string name)
    {
        object Run(int i) => Calls[name](new Random(i + 2).Draw(40, "one decimal"), default);
        object[] together = [.. Enumerable.Range(0, 24).AsParallel().AsOrdered().WithDegreeOfParallelism(8).Select(Run)];

        together.Should().Equal(Enumerable.Range(0, 24).Select(Run));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_cancelled_token_stops_even_a_short_call(string name) =>
        Assert.ThrowsAny<OperationCanceledException>(() => Calls[name](new Random(2).Draw(40), new(canceled: true)));
}

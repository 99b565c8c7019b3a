namespace RankTests.Tests;

public class BatchTests
{
    private static readonly (double[] X, double[] Y)[] Metrics =
        [([1, 2, 3, 4], [5, 6, 7, 8]), ([], [1]), ([2, 2], [2]), ([1, double.NaN], [2]), ([1, 5], [2, 3])];

    [Fact]
    public void A_bad_metric_says_why_and_does_not_stop_the_rest()
    {
        BatchResult<WilcoxonRankSumResult> batch = Batch.Test(Metrics, metric => WilcoxonRankSum.Test(metric.X, metric.Y));

        batch.Items.Select(item => item.Status)
            .Should().Equal(BatchStatus.Tested, BatchStatus.Refused, BatchStatus.Constant, BatchStatus.Refused, BatchStatus.Tested);
        batch.Items.Select(item => item.Reason?[..10]).Should().Equal(null, "x is empty", "The values", "x[1] is Na", null);
        batch.Items[0].Result.Should().Be(WilcoxonRankSum.Test(Metrics[0].X, Metrics[0].Y));
        batch.AdjustPValues(PValueAdjustment.Bonferroni).Should().Equal(3 * (2.0 / 70), null, 1, null, 1);
    }

    [Theory]
    [MemberData(nameof(ConventionTests.All), MemberType = typeof(ConventionTests))]
    public void Every_test_tells_a_constant_metric(string name) =>
        Batch.Test([new double[4], [1, 5, 2, 0]], a => new Subject(name).Run(a, [.. a.Select(value => value * value)])).Items
            .Select(item => item.Status).Should().Equal(BatchStatus.Constant, BatchStatus.Tested);

    [Fact]
    public void Threads_change_nothing_and_progress_rises_to_1()
    {
        var random = new Random(1);
        double[][] metrics = [.. Enumerable.Range(0, 2000).Select(_ => random.Draw(random.Next(25), "one decimal"))];
        var reports = new List<double>();

        Batch.Test(
            metrics,
            metric => WilcoxonSignedRank.Test(metric),
            new() { MaxDegreeOfParallelism = 4, Progress = new Reporter(reports.Add) })
            .Should().Be(Batch.Test(metrics, metric => WilcoxonSignedRank.Test(metric)));
        reports.Should().BeInAscendingOrder().And.HaveCountGreaterThan(50).And.EndWith(1);
    }

    [Fact]
    public void Invalid_options_stop_the_batch_but_data_too_large_do_not()
    {
        var invalid = new SignOptions { NullShift = double.NaN };

        FluentActions.Invoking(() => Batch.Test(Metrics, metric => Sign.Test(metric.X, invalid), new() { MaxDegreeOfParallelism = 2 }))
            .Should().Throw<ArgumentException>().WithParameterName("options");
        Batch.Test([3, 500], n => Spearman.Test(Draws.Run(n), Draws.Run(n), new() { Method = PValueMethod.Exact })).Items
            .Select(item => item.Status).Should().Equal(BatchStatus.Tested, BatchStatus.Refused);
    }

    [Fact]
    public void Estimates_can_be_batched_and_a_fault_of_the_callers_is_not_hidden()
    {
        Batch.Test(Metrics, (metric, token) => HodgesLehmann.Shift(metric.X, metric.Y, null, token)).Items
            .Select(item => item.Result?.Estimate).Should().Equal(-4, null, 0, null, 0.5);
        Assert.Throws<ArgumentOutOfRangeException>(() => Batch.Test(Metrics, metric => Sign.Test(metric.X.AsSpan(20))));
    }

    [Fact]
    public void A_metric_that_is_too_small_or_large_for_a_setting_is_refused()
    {
        static void RefusesTheSecond(int[] sizes, Func<double[], object> test) =>
            Batch.Test(sizes, n => test(new Random(1).Draw(n))).Items.Select(item => item.Status)
                .Should().Equal(BatchStatus.Tested, BatchStatus.Refused);

        RefusesTheSecond([9, 3], y => NeymanSmooth.Test(y, new() { Order = 4 }));
        RefusesTheSecond([9, 3], y => CosineSmoother.Fit(y, new() { Order = 4 }));
        RefusesTheSecond([9, 1], y => BayesLackOfFit.Test(y));
        RefusesTheSecond([9, 1], y => QuantileRegression.Fit(y, Draws.Run(y.Length).Select(x => x - 1).ToArray(), 0.5));
        RefusesTheSecond([9, 9000], y => HomogeneityRegression.Fit(y, Draws.Run(y.Length), new() { Search = SlopeSearch.AllSubsets }));
    }

    [Fact]
    public void A_bug_in_the_callers_code_comes_out()
    {
        static void Propagates<TException>(Func<double[], object> test)
            where TException : Exception =>
            Assert.Throws<TException>(() => Batch.Test([Draws.Run(5)], test));

        Propagates<ArgumentNullException>(y => Sign.Test(((IEnumerable<double>)null!).Concat(y)));
        Propagates<ArgumentNullException>(y => WilcoxonRankSum.Test(y.ToList(), (List<double>)null!));
        Propagates<ArgumentException>(y => KruskalWallis.Test([y, null!]));
        Propagates<ArgumentException>(y => throw new ArgumentException("These data are too large for PValueMethod.Exact.", nameof(y)));
    }

    [Fact]
    public void A_failure_stops_the_other_threads()
    {
        int calls = 0;
        SignResult Test(int metric) =>
            Interlocked.Increment(ref calls) == 5 ? throw new InvalidOperationException() : Sign.Test(Draws.Run(2000));

        Assert.Throws<InvalidOperationException>(
            () => Batch.Test(Enumerable.Range(0, 2_000_000), Test, new() { MaxDegreeOfParallelism = 2 }));
        calls.Should().BeLessThan(1_000_000);
    }

    [Fact]
    public void Cancellation_stops_it()
    {
        using var source = new CancellationTokenSource();
        int calls = 0;
        SignResult Test(int metric)
        {
            calls++;
            source.Cancel();
            return Sign.Test([metric]);
        }

        FluentActions.Invoking(() => Batch.Test(Enumerable.Range(0, 99), Test, null, source.Token))
            .Should().Throw<OperationCanceledException>();
        calls.Should().Be(1);
    }
}

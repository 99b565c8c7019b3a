using System.Globalization;

namespace RankTests.Tests;

/// <summary>What a service relies on, for every test.</summary>
public class ServiceTests
{
    private static long seed = 1000;

    // A fresh seed each time, so that no simulation comes from the cache.
    private static SignOptions Simulated =>
        new() { Method = PValueMethod.MonteCarlo, MonteCarlo = new() { Resamples = 200_000, Seed = Interlocked.Increment(ref seed) } };

    public static TheoryData<string> All => [.. Subject.All];

    [Theory]
    [MemberData(nameof(All))]
    public void Inputs_are_never_modified(string name)
    {
        (double[] a, double[] b) = (new Random(1).Draw(60), new Random(2).Draw(60));
        new Subject(name).Run(a, b, new() { NullShift = 0.5 });
        a.Should().Equal(new Random(1).Draw(60));
        b.Should().Equal(new Random(2).Draw(60));
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Concurrent_calls_give_the_single_threaded_results(string name)
    {
        var few = new MonteCarloOptions { Resamples = 99 };
        double[] Sample(int seed, int size) =>
            [.. new Random(seed).Draw(size, "five-point").Select(value => name == "log-rank" ? value + 3 : value)];
        TestResult Run(int i) => new Subject(name).Run(
            Sample(i, 2 + (i % 3)),
            Sample(-i - 1000, 2 + (i % 3)),
            new() { Method = new Subject(name).Has((PValueMethod)(i % 4)) ? (PValueMethod)(i % 4) : default, MonteCarlo = few });
        TestResult[] together = [.. Enumerable.Range(0, 400).AsParallel().AsOrdered().WithDegreeOfParallelism(8).Select(Run)];
        together.Should().Equal(Enumerable.Range(0, 400).Select(Run));
    }

    [Theory]
    [MemberData(nameof(All))]
    public void More_threads_give_the_same_result_and_the_default_is_one(string name)
    {
        (double[] a, double[] b) = (new Random(1).Draw(8), new Random(2).Draw(8));
        var threads = new HashSet<int>();
        SignOptions options = Simulated;
        TestResult alone = new Subject(name)
            .Run(a, b, options with { Progress = new Reporter(_ => threads.Add(Environment.CurrentManagedThreadId)) });
        threads.Should().Equal(Environment.CurrentManagedThreadId);
        NullCache.Shared.Clear();
        new Subject(name).Run(a, b, options with { MonteCarlo = options.MonteCarlo! with { MaxDegreeOfParallelism = 4 } })
            .Should().Be(alone);
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Progress_rises_to_1(string name)
    {
        var reports = new List<double>();
        new Subject(name).Run(Draws.Run(8), Draws.Run(8, 0.5), Simulated with { Progress = new Reporter(reports.Add) });
        reports.Should().HaveCountGreaterThan(2).And.BeInAscendingOrder().And.OnlyHaveUniqueItems().And.EndWith(1)
            .And.OnlyContain(done => done > 0);
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Work_stops_at_the_report_that_cancels_it(string name)
    {
        // These sizes and ties occur in no other test, so the exact distribution is not in the cache.
        int n = Subject.WithLimitLaw.Except(Subject.Series).Contains(name) ? 41 : 5;
        (double[] a, double[] b) = ([.. Draws.Run(n - 3), -7, -7, -7], [.. Draws.Run(n - 2, -20, -2), 77, 77]);
        SignOptions[] settings =
        [
            Simulated,
            Simulated with { MonteCarlo = Simulated.MonteCarlo! with { MaxDegreeOfParallelism = 2 } },
            .. name is "sign" or "sign, paired" || new Subject(name).IsRegression
                ? []
                : new SignOptions[] { new() { Method = PValueMethod.Exact } },
        ];
        foreach (SignOptions options in settings)
        {
            using var source = new CancellationTokenSource();
            int reports = 0;
            var progress = new Reporter(_ =>
            {
                reports++;
                source.Cancel();
            });
            NullCache.Shared.Clear();
            new Subject(name).Invoking(s => s.Run(a, b, options with { Progress = progress }, source.Token))
                .Should().ThrowExactly<OperationCanceledException>();
            reports.Should().Be(1);
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public void A_cancelled_token_stops_even_a_short_call(string name) =>
        new Subject(name).Invoking(s => s.Run([1.0, 3], [2.0, 4], null, new(canceled: true))).Should().Throw<OperationCanceledException>();

    [Fact]
    public void Cancellation_stops_an_endless_sequence()
    {
        using var source = new CancellationTokenSource();
        IEnumerable<double> endless = Enumerable.InfiniteSequence(0.0, 1).Select(value =>
        {
            source.Cancel();
            return value;
        });
        Assert.Throws<OperationCanceledException>(() => Sign.Test(endless, null, source.Token));
        Assert.Throws<OperationCanceledException>(() => KruskalWallis.Test([endless, endless], null, source.Token));
    }

    [Fact]
    public void The_cache_stays_within_its_capacity()
    {
        var cache = new NullCache(capacity: 100_000);
        ILaw Law(Type kind, int n) => cache.Law(new(kind, [n], []), n, (size, at) => new SignedRankDistribution(size).Law(at), default);
        ILaw first = Law(typeof(SignedRankDistribution), 1);
        Law(typeof(SignDistribution), 1).Should().NotBeSameAs(first);
        for (int n = 2; n <= 120; n++)
        {
            ILaw distribution = Law(typeof(SignedRankDistribution), n);
            cache.Bytes.Should().BeLessThanOrEqualTo(100_000);
            if (n <= 60)
            {
                Law(typeof(SignedRankDistribution), n).Should().BeSameAs(distribution);
            }
        }

        Law(typeof(SignedRankDistribution), 1).Should().NotBeSameAs(first);
    }

    [Fact]
    public void Results_print_one_line_in_every_culture()
    {
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = commas;
        try
        {
            WilcoxonRankSum.Test([1, 2, double.NaN], [2, 4, 5], new() { NaNPolicy = NaNPolicy.Omit, Alternative = Alternative.Less })
                .ToString().Should().Be("Wilcoxon rank sum: U = 0.5, n = 2 v 3, 1 omitted, p = 0.2 (less, exact)");
            WilcoxonSignedRank.Test([1, -1, 0, 2]).ToString()
                .Should().Be("Wilcoxon signed rank: V = 4.5, n = 4, zeros = 1, p = 0.75 (two-sided, exact)");
            Sign.Test(Draws.Run(2001)).ToString().Should().Be("Sign: S = 2001, n = 2001, zeros = 0, p = 8.71e-603 (two-sided, exact)");
            KruskalWallis.Test([[1, 2], [3, 4]]).ToString().Should().Be("Kruskal-Wallis: H = 2.4, df = 1, n = 4, p = 0.3333 (exact)");
            OrderSelection.Test([1, 2], new() { Method = PValueMethod.MonteCarlo })
                .ToString().Should().Be("Order selection: statistic = 1.5, order = 1, n = 2, p = 1 (Monte Carlo, 9999 resamples)");
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}

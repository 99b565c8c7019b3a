using CsCheck;

namespace RankTests.Tests;

public class PermutationTests
{
    private static Gen<PermutationOptions> AnyOptions =>
        Gen.Select(
            Gen.Enum<Alternative>(),
            Gen.Enum<TwoSidedRule>(),
            (way, rule) => new PermutationOptions { Alternative = way, TwoSidedRule = rule });

    [Fact]
    public void The_example_of_Hendersons_notes()
    {
        var result = Permutation.Test([0.6, -0.8, -0.6, -0.9, 0.3], [-1.3, 0.2, 0.7, -1.4, -0.4], new() { KeepNullSample = true });
        result.Statistic.ShouldBeNear(0.16);
        result.PValue.ShouldBeNear(192.0 / 252);
        (result.Method, result.NullSample.Count).Should().Be((PValueMethod.Exact, 252));
    }

    // The expected values come from whole numbers, and the library gets them as tenths on top of a large offset.
    [Fact]
    public void Means_of_decimals_match_every_split_and_every_swap() => Gen.Select(Property.Rows(1, 5), AnyOptions).Holds(c =>
    {
        ((double[] x, double[] y), PermutationOptions options) = c;
        static IEnumerable<double> Typed(double[] tenths) => tenths.Select(value => (1e9 + value) / 10);
        double[] splits =
            [.. Naive.Splits([.. x, .. y]).Where(s => s.Chosen.Length == x.Length).Select(s => s.Chosen.Sum() - s.Others.Sum())];
        double[] swaps = [.. Naive.Splits([.. x.Zip(y, (a, b) => a - b)]).Select(s => s.Chosen.Sum() - s.Others.Sum())];
        ShouldMatch(Permutation.Test(Typed(x), Typed(y), options), splits, x.Sum() - y.Sum(), options);
        ShouldMatch(Permutation.TestPaired(Typed(x), Typed(y), options), swaps, x.Sum() - y.Sum(), options);
    });

    [Fact]
    public void A_statistic_of_the_callers_matches_every_arrangement() => Gen.Select(Property.Rows(5, 5), AnyOptions).Holds(c =>
    {
        ((double[] x, double[] y), PermutationOptions options) = c;
        static double Gaps(ReadOnlySpan<double> a, ReadOnlySpan<double> b) =>
            a.ToArray().Zip(b.ToArray(), (p, q) => Math.Max(p - q, 0) + (p * q)).Sum();
        static double Top(ReadOnlySpan<double> values, ReadOnlySpan<int> sizes) =>
            values[..sizes[0]].ToArray().Max() - values[^sizes[2]..].ToArray().Min();

        ShouldMatch(
            Permutation.TestAssociation(x, y, Gaps, options),
            [.. Naive.Permutations(y).Select(p => Gaps(x, p))],
            Gaps(x, y),
            options);
        ShouldMatch(
            Permutation.TestGroups([x[..2], x[2..3], x[3..]], Top, options),
            [.. Naive.Permutations(x).Select(p => Top(p, [2, 1, 2]))],
            Top(x, [2, 1, 2]),
            options);
        double Swapped(int mask) =>
            Gaps([.. x.Select((v, i) => ((mask >> i) & 1) == 1 ? y[i] : v)], [.. y.Select((v, i) => ((mask >> i) & 1) == 1 ? x[i] : v)]);
        ShouldMatch(Permutation.TestPaired(x, y, Gaps, options), [.. Enumerable.Range(0, 32).Select(Swapped)], Gaps(x, y), options);
    });

    [Fact]
    public void Auto_enumerates_when_that_is_no_more_work_than_the_resamples()
    {
        (double[] x, double[] y) = (new Random(1).Draw(5), new Random(2).Draw(5));
        Permutation.Test(x, y, new() { MonteCarlo = new() { Resamples = 252 } }).Method.Should().Be(PValueMethod.Exact);
        Permutation.Test(x, y, new() { MonteCarlo = new() { Resamples = 251 }, KeepNullSample = true })
            .Should().Match<PermutationResult>(result => result.Method == PValueMethod.MonteCarlo && result.NullSample.Count == 251);
    }

    [Fact]
    public void A_simulation_depends_on_neither_threads_nor_row_order_nor_omitted_values()
    {
        (double[] x, double[] y) = (new Random(1).Draw(9), new Random(2).Draw(9));
        var options =
            new PermutationOptions { NaNPolicy = NaNPolicy.Omit, MonteCarlo = new() { Resamples = 39_999 }, KeepNullSample = true };
        PermutationResult result = Permutation.Test(x, y, options);
        result.PValue.Should().BeApproximately(
            Permutation.Test(x, y, new() { Method = PValueMethod.Exact }).PValue,
            4 * result.MonteCarlo!.StandardError);
        Permutation.Test(
            [double.NaN, .. x.Reverse()],
            y,
            options with { MonteCarlo = options.MonteCarlo with { MaxDegreeOfParallelism = 3 } })
            .Should().Be(result with { Omitted = 1 });
    }

    [Fact]
    public void Groups_look_at_large_values_by_default() =>
        Permutation.TestGroups([[1, 2], [3, 4]], (values, _) => values[2] + values[3]).PValue.ShouldBeNear(1.0 / 6);

    [Fact]
    public void Bad_input_is_named()
    {
        double[] x = [1, 2, 3];
        (string Parameter, Func<object> Call)[] calls =
        [
            ("statistic", () => Permutation.Test(x, x, (_, _) => double.NaN)),
            ("statistic", () => Permutation.Test(x, [4, 5], (a, _) => Math.Sqrt(6 - a.ToArray().Sum()))),
            ("y", () => Permutation.Test(x, [1 / 0.0])),
            ("y", () => Permutation.TestPaired(x, [1, 2])),
            ("x", () => Permutation.Test([], x)),
            ("options", () => Permutation.Test(x, x, new() { Method = PValueMethod.Asymptotic })),
            ("options", () => Permutation.Test(Draws.Run(30), Draws.Run(30), new() { Method = PValueMethod.Exact })),
        ];
        Assert.All(calls, call => call.Call.Should().Throw<ArgumentException>().WithParameterName(call.Parameter));
        Assert.Throws<OperationCanceledException>(() => Permutation.Test(x, x, cancellationToken: new(canceled: true)));
    }

    private static void ShouldMatch(PermutationResult result, double[] all, double observed, PermutationOptions options) =>
        result.PValue.ShouldBeNear(Naive.PValue(all, observed, options.Alternative!.Value, options.TwoSidedRule));
}

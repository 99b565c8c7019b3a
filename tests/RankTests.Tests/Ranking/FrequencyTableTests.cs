using System.Numerics;
using CsCheck;
using MathNet.Numerics.Distributions;

namespace RankTests.Tests;

public class FrequencyTableTests
{
    private static readonly MonteCarloOptions Few = new() { Resamples = 49 };

    private static Gen<PValueMethod> Methods => Property.OneOf(PValueMethod.Auto, PValueMethod.Asymptotic, PValueMethod.MonteCarlo);

    private static Gen<(double[] Sample, FrequencyTable Table)> Samples(int scale) =>
        Gen.Select(Property.Sample(2, 6), Gen.Int[0, 3].Array[6]).Select((values, counts) =>
        {
            (double Value, long Count)[] rows =
                [(values[0], 2), (double.NaN, counts[0]), .. values.Select((v, i) => (v / 10, (long)counts[i] * scale))];
            return (rows.SelectMany(row => Enumerable.Repeat(row.Value, (int)row.Count)).ToArray(), FrequencyTable.Of(rows));
        });

    [Fact]
    public void Rows_are_sorted_and_added_up()
    {
        var table = FrequencyTable.Of([3, -0.0, double.NaN, 3, 1 / 0.0, 0, 7], [2, 1, 5, 1L << 40, 1, 1, 0]);
        FrequencyTable merged = FrequencyTable.Merge([table, FrequencyTable.Tally([double.NaN, 3, -1]), FrequencyTable.Of([], [])]);

        merged.Values.Should().Equal(-1, 0, 3, 1 / 0.0);
        merged.Counts.Should().Equal(1, 2, (1L << 40) + 3, 1);
        (merged.Total, merged.Missing).Should().Be(((1L << 40) + 7, 6));
    }

    [Fact]
    public void Counts_come_in_any_shape()
    {
        int[] sample = [5, 2, 5];
        FrequencyTable[] tables =
        [
            FrequencyTable.Tally(sample),
            FrequencyTable.Tally(sample.Select(value => (decimal?)value)),
            FrequencyTable.Of(sample.CountBy(value => value)),
            FrequencyTable.Of(sample.GroupBy(value => value).Select(group => (group.Key, group.Count()))),
            FrequencyTable.Of(new Dictionary<double, long> { [5] = 2, [2] = 1 }),
            FrequencyTable.Of(sample.ToList(), [1, 1, 1]),
        ];

        tables.Should().AllBeEquivalentTo(FrequencyTable.Of([2, 5], [1, 2])).And.NotContain(FrequencyTable.Of([2, 5], [2, 1]));
    }

    [Theory]
    [InlineData(1, 100)]
    [InlineData(30_000, 6)]
    [Trait("Category", "Long")]
    public void Every_result_is_that_of_the_expanded_data(int scale, int cases) =>
        Gen.Select(Samples(scale).Array[3], Methods, Gen.Enum<Alternative>(), Gen.Bool).Holds(
            c =>
            {
                (double[][] s, FrequencyTable[] t) = ([.. c.Item1.Select(both => both.Sample)], [.. c.Item1.Select(both => both.Table)]);
                var settings = new SignOptions
                {
                    Method = c.Item2,
                    Alternative = c.Item3,
                    NullShift = c.Item4 ? 0.1 : 0,
                    NaNPolicy = NaNPolicy.Omit,
                    MonteCarlo = Few,
                };
                var signed = Subject.As<WilcoxonSignedRankOptions>(settings)! with { Zeros = c.Item4 ? ZeroMethod.Drop : ZeroMethod.Pratt };
                var estimate = new HodgesLehmannOptions { NaNPolicy = NaNPolicy.Omit };

                WilcoxonRankSum.Test(t[0], t[1], Subject.As<WilcoxonRankSumOptions>(settings))
                    .Should().Be(WilcoxonRankSum.Test(s[0], s[1], Subject.As<WilcoxonRankSumOptions>(settings)));
                WilcoxonSignedRank.Test(t[0], signed).Should().Be(WilcoxonSignedRank.Test(s[0], signed));
                Sign.Test(t[0], settings).Should().Be(Sign.Test(s[0], settings));
                KruskalWallis.Test(t, Subject.As<KruskalWallisOptions>(settings))
                    .Should().Be(KruskalWallis.Test(s, Subject.As<KruskalWallisOptions>(settings)));
                HodgesLehmann.PairwiseShifts(t, estimate).Should().Be(HodgesLehmann.PairwiseShifts(s, estimate));

                // Long tables are simulated from another stream in these two.
                settings = scale > 1 && c.Item2 == PValueMethod.MonteCarlo ? settings with { Method = PValueMethod.Auto } : settings;
                ShouldBeClose(Dunn.Test(t, Subject.As<DunnOptions>(settings)), Dunn.Test(s, Subject.As<DunnOptions>(settings)));
                ShouldBeClose(
                    BrunnerMunzel.Test(t[0], t[1], Subject.As<BrunnerMunzelOptions>(settings)),
                    BrunnerMunzel.Test(s[0], s[1], Subject.As<BrunnerMunzelOptions>(settings)));
            },
            cases);

    [Fact]
    public void Totals_of_a_trillion_match_whole_number_arithmetic()
    {
        long[] a = [200_000_311_000, 300_000_007_001, 499_999_100_003];
        long[] b = [199_999_500_000, 300_000_100_009, 500_000_600_000];
        (FrequencyTable x, FrequencyTable y) = (FrequencyTable.Of([1, 2, 3], a), FrequencyTable.Of([1, 2, 3], b));
        (BigInteger m, BigInteger n, BigInteger total) = (a.Sum(), b.Sum(), a.Sum() + b.Sum());
        BigInteger Sum(Func<int, BigInteger> term) => term(0) + term(1) + term(2);
        BigInteger wins = Sum(i => Sum(j => Math.Sign(i - j) * (BigInteger)a[i] * b[j]));
        BigInteger cubes = BigInteger.Pow(total, 3) - Sum(i => BigInteger.Pow(a[i] + b[i], 3));
        double z = (double)wins / 2 / Math.Sqrt((double)(m * n * cubes) / (double)(12 * total * (total - 1)));

        WilcoxonRankSum.Test(x, y).Z.ShouldBeNear(z, 1e-14);
        WilcoxonRankSum.Test(x, y, new() { ContinuityCorrection = false }).PValue.ShouldBeNear(2 * Normal.CDF(0, 1, -Math.Abs(z)), 1e-13);
        KruskalWallis.Test([x, y]).Statistic.ShouldBeNear(z * z, 1e-14);
        Dunn.TestAgainst(new Dictionary<string, FrequencyTable> { ["old"] = y, ["new"] = x }, "old")
            .Comparisons[0].Statistic.ShouldBeNear(z, 1e-14);

        // Twice each placement, whose variances make the Brunner-Munzel statistic.
        double Part(long[] own, long[] other, BigInteger size)
        {
            BigInteger Placement(int i) => (2 * other.Take(i).Sum()) + other[i];
            BigInteger sum = Sum(i => own[i] * Placement(i));
            return (double)((size * Sum(i => own[i] * Placement(i) * Placement(i))) - (sum * sum)) / (double)(size - 1);
        }

        BrunnerMunzel.Test(x, y).Statistic.ShouldBeNear((double)wins / Math.Sqrt(Part(a, b, m) + Part(b, a, n)), 1e-13);

        var signed = FrequencyTable.Of([1, 2, 3, -1, -2, -3], [.. a, .. b]);
        BigInteger Rank(int i) => (2 * (a.Take(i).Sum() + b.Take(i).Sum())) + a[i] + b[i] + 1;
        WilcoxonSignedRank.Test(signed).Z
            .ShouldBeNear(
                (double)Sum(i => (a[i] - b[i]) * Rank(i)) / Math.Sqrt((double)Sum(i => (a[i] + b[i]) * Rank(i) * Rank(i))),
                1e-14);
        Sign.Test(signed).PValue.ShouldBeNear(2 * Normal.CDF(0, 1, -((double)BigInteger.Abs(m - n) - 1) / Math.Sqrt((double)total)), 1e-10);
    }

    [Fact]
    public void Estimates_of_huge_tables_find_the_right_step()
    {
        // The lower value falls short of a half by 0.9 standard errors in the one table, and by 2.1 in the other.
        var near = FrequencyTable.Of([10, 20], [499_999_550_000, 500_000_450_000]);
        var clear = FrequencyTable.Of([10, 20], [499_998_950_000, 500_001_050_000]);
        static (double, double?, double?) Ends(HodgesLehmannResult result) =>
            (result.Estimate, result.Interval.Lower, result.Interval.Upper);

        Ends(HodgesLehmann.Median(near)).Should().Be((20, 10, 20));
        Ends(HodgesLehmann.Median(clear)).Should().Be((20, 20, 20));
        Ends(HodgesLehmann.Pseudomedian(near)).Should().Be((15, 15, 15));
        Ends(HodgesLehmann.Shift(near, FrequencyTable.Of([3], [1L << 40]))).Should().Be((17, 7, 17));
        Ends(HodgesLehmann.Shift(clear, FrequencyTable.Of([3], [1L << 40]))).Should().Be((17, 17, 17));
    }

    // With so few errors in the small table, their count there is binomial, near enough. The normal law is off by many decades.
    [Theory]
    [InlineData(10_000_000_000, 2, 1_990_000_000_000, 16)]
    [InlineData(999, 1, 1_000_000_000, 30_000)]
    public void Rare_values_in_huge_tables_are_counted_or_simulated_by_counts(long fine, int errors, long otherFine, int otherErrors)
    {
        var x = FrequencyTable.Of([0, 1], [fine, errors]);
        var y = FrequencyTable.Of([0, 1], [otherFine, otherErrors]);
        double expected = 1 - Binomial.CDF((double)x.Total / (x.Total + y.Total), errors + otherErrors, errors - 1);
        var options = new SignOptions { Alternative = Alternative.Greater, MonteCarlo = new() { Resamples = 49_999 } };
        TestResult[] Results(SignOptions settings) =>
        [
            WilcoxonRankSum.Test(x, y, Subject.As<WilcoxonRankSumOptions>(settings)),
            KruskalWallis.Test([x, y], Subject.As<KruskalWallisOptions>(settings)),
            Dunn.Test([x, y], Subject.As<DunnOptions>(settings)).Comparisons[0],
        ];

        Assert.All(Results(options), result => result.PValue.ShouldBeNear(expected, 1e-4));
        Assert.All(
            Results(options with { Method = PValueMethod.MonteCarlo }),
            result => result.PValue.Should().BeApproximately(expected, 4 * result.MonteCarlo!.StandardError));
    }

    [Theory]
    [InlineData(1_000_000_000_000)]
    [InlineData(100_000_000_000_000)]
    public void A_simulation_keeps_every_rank_of_a_huge_table(long total)
    {
        static void ShouldEstimate(TestResult result, double p) =>
            result.PValue.Should().BeApproximately(p, 4 * result.MonteCarlo!.StandardError);
        var few = FrequencyTable.Of([0, 1], [4, 1]);
        var many = FrequencyTable.Of([0, 1], [total - (total / 100), total / 100]);
        var simulated = new WilcoxonRankSumOptions { Method = PValueMethod.MonteCarlo };
        ShouldEstimate(WilcoxonRankSum.Test(many, few, simulated), 2 * (1 - Math.Pow(0.99, 5)));
        WilcoxonRankSum.Test(many, few).PValue.ShouldBeNear(2 * (1 - Math.Pow(0.99, 5)), 1e-9);

        // The first table, a hundredth of all, has the largest of five rare values. Only that one, or any two, do as well.
        var top = FrequencyTable.Of([0, 5], [total / 100, 1]);
        var rest = FrequencyTable.Of([0, 1, 2, 3, 4], [total - (total / 100), 1, 1, 1, 1]);
        double p = (0.01 * Math.Pow(0.99, 4)) + 1 - Binomial.CDF(0.01, 5, 1);
        ShouldEstimate(WilcoxonRankSum.Test(top, rest, simulated with { Alternative = Alternative.Greater }), p);
        WilcoxonRankSum.Test(top, rest, new() { Alternative = Alternative.Greater }).PValue.ShouldBeNear(p, 1e-6);
        Dunn.Test([top, rest], new() { Alternative = Alternative.Greater }).Comparisons[0].PValue.ShouldBeNear(p, 1e-6);
        KruskalWallis.Test([top, rest]).PValue.ShouldBeNear(p, 1e-6);
    }

    [Fact]
    public void Floats_keep_the_decimals_typed() => FrequencyTable.Tally([0.1f, 22.3f]).Values.Should().Equal(0.1, 22.3);

    [Theory]
    [InlineData(2_000_000)]
    [InlineData(100_000_000_000)]
    public void Simulation_by_counts_agrees_with_the_limit_law(long unit)
    {
        long more = unit + (long)(2 * Math.Sqrt(unit));
        (FrequencyTable x, FrequencyTable y) = (
            FrequencyTable.Of([-2, -1, 1, 2], [unit, unit, unit, more]),
            FrequencyTable.Of([-2, -1, 1, 2], [more, unit, unit, unit]));
        Func<SignOptions, TestResult>[] tests =
        [
            o => WilcoxonRankSum.Test(x, y, Subject.As<WilcoxonRankSumOptions>(o)),
            o => WilcoxonSignedRank.Test(x, Subject.As<WilcoxonSignedRankOptions>(o)),
            o => Sign.Test(x, o),
            o => KruskalWallis.Test([x, y, x], Subject.As<KruskalWallisOptions>(o)),
            o => Dunn.Test([x, y, x], Subject.As<DunnOptions>(o)).Comparisons[0],
            o => BrunnerMunzel.Test(x, y, Subject.As<BrunnerMunzelOptions>(o)),
        ];

        Assert.All(tests, test =>
        {
            TestResult simulated = test(new() { Method = PValueMethod.MonteCarlo, MonteCarlo = new() { Resamples = 3999 } });
            simulated.PValue.Should().BeApproximately(
                test(new() { Method = PValueMethod.Asymptotic }).PValue,
                4 * simulated.MonteCarlo!.StandardError);
        });
    }

    [Theory]
    [InlineData(20, 7, 12)]
    [InlineData(5, 4, 4)]
    [InlineData(1000, 9, 400)]
    [InlineData(100_000, 4, 30_000)]
    public void Counts_are_drawn_with_their_probabilities(int all, int marked, int drawn)
    {
        var random = new RandomStream(1, 0);
        long[] draws = [.. Enumerable.Range(0, 50_000).Select(_ => LogConcaveDraws.Marked(all, marked, drawn, ref random))];

        Assert.All(Enumerable.Range(0, Math.Min(marked, drawn) + 1), k =>
        {
            double p = Math.Exp(Hypergeometric.PMFLn(all, marked, drawn, k));
            draws.Average(draw => draw == k ? 1 : 0).Should().BeApproximately(p, 4 * Math.Sqrt(p * (1 - p) / draws.Length));
        });
    }

    [Fact]
    public void Bad_tables_are_refused()
    {
        static void Refuses(Action call, string parameter, string message) =>
            call.Should().Throw<ArgumentException>().WithParameterName(parameter).WithMessage(message);
        var huge = FrequencyTable.Of([1, 2], [600_000_000_000_000, 1]);

        Refuses(() => FrequencyTable.Of([1, 2], [1, -1]), "counts", "counts[1] is a negative*");
        Refuses(() => FrequencyTable.Of([1, 2], [long.MaxValue, long.MaxValue]), "counts", "*over 10^15*");
        Refuses(() => FrequencyTable.Merge([huge, huge]), "tables", "*over 10^15*");
        Refuses(() => WilcoxonRankSum.Test(huge, FrequencyTable.Of([1], [0])), "y", "y is empty*");
        Refuses(() => KruskalWallis.Test([huge, FrequencyTable.Tally([1, double.NaN])]), "groups", "*groups[1] is NaN*");
        var varied = FrequencyTable.Of([1, 2, 3], [1L << 40, 1L << 40, 1L << 40]);
        Refuses(() => WilcoxonRankSum.Test(varied, varied, new() { Method = PValueMethod.Exact }), "options", "*too large*");
    }

    // The expanded data leave rounding where a z or a log p-value is exactly 0.
    private static double Rounded(double value) => Math.Abs(value) is > 1e-15 and < 1e-12 ? 1e-12 : 1e-9 * Math.Abs(value);

    private static void ShouldBeClose<T>(T actual, T expected) => actual.Should().BeEquivalentTo(expected, members => members
        .ComparingRecordsByMembers()
        .Using<double>(both => both.Subject.Should().BeApproximately(both.Expectation, Rounded(both.Expectation)))
        .WhenTypeIs<double>());
}

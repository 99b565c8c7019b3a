using CsCheck;

namespace RankTests.Tests;

/// <summary>The signed-rank and sign tests.</summary>
public class PairedTests
{
    private const double Infinity = double.PositiveInfinity;

    [Fact]
    public void Signed_rank_matches_every_sign_pattern() =>
        Gen.Select(Property.Sample(1, 9), Gen.Enum<Alternative>(), Gen.Enum<TwoSidedRule>(), Gen.Enum<ZeroMethod>()).Holds(c =>
    {
        (double[] differences, Alternative alternative, TwoSidedRule rule, ZeroMethod zeros) = c;
        double V(IEnumerable<double> values) => Naive.V(values, zeros == ZeroMethod.Pratt);
        double[] all = [.. SignPatterns(differences).Select(V)];
        (double positive, double negative) = (V(differences), V(differences.Select(d => -d)));
        bool informed = positive + negative > 0;

        var result = WilcoxonSignedRank.Test(differences, new() { Alternative = alternative, TwoSidedRule = rule, Zeros = zeros });
        result.Statistic.Should().Be(positive);
        result.SignedRankSum.Should().Be(positive - negative);
        result.PValue.ShouldBeNear(Naive.PValue(all, positive, alternative, rule));
        result.Z.Should().BeApproximately(informed ? Standardised(positive, all) : null, 1e-12);
        result.RankBiserialCorrelation.Should().BeApproximately(informed ? (positive - negative) / (positive + negative) : null, 1e-15);
        (result.Zeros, result.Size).Should().Be((differences.Count(d => d == 0), differences.Length));
    });

    [Fact]
    public void Sign_matches_every_sign_pattern() =>
        Gen.Select(Property.Sample(1, 9), Gen.Enum<Alternative>(), Gen.Enum<TwoSidedRule>()).Holds(c =>
    {
        (double[] differences, Alternative alternative, TwoSidedRule rule) = c;
        double[] all = [.. SignPatterns(differences).Select(pattern => (double)pattern.Count(d => d > 0))];
        (double positive, int signs) = (differences.Count(d => d > 0), differences.Count(d => d != 0));

        SignResult result = Sign.Test(differences, new() { Alternative = alternative, TwoSidedRule = rule });
        result.Statistic.Should().Be(positive);
        result.PValue.ShouldBeNear(Naive.PValue(all, positive, alternative, rule));
        result.Z.Should().BeApproximately(signs > 0 ? Standardised(positive, all) : null, 1e-12);
        result.ProbabilityOfSuperiority.Should().Be(signs > 0 ? positive / signs : null);
        (result.Zeros, result.Size).Should().Be((differences.Length - signs, differences.Length));
    });

    [Fact]
    public void Pairs_of_any_number_type_give_the_result_of_their_decimals() =>
        Gen.Select(Gen.Int[900, 915], Gen.Int[900, 915]).Array[1, 25].Select(Gen.Int[-3, 3]).Holds(c =>
        {
            int[] x = [.. c.Item1.Select(pair => pair.Item1)];
            int[] y = [.. c.Item1.Select(pair => pair.Item2)];
            double[] tenths = [.. x.Zip(y, (a, b) => a - b - c.Item2)];

            Agree(value => value / 10.0, c.Item2 / 10.0);
            Agree(value => value / 10f, c.Item2 / 10.0);
            Agree(value => (double?)(value / 10.0), c.Item2 / 10.0);
            Agree(value => 1e20m + (value / 10m), c.Item2 / 10.0);
            Agree(value => long.MaxValue - 1000 + value, c.Item2);
            Agree(value => (uint)value, c.Item2);
            Agree(value => (nint)value, c.Item2);
            Agree(value => value, c.Item2);

            void Agree<T>(Func<int, T> convert, double shift)
            {
                WilcoxonSignedRank.TestPaired(x.Select(convert), y.Select(convert), new() { NullShift = shift })
                    .Should().Be(WilcoxonSignedRank.Test(tenths));
                Sign.TestPaired(x.Select(convert), y.Select(convert), new() { NullShift = shift }).Should().Be(Sign.Test(tenths));
            }
        });

    [Fact]
    public void One_sample_is_shifted_in_decimal()
    {
        WilcoxonSignedRank.Test([22.4, 21.8, 22.1, 22.2], new() { NullShift = 22.1 }).Should().Be(WilcoxonSignedRank.Test([3.0, -3, 0, 1]));
        Sign.Test([22.4m, 21.8m, 22.1m, 22.2m], new() { NullShift = 22.1 }).Should().Be(Sign.Test([3.0, -3, 0, 1]));
    }

    [Fact]
    public void Floats_too_long_to_have_been_typed_subtract_in_binary()
    {
        float[] x = [.. Enumerable.Range(0, 8).Select(i => 100 + (i * 3 / 256f))];
        double[] signs = [1, -1, -1, 1, -1, -1, 1, -1];
        WilcoxonSignedRank.TestPaired(x, x.Zip(signs, (value, sign) => value - (float)(sign / 256)))
            .Should().Be(WilcoxonSignedRank.Test(signs));
        Sign.Test([1073741824f], new() { NullShift = 1073741824 }).Zeros.Should().Be(1);
    }

    [Fact]
    public void Differences_handed_in_are_compared_exactly() => WilcoxonSignedRank.Test([0.1 + 0.2, -0.3]).Statistic.Should().Be(2);

    [Fact]
    public void An_ordinal_scale_has_signs_but_no_magnitudes()
    {
        DayOfWeek[] x = [DayOfWeek.Friday, DayOfWeek.Monday, DayOfWeek.Monday];
        DayOfWeek[] y = [DayOfWeek.Monday, DayOfWeek.Monday, DayOfWeek.Sunday];
        Sign.TestPaired(x, y).Should().Be(Sign.Test([1.0, 0, 1]));
        FluentActions.Invoking(() => WilcoxonSignedRank.TestPaired(x, y))
            .Should().Throw<ArgumentException>().WithMessage("*Sign.TestPaired*");
    }

    [Fact]
    public void Equal_infinities_tie_in_order_but_have_no_difference()
    {
        Sign.TestPaired([Infinity, Infinity], [Infinity, 0]).Should().Be(Sign.Test([0, 1.0]));
        FluentActions.Invoking(() => WilcoxonSignedRank.TestPaired([1, Infinity], [0, Infinity]))
            .Should().Throw<ArgumentException>().WithMessage("x[1] and y[1] are the same infinity*");
    }

    [Fact]
    public void An_overflow_keeps_its_sign_but_has_no_rank()
    {
        Sign.TestPaired([1.7e308], [-1.7e308], new() { NullShift = 1 }).Statistic.Should().Be(1);
        FluentActions.Invoking(() => WilcoxonSignedRank.TestPaired([1.7e308], [-1.7e308]))
            .Should().Throw<ArgumentException>().WithMessage("*overflows*");
        FluentActions.Invoking(() => WilcoxonSignedRank.Test([1.7e308], new() { NullShift = -1e308 }))
            .Should().Throw<ArgumentException>().WithMessage("*overflows*");
        FluentActions.Invoking(() => WilcoxonSignedRank.TestPaired([decimal.MaxValue], [-1m]))
            .Should().Throw<ArgumentException>().WithMessage("*overflows*");
    }

    [Fact]
    public void Monte_Carlo_follows_Pratts_rule()
    {
        double[] differences = [0, 0, 0, 0, 0, 0, 1, 1, 1, 2, 2, -5, 3, -4];
        var options = new WilcoxonSignedRankOptions { Zeros = ZeroMethod.Pratt };
        var simulated = WilcoxonSignedRank.Test(differences, options with { Method = PValueMethod.MonteCarlo });
        simulated.PValue.Should().BeApproximately(
            WilcoxonSignedRank.Test(differences, options).PValue,
            4 * simulated.MonteCarlo!.StandardError);
    }

    private static IEnumerable<double[]> SignPatterns(double[] values) =>
        Naive.Splits(values).Select(split => (double[])[.. split.Chosen, .. split.Others.Select(value => -value)]);

    private static double Standardised(double value, double[] all) =>
        (value - all.Average()) / Math.Sqrt(all.Average(t => t * t) - Math.Pow(all.Average(), 2));
}

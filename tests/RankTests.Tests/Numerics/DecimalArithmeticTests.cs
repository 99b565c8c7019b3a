using System.Globalization;
using CsCheck;

namespace RankTests.Tests;

public class DecimalArithmeticTests
{
    private static Gen<long> Digits =>
        Gen.Int[0, 15].SelectMany(count => Gen.Long[1 - (long)Math.Pow(10, count), (long)Math.Pow(10, count) - 1]);

    [Theory]
    [InlineData(-12, 0)]
    [InlineData(-320, 290)]
    public void Typed_decimals_subtract_as_on_paper(int lowestExponent, int highestExponent) =>
        Gen.Select(Digits, Digits, Digits, Gen.Int[Math.Max(lowestExponent, -305), highestExponent]).Holds(
            c =>
            {
                (long a, long b, long shift, int exponent) = c;
                double Typed(long digits) => double.Parse($"{digits}e{exponent}", CultureInfo.InvariantCulture);
                DecimalArithmetic.Subtract(Typed(a), Typed(b), Typed(shift)).Should().Be(Typed(a - b - shift));
            },
            cases: 30_000);

    [Fact]
    public void Unix_times_keep_their_microseconds() =>
        DecimalArithmetic.Subtract(1_700_000_000.123456, 1_700_000_000.123455, 0).Should().Be(0.000001);

    [Fact]
    public void Binary_fractions_subtract_exactly() => Gen.Select(Gen.Int[0, 1 << 24], Gen.Int[0, 1 << 24], Gen.Int[-60, 60]).Holds(
        c =>
            DecimalArithmetic.Subtract(Math.ScaleB(c.Item1, c.Item3), Math.ScaleB(c.Item2, c.Item3), 0)
                .Should().Be(Math.ScaleB(c.Item1 - c.Item2, c.Item3)),
        cases: 30_000);

    [Fact]
    public void Neighbouring_doubles_stay_apart() => Gen.Double[-1e6, 1e6].Holds(
        value => DecimalArithmetic.Subtract(Math.BitIncrement(value), value, 0).Should().BePositive(),
        cases: 10_000);
}

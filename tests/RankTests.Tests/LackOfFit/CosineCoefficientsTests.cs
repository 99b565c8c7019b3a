namespace RankTests.Tests;

public class CosineCoefficientsTests
{
    [Fact]
    public void Every_short_length_matches_the_direct_sum()
    {
        var random = new Random(1);
        foreach (int n in Enumerable.Range(1, 330).Concat([625, 729, 1009, 1024, 2310]))
        {
            double[] values = random.Draw(n);
            CosineCoefficients.Of(values).ShouldBeNear(Naive.Cosines(values), 1e-13);
        }
    }

    [Theory]
    [InlineData(1_000_000)]
    [InlineData(999_983)]
    [InlineData(1 << 18)]
    [InlineData(177_147)]
    public void Long_series_match_the_direct_sum(int n)
    {
        double[] values = new Random(n).Draw(n);
        double[] coefficients = CosineCoefficients.Of(values);
        int[] orders = [0, 1, 2, 1001, n / 3, n / 2, (n / 2) + 1, n - 2, n - 1];
        orders.Select(j => coefficients[j]).ShouldBeNear([.. orders.Select(j => Naive.Cosine(values, j))]);

        // Parseval's identity takes in all the others.
        ((2 * coefficients.Sum(phi => phi * phi)) - (coefficients[0] * coefficients[0])).ShouldBeNear(values.Average(v => v * v));
    }

    [Theory]
    [InlineData(1e307)]
    [InlineData(1e-305)]
    public void Extreme_scales_neither_overflow_nor_vanish(double scale)
    {
        double[] values = new Random(2).Draw(101);
        CosineCoefficients.Of(values.Select(v => v * scale)).Select(phi => phi / scale).ShouldBeNear(Naive.Cosines(values));
    }

    [Fact]
    public void A_large_mean_does_not_blur_the_rest()
    {
        double[] values = new Random(3).Draw(97, "five-point");
        CosineCoefficients.Of(values.Select(v => v + 1e15))[1..].ShouldBeNear(Naive.Cosines(values)[1..]);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0)]
    [InlineData(double.MaxValue)]
    [InlineData(double.Epsilon)]
    public void A_constant_has_only_its_mean_and_may_be_transformed_in_place(double constant)
    {
        double[] values = [.. Enumerable.Repeat(constant, 7)];
        CosineCoefficients.Compute(values, values);
        values.Should().Equal(constant, 0, 0, 0, 0, 0, 0);
    }

    [Fact]
    public void Bad_input_is_named()
    {
        FluentActions.Invoking(() => CosineCoefficients.Of([])).Should().Throw<ArgumentException>().WithMessage("values is empty*");
        FluentActions.Invoking(() => CosineCoefficients.Of([1, double.NaN]))
            .Should().Throw<ArgumentException>().WithMessage("values[1] is NaN*");
        FluentActions.Invoking(() => CosineCoefficients.Of([1 / 0.0]))
            .Should().Throw<ArgumentException>().WithMessage("values[0] is infinite*");
        FluentActions.Invoking(() => CosineCoefficients.Compute([1, 2], new double[1]))
            .Should().Throw<ArgumentException>().WithParameterName("destination");
        FluentActions.Invoking(() => CosineCoefficients.Of([1, 2], new(canceled: true))).Should().Throw<OperationCanceledException>();
    }
}

using MathNet.Numerics.Distributions;
using Xunit.Abstractions;

namespace RankTests.Tests;

/// <summary>Samples are drawn from a population of 4,000 rows, whose coefficients are known from their definitions.</summary>
[Trait("Category", "Long")]
public class CorrelationCoverageTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("untied", 0, 20)]
    [InlineData("untied", 0.6, 20)]
    [InlineData("untied", 0.9, 100)]
    [InlineData("growing spread", 0, 20)]
    [InlineData("fan", 0, 50)]
    [InlineData("a tenth unrelated", 0.95, 50)]
    [InlineData("five-point", 0, 20)]
    [InlineData("five-point", 0.6, 20)]
    [InlineData("five-point", 0.95, 100)]
    [InlineData("mostly top marks", 0.5, 50)]
    [InlineData("flag and untied", 0.7, 30)]
    [InlineData("80% zeros", 0.6, 50)]
    [InlineData("95% zeros", 0.5, 300)]
    [InlineData("5% flags", 0.4, 300)]
    [InlineData("5% flags", 0.9, 300)]
    public void Intervals_cover(string shape, double correlation, int n) =>
        Assert.All(Coverage(shape, correlation, n), coverage => coverage.Should().BeInRange(0.93, 0.98));

    // Here a sample often has no row that speaks against its correlation, or only a handful of events.
    [Theory]
    [InlineData("untied", 0.9, 20)]
    [InlineData("untied", 0.99, 20)]
    [InlineData("a tenth unrelated", 0.95, 20)]
    [InlineData("five-point", 0.95, 20)]
    [InlineData("80% zeros", 0, 20)]
    [InlineData("5% flags", 0, 200)]
    [InlineData("1% flags", 0.5, 300)]
    public void With_few_telling_rows_they_cover_at_least_as_often(string shape, double correlation, int n) =>
        Assert.All(Coverage(shape, correlation, n), coverage => coverage.Should().BeGreaterThanOrEqualTo(0.93));

    private static (double X, double Y) Row(Random random, string shape, double correlation)
    {
        double u = Normal.Sample(random, 0, 1);
        double noise = Normal.Sample(random, 0, 1);
        double v = (correlation * u) + (Math.Sqrt(1 - (correlation * correlation)) * noise);
        (double, double) Both(Func<double, double> f) => (f(u), f(v));
        return shape switch
        {
            "untied" => (u, v),
            "growing spread" => (u, u + (Math.Exp(u) * noise)),
            "fan" => (u, u * noise),
            "a tenth unrelated" => (u, random.Next(10) == 0 ? noise : v),
            "five-point" => Both(z => Math.Clamp(Math.Round(z + 3), 1, 5)),
            "mostly top marks" => Both(z => Math.Clamp(Math.Round(z + 4.8), 1, 5)),
            "flag and untied" => (u > 0 ? 1 : 0, v),
            "80% zeros" => Both(z => z > 0.842 ? Math.Exp(z) : 0),
            "95% zeros" => Both(z => z > 1.645 ? Math.Exp(z) : 0),
            "5% flags" => Both(z => z > 1.645 ? 1 : 0),
            "1% flags" => Both(z => z > 2.326 ? 1 : 0),
            _ => throw new ArgumentException($"No such shape: {shape}.", nameof(shape)),
        };
    }

    // Of ρ, τ-b and D, among the samples in which neither variable is constant.
    private double[] Coverage(string shape, double correlation, int n)
    {
        static (double[] X, double[] Y) Columns((double X, double Y)[] rows) =>
            (Array.ConvertAll(rows, row => row.X), Array.ConvertAll(rows, row => row.Y));

        var source = new Random(1);
        (double X, double Y)[] population = [.. Enumerable.Range(0, 4000).Select(_ => Row(source, shape, correlation))];
        double[] truth = NaiveCoefficients.Of(Columns(population).X, Columns(population).Y);
        return Level.Rates(output, $"{shape}, {correlation} | {n}", 2000, random =>
        {
            (double[] x, double[] y) = Enumerable.Range(0, 1000).Select(_ => Columns(random.GetItems(population, n)))
                .First(CoefficientTests.Varies);
            return [.. CoefficientTests.Intervals(x, y, 0.95).Zip(truth, (interval, value) => interval.Contains(value))];
        });
    }
}

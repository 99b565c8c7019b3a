using Xunit.Abstractions;

namespace RankTests.Tests;

/// <summary>Levels, power and coverage on series. Each test writes its figures for docs/series-methods.md.</summary>
[Trait("Category", "Long")]
public class SeriesLevelTests(ITestOutputHelper output)
{
    private static readonly ChangePointOptions Standardised = new() { Statistic = ChangePointStatistic.Standardised };

    [Theory]
    [InlineData("untied", 100)]
    [InlineData("five-point", 300)]
    [InlineData("95% zeros", 3000)]
    public void The_tests_hold_their_level(string shape, int n) => Rates($"level, {shape}, {n}", 2500, random =>
    {
        double[] y = random.Series(n, shape);
        return Rejections(ChangePoint.Test(y), ChangePoint.Test(y, Standardised), MannKendall.Test(y, new() { Period = 2 }));
    }).Should().OnlyContain(level => level >= 0.035 && level <= 0.065);

    [Theory]
    [InlineData("untied", 400)]
    [InlineData("five-point", 1000)]
    [InlineData("95% zeros", 12_000)]
    public void So_does_that_of_serial_dependence(string shape, int n) =>
        Rates($"serial dependence, {shape}, {n}", 1500, random => Rejections(SerialDependence.Test(random.Series(n, shape))))
            .Single().ShouldBeNominal();

    // A few rare values allow few distinct p-values, so the search is cautious there.
    [Theory]
    [InlineData("untied", 100, 0.035)]
    [InlineData("untied", 2000, 0.035)]
    [InlineData("five-point", 500, 0.035)]
    [InlineData("95% zeros", 2000, 0.02)]
    public void The_search_holds_the_chance_of_any_false_change(string shape, int n, double least)
    {
        double[] rates = Rates($"false changes, {shape}, {n}", 2000, random =>
        [
            ChangePoint.FindAll(random.Series(n, shape)).Changes.Count > 0,
            ChangePoint.FindAll(random.Series(n, shape, i => 2.5 * (3 * i / n % 2))).Changes.Count > 2,
        ]);
        rates[0].Should().BeInRange(least, 0.06);
        rates[1].Should().BeLessThanOrEqualTo(0.06);
    }

    // The option never adds evidence, so on short series without memory it is cautious, and the search most of all.
    [Theory]
    [InlineData("untied", 100, 0)]
    [InlineData("untied", 100, 0.4)]
    [InlineData("untied", 100, 0.7)]
    [InlineData("untied", 500, 0.7)]
    [InlineData("five-point", 300, 0.7)]
    [InlineData("95% zeros", 2500, 0.7)]
    public void With_the_option_they_hold_it_under_serial_correlation(string shape, int n, double correlation) =>
        Rates($"memory, {shape}, {n}, {correlation}", 1200, random =>
        {
            double[] y = random.Series(n, shape, correlation: correlation);
            return
            [
                .. Rejections(
                    MannKendall.Test(y, new() { SerialCorrelation = true, Method = n > 100 ? default : PValueMethod.Asymptotic }),
                    ChangePoint.Test(y, new() { SerialCorrelation = true }),
                    ChangePoint.Test(y, Standardised with { SerialCorrelation = true })),
                ChangePoint.FindAll(y, new() { SerialCorrelation = true }).Changes.Count > 0,
            ];
        }).Should().OnlyContain(level => level >= (correlation > 0 ? 0.01 : 0.005) && level <= 0.08);

    // Metrics are often a slow wander under quick noise, which the first lag alone would miss.
    [Theory]
    [InlineData(2000, 0.95)]
    [InlineData(300, 0.9)]
    public void And_under_a_slow_wander(int n, double correlation) => Rates($"wander, {n}, {correlation}", 600, random =>
    {
        double[] wander = random.Series(n, "untied", correlation: correlation);
        return WithMemory(Draws.Run(n), random.Series(n, "untied", i => wander[i]));
    }).Should().OnlyContain(level => level >= 0.01 && level <= 0.08);

    [Theory]
    [InlineData("even", 0.01)]
    [InlineData("lognormal", 0.005)]
    [InlineData("one busy", 0)]
    public void And_when_a_days_values_share_its_luck(string sizes, double least) => Rates($"days, {sizes}", 800, random =>
    {
        int Size(int day) => sizes == "lognormal" ? 1 + (int)Math.Exp(1.5 + random.Draw(1)[0]) : sizes == "even" || day != 80 ? 5 : 1000;
        int[] days = Draws.Values([.. Enumerable.Range(0, 100).Select(Size)]);
        double[] luck = random.Draw(100);
        return WithMemory([.. days.Select(day => (double)day)], random.Series(days.Length, "untied", i => luck[days[i]] / 2));
    }).Should().OnlyContain(level => level >= least && level <= 0.08);

    [Theory]
    [InlineData(100, 0.58)]
    [InlineData(400, 0.72)]
    public void The_option_costs_some_power_on_independent_values(int n, double least)
    {
        double[] rates = Rates($"power without and with the option, {n}", 800, random =>
        {
            double[] trend = random.Series(n, "untied", i => 10.5 * i / Math.Pow(n, 1.5));
            double[] step = random.Series(n, "untied", i => 2 * i < n ? 0 : 6.5 / Math.Sqrt(n));
            return Rejections(
                MannKendall.Test(trend, new() { Method = PValueMethod.Asymptotic }),
                MannKendall.Test(trend, new() { Method = PValueMethod.Asymptotic, SerialCorrelation = true }),
                ChangePoint.Test(step),
                ChangePoint.Test(step, new() { SerialCorrelation = true }));
        });
        rates.Should().OnlyContain(power => power >= least);
    }

    [Theory]
    [InlineData("untied", 200, 1, 0)]
    [InlineData("five-point", 1000, 0.5, 0)]
    [InlineData("95% zeros", 3000, 0.6, 0)]
    [InlineData("untied", 500, 1.5, 0.7)]
    public void The_interval_covers_the_place(string shape, int n, double shift, double correlation) =>
        Rates($"place, {shape}, {n}, {correlation}", 1000, random =>
        {
            double[] y = random.Series(n, shape, i => i < 0.7 * n ? 0 : shift, correlation);
            var result = ChangePoint.Test(y, new() { SerialCorrelation = correlation > 0, Method = PValueMethod.Asymptotic });
            return [result.Earliest <= 0.7 * n && 0.7 * n <= result.Latest];
        }).Single().Should().BeInRange(0.93, 0.995);

    [Theory]
    [InlineData(15, 0)]
    [InlineData(80, 0)]
    [InlineData(150, 0.7)]
    public void Sens_interval_covers_the_slope(int n, double correlation) => Rates($"slope, {n}, {correlation}", 1500, random =>
    {
        double[] y = random.Series(n, "untied", i => 0.3 * i, correlation);
        return [TheilSen.Fit(y, new() { SerialCorrelation = correlation > 0 }).Interval.Contains(0.3)];
    }).Single().Should().BeInRange(0.93, 0.97);

    private static bool[] Rejections(params TestResult[] results) => Array.ConvertAll(results, result => result.PValue <= 0.05);

    private static bool[] WithMemory(double[] x, double[] y) =>
    [
        MannKendall.Test(x, y, new() { SerialCorrelation = true, Method = PValueMethod.Asymptotic }).PValue <= 0.05,
        ChangePoint.Test(x, y, new() { SerialCorrelation = true }).PValue <= 0.05,
        ChangePoint.FindAll(x, y, new() { SerialCorrelation = true }).Changes.Count > 0,
    ];

    private double[] Rates(string name, int runs, Func<Random, bool[]> trial) => Level.Rates(output, name, runs, trial);
}

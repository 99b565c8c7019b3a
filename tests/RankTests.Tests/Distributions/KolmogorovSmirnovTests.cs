using CsCheck;

namespace RankTests.Tests;

public class KolmogorovSmirnovTests
{
    private static readonly string[] Shapes =
        ["untied", "one decimal", "five-point", "Poisson", "rare flags", "95% zeros", "zeros between signs"];

    // R 4.2's ks.test(exact = TRUE), whose "greater" is our Less. Its "less" is wrong with ties, so that value is of swapped samples.
    [Theory]
    [InlineData(Alternative.TwoSided, 0.15, 0.474807531838696)]
    [InlineData(Alternative.Greater, 0.15, 0.250913573470438)]
    [InlineData(Alternative.Less, 0.0386363636363636, 0.836822262430854)]
    public void Tied_samples_match_R(Alternative alternative, double gap, double p)
    {
        KolmogorovSmirnovResult result = KolmogorovSmirnov.Test(PeerSamples.X, PeerSamples.Y, new() { Alternative = alternative });
        result.Statistic.ShouldBeNear(gap);
        result.PValue.ShouldBeNear(p);
        result.Method.Should().Be(PValueMethod.Exact);
    }

    [Fact]
    public void Five_ones_among_zeros_are_significant_as_in_R()
    {
        KolmogorovSmirnovResult result = KolmogorovSmirnov.Test(new int[20], Draws.Values([15, 5]));
        result.PValue.ShouldBeNear(0.0471240471240564);
        (result.Statistic, result.Location, result.ShareX, result.ShareY).Should().Be((0.25, 0, 1, 0.75));
        result.ToString().Should().Be("Kolmogorov-Smirnov: D = 0.25, n = 20 v 20, p = 0.04712 (two-sided, exact)");
    }

    // SciPy 1.10's ks_2samp and kstwobign.
    [Fact]
    public void Untied_samples_match_SciPy()
    {
        (double[] x, double[] y) = (PeerSamples.X.Untied(100), PeerSamples.Y.Untied(10_000, 3));
        KolmogorovSmirnov.Test(x, y).PValue.ShouldBeNear(0.5057214687391015);
        KolmogorovSmirnov.Test(x, y).Location.ShouldBeNear(4.4);
        KolmogorovSmirnov.Test(x, y, new() { Method = PValueMethod.Asymptotic }).PValue.ShouldBeNear(0.5646709658126048, 1e-9);
    }

    [Fact]
    public void Small_samples_match_every_split() =>
        Gen.Select(Property.Sample(1, 6), Property.Sample(1, 6), Gen.Enum<Alternative>()).Holds(given =>
        {
            (double[] x, double[] y, Alternative alternative) = given;
            double Gap(double[] a, double[] b) => NaiveGaps.KolmogorovSmirnov(NaiveGaps.Table(a, b), alternative);
            KolmogorovSmirnovResult result = KolmogorovSmirnov.Test(x, y, new() { Alternative = alternative });
            result.Statistic.Should().BeApproximately(Gap(x, y), 1e-15);
            result.PValue.ShouldBeNear(Naive.Splits([.. x, .. y]).Where(split => split.Chosen.Length == x.Length)
                .Average(split => Gap(split.Chosen, split.Others) >= Gap(x, y) - 1e-12 ? 1 : 0));
            result.ShareX.Should().Be(x.Average(value => value <= result.Location ? 1 : 0));
            result.ShareY.Should().Be(y.Average(value => value <= result.Location ? 1 : 0));
        });

    [Fact]
    public void Larger_ones_match_a_plain_walk_from_arrays_and_tables()
    {
        var random = new Random(1);
        for (int run = 0; run < 140; run++)
        {
            int m = random.Next(1, 200);
            double[] x = random.Shaped(m, Shapes[run % 7], (random.NextDouble() - 0.3) * (run % 5 == 0 ? 5 : 1));
            double[] y = random.Shaped(random.Next(2) == 0 ? m : random.Next(1, 1200), Shapes[run % 7], 0);
            var options = new KolmogorovSmirnovOptions { Alternative = (Alternative)(run % 3) };
            KolmogorovSmirnovResult result = KolmogorovSmirnov.Test(x, y, options);
            result.PValue.ShouldBeNear(NaiveGaps.KolmogorovSmirnovTail(NaiveGaps.Table(x, y), options.Alternative), 1e-10);
            KolmogorovSmirnov.Test(FrequencyTable.Tally(x), FrequencyTable.Tally(y), options).Should().Be(result);
        }
    }

    // For equal untied samples, one side is C(2n, n − k)/C(2n, n) by reflection.
    [Theory]
    [InlineData(3, 3)]
    [InlineData(2000, 1500)]
    [InlineData(2000, 2000)]
    public void No_tail_is_floored(int n, int k)
    {
        KolmogorovSmirnovResult result =
            KolmogorovSmirnov.Test(Draws.Run(n, k + 0.5), Draws.Run(n), new() { Alternative = Alternative.Greater });
        result.LogPValue.ShouldBeNear(Naive.LogRatio(Naive.Binomial(2 * n, n - k), Naive.Binomial(2 * n, n)));
        result.PValue.Should().BeLessThanOrEqualTo(0.05);
    }

    [Theory]
    [InlineData(20_000, 20_000)]
    [InlineData(3000, 60_000)]
    public void The_diffusion_is_close_to_the_count(int m, int n)
    {
        var random = new Random(2);
        foreach ((int i, string shape) in Shapes.Index())
        {
            foreach (double z in (double[])[1, 4, 9])
            {
                var x = FrequencyTable.Tally(random.Shaped(m, shape, (i > 3 ? 2 : 1) * z / Math.Sqrt(m), 1));
                var y = FrequencyTable.Tally(random.Shaped(n, shape, 0));
                double Log(PValueMethod method) =>
                    KolmogorovSmirnov.Test(x, y, new() { Method = method, Alternative = (Alternative)(i % 3) }).LogPValue;
                double exact = Log(PValueMethod.Exact);
                Log(PValueMethod.Saddlepoint).Should().BeApproximately(exact, 0.05 - (0.02 * exact), "of {0} at {1}", shape, z);
            }
        }
    }

    // With two values the gap is a difference of shares, which is normal at this size.
    [Fact]
    public void Huge_tables_cost_their_distinct_values()
    {
        const long N = 100_000_000_000_000;
        const long Excess = 20_000_000;
        KolmogorovSmirnovResult result =
            KolmogorovSmirnov.Test(FrequencyTable.Of([0.0, 1], [N + Excess, N - Excess]), FrequencyTable.Of([0.0, 1], [N, N]));
        result.PValue.ShouldBeNear(2 * MathNet.Numerics.Distributions.Normal.CDF(0, 1, -Excess / Math.Sqrt(N)), 1e-3);
    }

    [Fact]
    public void The_place_is_in_the_callers_unit()
    {
        KolmogorovSmirnov.Test([2.5m, 3m], [1.5m, 0.5m]).Location.Should().Be(1.5);
        KolmogorovSmirnov.Test([DayOfWeek.Friday], [DayOfWeek.Tuesday]).Location.Should().Be(2);
        KolmogorovSmirnov.Test([TimeSpan.FromSeconds(1)], [TimeSpan.FromSeconds(2)]).Location.Should().Be(1e7);
        KolmogorovSmirnov.Test(["a"], ["b"]).Location.Should().BeNull();
        KolmogorovSmirnov.Test([1], [1]).Location.Should().BeNull();
    }

    // Normal laws a shift of s apart have the gap 2Φ(s/2) − 1.
    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.5, 0.197413)]
    public void The_bounds_hold_the_true_gap(double shift, double gap)
    {
        var random = new Random(3);
        ConfidenceInterval[] intervals = [.. Enumerable.Range(0, 500)
            .Select(_ => KolmogorovSmirnov.Test(random.Shaped(100, "untied", shift), random.Shaped(150, "untied", 0)).Interval)];
        intervals.Average(interval => interval.Contains(gap) ? 1 : 0).Should().BeGreaterThan(0.95);
        intervals.Should().OnlyContain(interval => interval.Upper - interval.Lower < 0.37);
    }
}

using CsCheck;

namespace RankTests.Tests;

/// <summary>Stuart's τ-c, Somers' D, and the intervals of the rank correlations.</summary>
public class CoefficientTests
{
    // SciPy 1.10.1: kendalltau(x, y, variant="c"), somersd(x, y) and somersd(y, x).
    [Theory]
    [InlineData("alcohol", "magnesium", 0.24988589241840095, 0.24787797562065225, 0.25316125668100636)]
    [InlineData("type", "magnesium", -0.22156293397298318, -0.22437434078051588, -0.15252248728979273)]
    [InlineData("type", "alcohol", -0.28926271935361697, -0.29293316713011797, -0.19497096177165102)]
    public void Tau_c_and_D_match_SciPy(string first, string second, double tauC, double yGivenX, double xGivenY)
    {
        double[] x = Dataset.Open("wine").Numbers(first);
        double[] y = Dataset.Open("wine").Numbers(second);
        var matrix = Kendall.Matrix([x, y]).Pairs;
        KendallResult[] results = [Kendall.Test(x, y), Kendall.Test(y, x), matrix[0][1], matrix[1][0]];
        results.Select(result => result.TauC!.Value).ShouldBeNear([tauC, tauC, tauC, tauC]);
        results.Select(result => result.SomersD!.Value).ShouldBeNear([yGivenX, xGivenY, yGivenX, xGivenY]);
    }

    [Fact]
    public void Tau_c_and_D_match_their_definitions_in_both_directions_of_a_matrix() =>
        Gen.Select(Property.Rows(3, 40), Gen.Bool).Holds((((double[] X, double[] Y) Rows, bool HasGaps) c) =>
    {
        double[][] columns = [[.. c.Rows.X, c.HasGaps ? double.NaN : 1, 2], [.. c.Rows.Y, 0, c.HasGaps ? double.NaN : 0]];
        var pairs = Kendall.Matrix(columns, new() { Method = PValueMethod.Asymptotic, NaNPolicy = NaNPolicy.Omit }).Pairs;
        foreach ((int i, int j) in new[] { (0, 1), (1, 0) })
        {
            double[] x = columns[i][..^(c.HasGaps ? 2 : 0)];
            double[] y = columns[j][..x.Length];
            double levels = Math.Min(x.Distinct().Count(), y.Distinct().Count());
            double doubledS = x.Zip(y).Sum(a => x.Zip(y).Sum(b => Math.Sign(a.First - b.First) * Math.Sign(a.Second - b.Second)));
            foreach (KendallResult result in new[] { Kendall.Test(x, y, new() { Method = PValueMethod.Asymptotic }), pairs[i][j] })
            {
                result.SomersD.Should().BeApproximately(levels > 1 ? NaiveCoefficients.Of(x, y)[2] : null, 1e-14);
                result.TauC.Should().BeApproximately(levels > 1 ? doubledS * levels / (levels - 1) / x.Length / x.Length : null, 1e-14);
            }
        }
    });

    [Fact]
    public void Influences_are_the_derivatives_of_the_definitions() =>
        Gen.Select(Property.Rows(2, 20).Where(Varies), Gen.Int[-1, 1]).Holds(
        c =>
        {
            const double Step = 1e-5;
            ((double[] x, double[] y), int side) = c;
            double[] allX = [.. x, x.Min(), x.Max()];
            double[] allY = [.. y, side > 0 ? y.Min() : y.Max(), side > 0 ? y.Max() : y.Min()];
            double[] weights = [.. x.Select(_ => 1.0), 0.3 * side * side, 0.3 * side * side];
            double[] Moved(int row, double by) => NaiveCoefficients.Of(allX, allY, [.. weights.Select((w, i) => i == row ? w + by : w)]);
            double[][] slopes = [.. weights.Select((_, i) => Moved(i, Step).Zip(Moved(i, -Step), (a, b) => (a - b) / 2 / Step).ToArray())];

            var table = new CrossTable(new(x, y), default);
            double[] own = table.Weights(side, 0.3);
            foreach ((int k, Influence found) in new[] { table.Rho(own), table.TauB(own), table.SomersD(own) }.Index())
            {
                found.Estimate.Should().BeApproximately(Moved(0, 0)[k], 1e-13);
                found.Variance.Should().BeApproximately(weights.Zip(slopes, (w, d) => w * Math.Pow(d[k], 2)).Sum(), 1e-8);
                found.FourthPowers.Should().BeApproximately(weights.Zip(slopes, (w, d) => w * Math.Pow(d[k], 4)).Sum(), 1e-8);
            }
        },
        cases: 100);

    [Fact]
    public void Intervals_hold_the_estimate_and_follow_the_alternative_and_the_direction_of_y() =>
        Property.Rows(2, 40).Where(Varies).Holds(
        rows =>
        {
            (double[] x, double[] y) = rows;
            ConfidenceInterval[] both = Intervals(x, y, 0.9);
            ConfidenceInterval[] above = Intervals(x, y, 0.95, Alternative.Greater);
            ConfidenceInterval[] below = Intervals(x, y, 0.95, Alternative.Less);
            ConfidenceInterval[] mirrored = Intervals(x, [.. y.Select(value => -value)], 0.9);
            foreach ((int k, double estimate) in NaiveCoefficients.Of(x, y).Index())
            {
                estimate.Should().BeInRange(both[k].Lower!.Value - 1e-14, both[k].Upper!.Value + 1e-14);
                both[k].Lower.Should().BeLessThan(both[k].Upper!.Value).And.BeApproximately(-mirrored[k].Upper, 1e-9);
                above[k].Lower.Should().BeApproximately(both[k].Lower, 1e-9);
                below[k].Upper.Should().BeApproximately(both[k].Upper, 1e-9);
                (below[k].Lower, above[k].Upper, above[k].Level).Should().Be((-1, 1, 0.95));
            }
        },
        cases: 100);

    [Fact]
    public void An_interval_comes_only_when_asked_for_and_changes_nothing_else()
    {
        double[] x = new Random(1).Draw(30);
        double[] y = [.. new Random(2).Draw(29, "five-point"), double.NaN];
        SpearmanResult rho = Spearman.Test(x, y, new() { Confidence = 0.9, NaNPolicy = NaNPolicy.Omit });
        KendallResult tau = Kendall.Test(x, y, new() { Confidence = 0.9, NaNPolicy = NaNPolicy.Omit });

        new[] { rho.Interval, tau.Interval, tau.SomersDInterval }.Should().Equal(Intervals(x[..^1], y[..^1], 0.9));
        (rho with { Interval = null, Omitted = 0 }).Should().Be(Spearman.Test(x.SkipLast(1), y.SkipLast(1)));
        (tau with { Interval = null, SomersDInterval = null, Omitted = 0 }).Should().Be(Kendall.Test(x.SkipLast(1), y.SkipLast(1)));
        Intervals(x, Draws.Run(30, step: 0), 0.9).Should().OnlyContain(interval => interval == null);
    }

    // One row in a hundred could be out of place, and would go unseen in more than a third of such samples.
    [Fact]
    public void A_perfect_correlation_leaves_room_for_a_row_out_of_place()
    {
        double[] x = Draws.Run(100);
        foreach ((ConfidenceInterval interval, double spoiled) in Intervals(x, x, 0.95).Zip(NaiveCoefficients.Of(x, [.. x[..^1], 0])))
        {
            interval.Upper.Should().Be(1);
            interval.Lower.Should().BeInRange(0.85, spoiled);
        }
    }

    // Flags on 20 of 2,000 rows each have φ = (k − 0.2)/19.8 when k are expected to be joint. None is seen 8% of the time at k = 2.5,
    // and under 1% of the time at k = 5.
    [Fact]
    public void No_joint_event_leaves_room_for_a_few() => Assert.All(
        Intervals([.. Draws.Run(2000).Select(i => i <= 20 ? 1.0 : 0)], [.. Draws.Run(2000).Select(i => i > 1980 ? 1.0 : 0)], 0.95),
        interval => interval.Upper.Should().BeInRange(2.3 / 19.8, 4.8 / 19.8));

    // Without correlation, n Var ρ is 1 and n Var τ is 4/9.
    [Fact]
    [Trait("Category", "Long")]
    public void Large_samples_have_the_known_variance()
    {
        const int N = 100_000;
        ConfidenceInterval[] intervals = Intervals(new Random(1).Draw(N), new Random(20).Draw(N), 0.95);
        intervals.Select(interval => (interval.Upper - interval.Lower)!.Value * Math.Sqrt(N) / 2 / 1.96)
            .ShouldBeNear([1, 2.0 / 3, 2.0 / 3], 0.01);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(95)]
    [InlineData(double.NaN)]
    public void A_level_out_of_range_is_refused(double level) => Assert.All(
        new Action[]
        {
            () => Spearman.Test([1], [2], new() { Confidence = level }),
            () => Kendall.Test([1], [2], new() { Confidence = level }),
        },
        call => call.Should().Throw<ArgumentOutOfRangeException>().WithParameterName("options").WithMessage("Confidence must be*"));

    /// <summary>Those of ρ, τ-b and D.</summary>
    internal static ConfidenceInterval[] Intervals(double[] x, double[] y, double level, Alternative side = Alternative.TwoSided)
    {
        SpearmanResult rho = Spearman.Test(x, y, new() { Confidence = level, Alternative = side, Method = PValueMethod.Asymptotic });
        KendallResult tau = Kendall.Test(x, y, new() { Confidence = level, Alternative = side, Method = PValueMethod.Asymptotic });
        return [rho.Interval!, tau.Interval!, tau.SomersDInterval!];
    }

    internal static bool Varies((double[] X, double[] Y) rows) => rows.X.Min() < rows.X.Max() && rows.Y.Min() < rows.Y.Max();
}

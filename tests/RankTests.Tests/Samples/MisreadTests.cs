using System.Globalization;
using System.Numerics;
using CsCheck;

namespace RankTests.Tests;

/// <summary>Input that is easy to write and easy to misread: it must get the answer that was meant, or a refusal.</summary>
public class MisreadTests
{
    private const double Infinity = double.PositiveInfinity;

    private static readonly (int Dose, double Value)[] Rows =
        [(30, 7), (30, 8), (30, 9), (10, 1), (10, 2), (10, 3), (20, 4), (20, 5), (20, 6)];

    // Of the 9!/3!³ = 1,680 arrangements, one rises perfectly and one falls.
    [Fact]
    public void A_trend_follows_the_keys_and_not_their_arrival()
    {
        var grouped = Rows.GroupBy(row => row.Dose, row => row.Value);
        JonckheereTerpstraResult[] results =
        [
            JonckheereTerpstra.Test(grouped),
            JonckheereTerpstra.Test(grouped.ToList()),
            JonckheereTerpstra.Test(Rows.ToLookup(row => row.Dose, row => row.Value)),
            JonckheereTerpstra.Test(grouped.ToDictionary(group => group.Key, group => group.ToList())),
            JonckheereTerpstra.Test(Rows.GroupBy(row => $"{row.Dose}", row => row.Value).OrderBy(group => group.Key)),
        ];
        Assert.All(results, result =>
        {
            result.PValue.ShouldBeNear(2.0 / 1680);
            result.Statistic.Should().Be(27);
            result.Labels.Should().Equal("10", "20", "30");
        });
        JonckheereTerpstra.Test(grouped.OrderByDescending(group => group.Key)).Statistic.Should().Be(0);
        FluentActions.Invoking(() => JonckheereTerpstra.Test(Rows.GroupBy(row => $"{row.Dose}", row => row.Value)))
            .Should().Throw<ArgumentException>().WithParameterName("groups").WithMessage("Strings have no order*");
    }

    [Theory]
    [InlineData("9 8 7", "10 11 12", "*\"12\" sorts below \"7\"*")]
    [InlineData("9 NA 7", "10 11 12", "*sorts below*")]
    [InlineData("1 2 NA", "3 4 5", "*\"NA\" would be ranked*")]
    [InlineData("-1 -2 0", "3 4 5", "*sorts below*")]
    [InlineData("1.0 2 3", "1 4 5", "*sorts below*")]
    [InlineData("9,5 8,5 7", "10,5 11 12", "*sorts below*")]
    [InlineData("900 800 700", "1,000 1,100 1,200", "*sorts below*")]
    public void Numerals_that_text_would_misplace_are_refused(string first, string second, string message)
    {
        (string[] x, string[] y) = (first.Split(' '), second.Split(' '));
        string[] onOrder = ["rank sum", "sign, paired", "Kruskal-Wallis", "Dunn", "Friedman, paired", "order selection", "homogeneity"];
        Assert.All(onOrder, name => new Subject(name).Invoking(s => s.Run(x, y)).Should().Throw<ArgumentException>().WithMessage(message));
        FluentActions.Invoking(() => Ranks.Of<object>([.. x, .. y])).Should().Throw<ArgumentException>().WithMessage(message);
    }

    [Theory]
    [InlineData("1 2 3 4 5")]
    [InlineData("007 010 011 099 100")]
    [InlineData("2024-01-31 2024-02-01 2024-10-05 2025-01-01 2025-01-02")]
    [InlineData("1 2 NA high low")]
    [InlineData("A B NA a b")]
    public void Other_strings_keep_the_order_of_text(string ascending) => Ranks.Of(ascending.Split(' ')).Should().Equal(1, 2, 3, 4, 5);

    [Fact]
    public void Whole_rows_are_not_taken_for_values()
    {
        var rows = Rows.GroupBy(row => row.Dose);
        Action[] calls =
        [
            () => Friedman.Test(rows),
            () => KruskalWallis.Test(rows),
            () => KruskalWallis.Test(rows.ToDictionary(group => group.Key, group => group.ToList())),
            () => Dunn.Test(rows),
            () => Dunn.TestAgainst(rows, 10),
            () => JonckheereTerpstra.Test(rows),
            () => FlignerKilleen.Test(rows),
            () => LinearRank.TestGroups(rows),
            () => Homogeneity.Test(rows),
            () => HodgesLehmann.PairwiseShifts(rows),
            () => Permutation.TestGroups(rows, (all, _) => all[0]),
        ];
        Assert.All(calls, call => call.Should().Throw<ArgumentException>().WithMessage("*whole rows*"));
    }

    // The 35 samples without the outlier are less, and of those with it only the observed one.
    [Theory]
    [InlineData(1e13, 1)]
    [InlineData(1e13, 0.001)]
    [InlineData(1e19, 1)]
    [InlineData(1e200, 0.1)]
    public void An_outlier_does_not_blur_a_difference_of_means(double outlier, double unit)
    {
        double[] Scaled(params int[] values) => [.. values.Select(value => Math.Round(value * unit, 3))];
        Permutation.Test([outlier, .. Scaled(1, 2, 3)], Scaled(4, 5, 6, 7), new() { Alternative = Alternative.Less })
            .PValue.ShouldBeNear(36.0 / 70);
        Permutation.TestPaired([outlier, .. Scaled(0, 0, 0)], Scaled(0, 1, 2, 3), new() { Alternative = Alternative.Less })
            .PValue.ShouldBeNear(9.0 / 16);
    }

    [Fact]
    public void Nor_a_statistic_of_the_callers() => Permutation
        .Test(
            [1e13, 1, 2, 3],
            [4, 5, 6, 7],
            (x, y) => x.ToArray().Average() - y.ToArray().Average(),
            new() { Alternative = Alternative.Less })
        .PValue.ShouldBeNear(36.0 / 70);

    [Fact]
    public void Differences_of_means_with_outliers_match_a_count_in_whole_tenths() =>
        Gen.Select(Gen.Int[0, 9999], Gen.Int[1, 5], Gen.Int[2, 5], Gen.Bool).Holds(c =>
    {
        (Random random, int m, int n) = (new(c.Item1), c.Item2, c.Item3);
        long[] tenths =
            [.. Enumerable.Range(0, m + n).Select(_ => random.Next(6) + (random.GetItems([0L, 0, 0, 1, -1], 1)[0] * 100_000_000_000_000))];
        long Excess(int mask) => ((m + n) * tenths.Where((_, i) => (mask >> i & 1) == 1).Sum()) - (m * tenths.Sum());
        long[] all = [.. Enumerable.Range(0, 1 << (m + n)).Where(mask => BitOperations.PopCount((uint)mask) == m).Select(Excess)];
        long observed = Excess((1 << m) - 1);

        double[] values = [.. tenths.Select(value => value / 10.0)];
        PermutationOptions options = c.Item4
            ? new() { TwoSidedRule = TwoSidedRule.DistanceFromMean }
            : new() { Alternative = Alternative.Greater };
        Permutation.Test(values.AsSpan(..m), values.AsSpan(m..), options)
            .PValue.ShouldBeNear(all.Average(excess => (c.Item4 ? Math.Abs(excess) >= Math.Abs(observed) : excess >= observed) ? 1.0 : 0));
    });

    [Fact]
    public void Distances_from_a_median_that_differ_by_rounding_tie()
    {
        FlignerKilleen.Test([[0.2, 3 * 0.1, 0.2, 3 * 0.1], [0.4, 0.4, 0.5, 0.5], [0.8, 0.9, 0.9, 0.8]]).PValue.Should().Be(1);
        int[][] whole = [.. Enumerable.Range(1, 3).Select(seed => new Random(seed).GetItems([0, 1, 2, 3, 7, 11], 30))];
        FlignerKilleen.Test(whole.Select(group => group.Select(value => value * 0.1))).Should().Be(FlignerKilleen.Test(whole));
        FlignerKilleen.Test(whole.Select(group => group.Select(value => value / 10f))).Should().Be(FlignerKilleen.Test(whole));
        FlignerKilleen.Test(whole.Select(group => group.Select(value => value + 1e15))).Should().Be(FlignerKilleen.Test(whole));
    }

    [Fact]
    public void A_pair_of_equal_infinities_is_omitted()
    {
        (double[] x, double[] y) = ([Infinity, 4, 6, 9, -Infinity], [Infinity, 1, 7, 2, -Infinity]);
        foreach (string name in new[] { "signed rank, paired", "permutation, paired" })
        {
            new Subject(name).Run(x, y, new() { NaNPolicy = NaNPolicy.Omit })
                .Should().Be(new Subject(name).Run(x[1..4], y[1..4]) with { Omitted = 2 });
        }

        HodgesLehmann.PseudomedianPaired(x, y, new() { NaNPolicy = NaNPolicy.Omit })
            .Should().Be(HodgesLehmann.PseudomedianPaired([4, 6, 9], [1, 7, 2]) with { Omitted = 2 });
    }

    [Fact]
    public void A_shift_with_infinite_values_is_the_median_of_the_differences_that_exist() =>
        Gen.Select(Property.Sample(1, 12), Property.Sample(1, 12)).Holds(c =>
    {
        static double[] WithTimeouts(double[] sample) => [.. sample.Select(value => Math.Abs(value) % 3 == 2 ? value * Infinity : value)];
        static void IsTheMedian(Func<HodgesLehmannResult> estimate, IEnumerable<double> candidates)
        {
            double[] sorted = [.. candidates.Where(candidate => !double.IsNaN(candidate)).Order()];
            double median = sorted.Length == 0 ? double.NaN : (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
            if (double.IsFinite(median))
            {
                estimate().Estimate.Should().Be(median);
                estimate().Interval.Contains(median).Should().BeTrue();
            }
            else
            {
                estimate.Should().Throw<ArgumentException>().WithMessage("*infinite*");
            }
        }

        (double[] x, double[] y) = (WithTimeouts(c.Item1), WithTimeouts(c.Item2));
        IsTheMedian(() => HodgesLehmann.Shift(x, y), x.SelectMany(a => y.Select(b => a - b)));
        IsTheMedian(() => HodgesLehmann.Pseudomedian(x), x.SelectMany((a, i) => x.Skip(i).Select(b => (a + b) / 2)));
    });

    [Fact]
    public void A_timeout_in_one_sample_acts_as_a_huge_value()
    {
        (double[] x, double[] y) = (Draws.Run(9, 3), Draws.Run(8, 0.5));
        HodgesLehmann.Shift([.. x, Infinity], y).Should().Be(HodgesLehmann.Shift([.. x, 1e9], y));
        HodgesLehmann.Shift([3, 4, 5, Infinity], y).Interval.Upper.Should().BeNull();
    }

    [Fact]
    public void Labels_print_the_same_in_every_culture()
    {
        var other = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        other.NumberFormat.NumberDecimalSeparator = ",";
        other.NumberFormat.NegativeSign = "~";
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = other;
        try
        {
            double[] values = [.. Rows.Select(row => row.Value)];
            KruskalWallis.Test(values, Rows.Select(row => (row.Dose / 4.0, -1))).Groups[0].Label.Should().Be("(7.5, -1)");
            FlignerKilleen.Test(values, Rows.Select(row => new { Mg = row.Dose / 4m })).Labels[0].Should().Be("{ Mg = 7.5 }");
            Dunn.Test(values, Rows.Select(row => (row.Dose / 4.0, 'a'))).Comparisons[0].ToString()
                .Should().StartWith("(7.5, a) v (2.5, a)");
            CultureInfo.CurrentCulture.Should().BeSameAs(other);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}

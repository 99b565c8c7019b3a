using CsCheck;

namespace RankTests.Tests;

public class MaxTTests
{
    [Fact]
    public void Few_rows_match_the_step_down_definition_over_every_split() =>
        Gen.Select(Gen.Int, Gen.Int[2, 6], Gen.Int[2, 4], Property.OneOf(Enum.GetValues<Alternative>())).Holds(
        c =>
        {
            (int seed, int m, int n, Alternative alternative) = c;
            var random = new Random(seed);
            double[][] pooled = [.. Enumerable.Range(0, 4).Select(_ => random.GetItems([-1, 0, 0, 2, 3, 7, 8, double.NaN], m + n))];
            var options = new MaxTOptions { Alternative = alternative, NaNPolicy = NaNPolicy.Omit };
            BatchResult<MaxTResult> batch = Batch.MaxT([.. pooled.Select(a => a[..m])], [.. pooled.Select(a => a[m..])], options);

            int[] tested = [.. Enumerable.Range(0, 4).Where(j => batch.Items[j].Status == BatchStatus.Tested)];
            double Strength(int j, double[] rows) => Z(pooled[j], rows) is var z && alternative == Alternative.TwoSided ? Math.Abs(z)
                : alternative == Alternative.Less ? -z
                : z;
            double[][] splits = [.. Naive.Splits(Draws.Run(m + n, 0)).Select(split => split.Chosen).Where(rows => rows.Length == m)];
            double Seen(int j) => Strength(j, Draws.Run(m, 0));
            double Share(int j, IEnumerable<int> family) =>
                splits.Count(rows => family.Max(k => Strength(k, rows)) >= Seen(j) - 1e-9) / (double)splits.Length;
            foreach (int j in tested)
            {
                MaxTResult result = batch.Items[j].Result!;
                result.Statistic.Should().BeApproximately(Z(pooled[j], Draws.Run(m, 0)), 1e-12);
                result.Method.Should().Be(PValueMethod.Exact);
                result.PValue.ShouldBeNear(Share(j, [j]));
                result.AdjustedPValue.ShouldBeNear(tested.Where(k => Seen(k) >= Seen(j) - 1e-9)
                    .Max(k => Share(k, tested.Where(weaker => Seen(weaker) <= Seen(k) + 1e-9))));
            }
        },
        cases: 40);

    [Fact]
    public void Copies_of_a_metric_cost_nothing_and_its_p_value_is_the_permutation_one()
    {
        var random = new Random(1);
        double[] x = random.Shaped(40, "Poisson", 0.7);
        double[] y = random.Shaped(300, "Poisson", 0);
        MaxTResult result = Batch.MaxT([.. Enumerable.Repeat(x, 50)], [.. Enumerable.Repeat(y, 50)]).Items[7].Result!;
        WilcoxonRankSumResult exact = WilcoxonRankSum.Test(x, y, new() { TwoSidedRule = TwoSidedRule.DistanceFromMean });

        result.AdjustedPValue.Should().Be(result.PValue);
        result.PValue.Should().BeApproximately(exact.PValue, 3 * result.MonteCarlo!.StandardError);
        result.Statistic.ShouldBeNear(exact.Z!.Value);
    }

    // The sums of so many rows pass 32 bits.
    [Fact]
    public void Long_columns_keep_their_statistic()
    {
        double[] x = Draws.Run(60_000, 50_000.5);
        double[] y = Draws.Run(70_000);
        MaxTResult result = Batch.MaxT(x, y, new() { Resamples = 9 }).Items[0].Result!;

        result.Statistic.ShouldBeNear(WilcoxonRankSum.Test(x, y).Z!.Value);
        (result.AdjustedPValue, result.IsUpperBound).Should().Be((0.1, true));
    }

    [Fact]
    public void Threads_layout_and_the_order_of_rows_change_nothing()
    {
        var random = new Random(2);
        double[][] x = random.Metrics(14, 50, shift: 0.3);
        double[][] y = random.Metrics(14, 30);
        var options = new MaxTOptions { Resamples = 500, Seed = 7 };
        BatchResult<MaxTResult> expected = Batch.MaxT(x, y, options);

        Batch.MaxT([.. x.Select(Enumerable.Reverse)], y, options with { MaxDegreeOfParallelism = 2 }).Should().Be(expected);
        Matrices.Layouts(x).Should().AllSatisfy(one => Batch.MaxT(one.View, y, options).Should().Be(expected, one.Layout));
        Batch.MaxT(x, y, options with { Seed = 8 }).Should().NotBe(expected);
    }

    [Fact]
    public void Constant_and_refused_metrics_say_so()
    {
        BatchResult<MaxTResult> batch = Batch.MaxT(new[,] { { 5, 0, double.NaN }, { 6, 0, 1 } }, new[,] { { 1.0, 0, 2 }, { 2, 0, 3 } });

        batch.Items.Select(item => item.Status).Should().Equal(BatchStatus.Tested, BatchStatus.Constant, BatchStatus.Refused);
        batch.Items.Select(item => item.Result?.AdjustedPValue).Should().Equal(1.0 / 3, 1, null);
        FluentActions.Invoking(() => Batch.MaxT([new double[2], new double[3]], new double[2, 2]))
            .Should().Throw<ArgumentException>().WithParameterName("x");
    }

    // Thirty metrics share a factor, and three more truly differ. Holm's method would use far less of the level.
    [Theory]
    [InlineData("untied", 20, 20)]
    [InlineData("five-point", 10, 200)]
    [InlineData("95% zeros", 150, 150)]
    [Trait("Category", "Long")]
    public void The_chance_of_any_false_rejection_is_the_level(string shape, int m, int n)
    {
        var random = new Random(2026);
        double[][] Sample(int rows, double shift)
        {
            double[] factor = random.Draw(rows);
            double[] Column(double mean) => Array.ConvertAll(factor, f => random.Shaped(1, shape, mean + (0.8 * f), 0.6)[0]);
            return [.. Enumerable.Range(0, 33).Select(j => Column(j < 30 ? 0 : shift))];
        }

        bool Errs() => Batch.MaxT(Sample(m, 3), Sample(n, 0), new() { Resamples = 199, Seed = random.Next() })
            .Items.Take(30).Any(item => item.Result!.AdjustedPValue <= 0.05);
        Enumerable.Range(0, 3000).Average(_ => Errs() ? 1 : 0).ShouldBeNominal();
    }

    // The standardised rank sum of the chosen rows, among those that are not missing.
    private static double Z(double[] column, double[] rows)
    {
        double[] x = [.. column.Where((value, row) => rows.Contains(row) && !double.IsNaN(value))];
        double[] y = [.. column.Where((value, row) => !rows.Contains(row) && !double.IsNaN(value))];
        double[] ranks = Naive.MidRanks([.. x, .. y]);
        double variance = x.Length * y.Length * ranks.Sum(rank => Math.Pow(rank - ranks.Average(), 2)) / ranks.Length / (ranks.Length - 1);
        return variance > 0 ? (Naive.U(x, y) - (x.Length * y.Length / 2.0)) / Math.Sqrt(variance) : 0;
    }
}

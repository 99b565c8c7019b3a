using System.Text.Json;

namespace RankTests.Tests;

public class CorrelationMatrixTests
{
    private static readonly CorrelationMatrixOptions Omitting = new() { NaNPolicy = NaNPolicy.Omit };

    [Theory]
    [InlineData(PValueMethod.Asymptotic, 35, 600, 0)]
    [InlineData(PValueMethod.Asymptotic, 15, 60, 0.1)]
    [InlineData(PValueMethod.Exact, 7, 6, 0.05)]
    [InlineData(PValueMethod.MonteCarlo, 7, 30, 0.05)]
    public void A_named_method_gives_the_result_of_the_single_call(PValueMethod method, int count, int rows, double missing)
    {
        const Alternative Up = Alternative.Greater;
        double[][] columns = new Random(1).Metrics(count, rows, missing: missing);
        var few = new MonteCarloOptions { Resamples = 99 };
        CorrelationMatrixOptions options = Omitting with { Method = method, MonteCarlo = few, Alternative = Up };
        SpearmanOptions spearman = new() { Method = method, MonteCarlo = few, Alternative = Up, NaNPolicy = NaNPolicy.Omit };
        KendallOptions kendall = new() { Method = method, MonteCarlo = few, Alternative = Up, NaNPolicy = NaNPolicy.Omit };
        IReadOnlyList<IReadOnlyList<SpearmanResult>> rhos = Spearman.Matrix(columns, options).Pairs;
        IReadOnlyList<IReadOnlyList<KendallResult>> taus = Kendall.Matrix(columns, options).Pairs;

        foreach ((int i, int j) in Enumerable.Range(0, count).SelectMany(j => Enumerable.Range(0, j + 1).Select(i => (i, j))))
        {
            SpearmanResult rho = Spearman.Test(columns[i], columns[j], spearman);
            KendallResult tau = Kendall.Test(columns[i], columns[j], kendall);
            rhos[i][j].Should().Be(rhos[j][i]).And.Be(rho with { LogPValue = rhos[i][j].LogPValue });
            taus[i][j].Should().Be(tau with { LogPValue = taus[i][j].LogPValue });
            taus[j][i].Should().Be(taus[i][j] with { SomersD = Kendall.Test(columns[j], columns[i], kendall).SomersD });
            rhos[i][j].LogPValue.Should().BeApproximately(rho.LogPValue, 1e-14 * (1 - rho.LogPValue));
            taus[i][j].LogPValue.Should().BeApproximately(tau.LogPValue, 1e-14 * (1 - tau.LogPValue));
        }
    }

    [Fact]
    public void Statistics_match_their_definitions_on_the_rows_that_a_pair_has() => Property.Rows(3, 40).Holds(
        rows =>
        {
            double[] x = [.. rows.X, double.NaN, 1, double.NaN];
            double[] y = [.. rows.Y, 0, double.NaN, double.NaN];
            CorrelationMatrixOptions options = Omitting with { Method = PValueMethod.Asymptotic };
            double Pairs(double[] a, double[] b) =>
                a.SelectMany((p, i) => a.Select((q, k) => Math.Sign(p - q) * Math.Sign(b[i] - b[k]))).Sum();
            double tau = Pairs(rows.X, rows.Y) / Math.Sqrt(Pairs(rows.X, rows.X) * Pairs(rows.Y, rows.Y));
            double rho = MathNet.Numerics.Statistics.Correlation.Pearson(Naive.MidRanks(rows.X), Naive.MidRanks(rows.Y));

            (Kendall.Matrix([x, y], options).Pairs[0][1].Statistic ?? 9).Should().BeApproximately(double.IsNaN(tau) ? 9 : tau, 1e-13);
            (Spearman.Matrix([x, y], options).Pairs[0][1].Statistic ?? 9).Should().BeApproximately(double.IsNaN(tau) ? 9 : rho, 1e-13);
        });

    [Fact]
    public void Sparse_and_every_other_layout_equal_dense_on_any_threads()
    {
        double[][] columns = [.. new Random(2).Metrics(42, 300, missing: 0.002).Where((_, j) => j % 7 is 0 or 4 or 5)];
        CorrelationMatrixResult<SpearmanResult> rhos = Spearman.Matrix(columns, Omitting);
        CorrelationMatrixResult<KendallResult> taus = Kendall.Matrix(columns, Omitting);

        foreach ((string layout, ColumnView view) in Matrices.Layouts(columns))
        {
            Spearman.Matrix(view, Omitting with { MaxDegreeOfParallelism = 2 }).Should().Be(rhos, layout);
            Kendall.Matrix(view, Omitting with { MaxDegreeOfParallelism = 2 }).Should().Be(taus, layout);
        }
    }

    // Each way to a default p-value against 400,000 plain resamples, whose own error is under 5%.
    [Theory]
    [InlineData("untied", "untied", 20, 0.75, PValueMethod.Saddlepoint)]
    [InlineData("one decimal", "one decimal", 25, 0.65, PValueMethod.Saddlepoint)]
    [InlineData("95% zeros", "95% zeros", 300, 0.3, null)]
    [InlineData("Poisson", "Poisson", 40, 0.5, null)]
    [InlineData("zeros between signs", "zeros between signs", 200, 0.6, PValueMethod.MonteCarlo)]
    [InlineData("rare flags", "five-point", 300, 0.3, null)]
    [Trait("Category", "Long")]
    public void A_default_is_near_the_simulated_truth(string first, string second, int rows, double correlation, PValueMethod? method)
    {
        var many = new MonteCarloOptions { Resamples = 400_000 };
        var random = new Random(3);
        for (int tried = 0; tried < 3;)
        {
            double[] shared = random.Draw(rows);
            double[] Column(string shape) =>
                Array.ConvertAll(shared, z => random.Shaped(1, shape, Math.Sqrt(correlation) * z, Math.Sqrt(1 - correlation))[0]);
            double[] x = Column(first);
            double[] y = Column(second);
            SpearmanResult rho = Spearman.Matrix([x, y]).Pairs[0][1];
            if (rho.PValue is > 0.002 and < 0.2 && (method is null || rho.Method == method))
            {
                rho.PValue.ShouldBeNear(Spearman.Test(x, y, new() { Method = PValueMethod.MonteCarlo, MonteCarlo = many }).PValue, 0.2);
                Kendall.Matrix([x, y]).Pairs[0][1].PValue
                    .ShouldBeNear(Kendall.Test(x, y, new() { Method = PValueMethod.MonteCarlo, MonteCarlo = many }).PValue, 0.2);
                tried++;
            }
        }
    }

    [Theory]
    [InlineData("untied", 30)]
    [InlineData("five-point", 200)]
    [InlineData("95% zeros", 2000)]
    public void The_level_is_held(string shape, int rows)
    {
        var random = new Random(2026);
        double[][] columns = [.. Enumerable.Range(0, 90).Select(_ => random.Shaped(rows, shape, 0))];
        static double Rate(IEnumerable<IEnumerable<TestResult>> pairs) =>
            pairs.SelectMany((row, i) => row.Take(i)).Average(pair => pair.PValue <= 0.05 ? 1 : 0);

        Rate(Spearman.Matrix(columns).Pairs).ShouldBeNominal();
        Rate(Kendall.Matrix(columns).Pairs).ShouldBeNominal();
    }

    [Fact]
    public void Odd_pairs_have_results_too_and_all_round_trip()
    {
        const double Gap = double.NaN;
        Dictionary<string, double[]> columns = new() { ["a"] = [1, 2, 3, Gap], ["b"] = [Gap, Gap, Gap, 4], ["c"] = [3, 2, 1, 0] };
        CorrelationMatrixResult<SpearmanResult> matrix = Spearman.Matrix(columns, Omitting);

        matrix.Names.Should().Equal("a", "b", "c");
        matrix.Pairs[0].Select(pair => (pair.Statistic, Math.Round(pair.PValue, 9), pair.Size, pair.Omitted))
            .Should().Equal((1, 0.333333333, 3, 1), (null, 1, 0, 4), (-1, 0.333333333, 3, 1));
        matrix.AdjustPValues(PValueAdjustment.None)[2].Should().Equal(1.0 / 3, 1, null);
        matrix.AdjustLogPValues(PValueAdjustment.Bonferroni)[0][2].Should().BeApproximately(0, 1e-15);
        JsonSerializer.Deserialize<CorrelationMatrixResult<SpearmanResult>>(JsonSerializer.Serialize(matrix)).Should().Be(matrix);
        FluentActions.Invoking(() => Kendall.Matrix(columns))
            .Should().Throw<ArgumentException>().WithParameterName("columns").WithMessage("columns[a][3] is NaN*");
    }

    [Fact]
    public void Perfect_correlations_keep_their_logarithms()
    {
        double[][] columns = [Draws.Run(300), Draws.Run(300, 5), Draws.Run(300, 0, -1)];
        double expected = Math.Log(2) - MathNet.Numerics.SpecialFunctions.FactorialLn(300);

        Spearman.Matrix(columns).Pairs[0].Select(pair => pair.LogPValue).ShouldBeNear([expected, expected, expected], 1e-9);
        Kendall.Matrix(columns).Pairs[0].Select(pair => pair.LogPValue).ShouldBeNear([expected, expected, expected], 1e-9);
    }
}

using CsCheck;

namespace RankTests.Tests;

public class MatrixBatchTests
{
    private static readonly BatchRankSumOptions Omitting = new() { NaNPolicy = NaNPolicy.Omit };

    [Fact]
    public void Statistics_match_their_definition() => Gen.Select(Property.Sample(1, 150), Property.Sample(1, 150)).Holds(samples =>
        Batch.RankSum([samples.Item1], [samples.Item2]).Items[0].Result!.Statistic.Should().Be(Naive.U(samples.Item1, samples.Item2)));

    [Theory]
    [InlineData(PValueMethod.Asymptotic, Alternative.TwoSided, 300, 1500)]
    [InlineData(PValueMethod.Exact, Alternative.Less, 9, 30)]
    [InlineData(PValueMethod.MonteCarlo, Alternative.Greater, 40, 25)]
    [InlineData(PValueMethod.Saddlepoint, Alternative.TwoSided, 70, 90)]
    public void A_named_method_gives_the_result_of_the_single_call(PValueMethod method, Alternative alternative, int m, int n)
    {
        var random = new Random(1);
        double[][] x = random.Metrics(21, m, shift: 0.3, missing: 0.03);
        double[][] y = random.Metrics(21, n, missing: 0.03);
        var few = new MonteCarloOptions { Resamples = 99, Seed = 4 };
        WilcoxonRankSumOptions single =
            new() { Method = method, Alternative = alternative, MonteCarlo = few, NaNPolicy = NaNPolicy.Omit };

        Batch.RankSum(x, y, Omitting with { Method = method, Alternative = alternative, MonteCarlo = few })
            .Should().Be(Batch.Test(x.Zip(y), metric => WilcoxonRankSum.Test(metric.First, metric.Second, single)));
    }

    [Fact]
    public void Each_group_gets_the_result_of_its_own_rows()
    {
        var random = new Random(2);
        double[][] columns = random.Metrics(21, 400, missing: 0.05);
        string?[] labels = random.GetItems<string?>(["a", "a", "a", "b", "b", "c", "d", null], 400);
        BatchRankSumOptions options = Omitting with { Method = PValueMethod.Asymptotic };
        WilcoxonRankSumResult Single(double[] column, string? label, Func<string?, bool> isOther) => WilcoxonRankSum.Test(
            column.Where((_, row) => labels[row] == label),
            column.Where((_, row) => isOther(labels[row])),
            new() { Method = PValueMethod.Asymptotic, NaNPolicy = NaNPolicy.Omit });

        BatchGroupsResult<string?> rest = Batch.EachAgainstRest(columns, labels, options);
        rest.Groups.Select(group => group.Label).Should().Equal(labels.OfType<string>().Distinct());
        rest.Groups.Should().AllSatisfy(group => group.Metrics.Items.Select(item => item.Result).Should().Equal(columns
            .Select(column => Single(column, group.Label, other => other is not null && other != group.Label))
            .Select(result => result with { Omitted = 400 - result.Size })));

        BatchGroupsResult<string?> control = Batch.EachAgainstControl(columns, labels.ToList(), "b", options);
        control.Groups.Select(group => group.Label).Should().Equal(labels.OfType<string>().Distinct().Except(["b"]));
        control.Groups.Should().AllSatisfy(group => group.Metrics.Items.Select(item => item.Result)
            .Should().Equal(columns.Select(column => Single(column, group.Label, other => other == "b"))));
    }

    [Fact]
    public void The_default_of_a_group_is_that_of_its_two_samples()
    {
        double[][] columns = new Random(3).Metrics(28, 900);
        int[] labels = [.. Enumerable.Range(0, 900).Select(row => row < 20 ? 0 : row < 300 ? 1 : 2)];
        double[][] Rows(Range rows) => Array.ConvertAll(columns, column => column[rows]);

        Batch.EachAgainstRest(columns, labels).Groups[2].Metrics.Should().Be(Batch.RankSum(Rows(300..), Rows(..300)));
        Batch.EachAgainstControl(columns, labels, 2).Groups[1].Metrics.Should().Be(Batch.RankSum(Rows(20..300), Rows(300..)));
    }

    [Fact]
    public void Sparse_and_every_other_layout_equal_dense_on_any_threads()
    {
        var random = new Random(4);
        double[][] x = random.Metrics(70, 130, shift: -0.2, missing: 0.01);
        double[][] y = random.Metrics(70, 90);
        int[] labels = random.GetItems([1, 2, 3], 130);
        BatchRankSumOptions threaded = Omitting with { MaxDegreeOfParallelism = 2 };
        BatchResult<WilcoxonRankSumResult> two = Batch.RankSum(x, y, Omitting);
        BatchGroupsResult<int> rest = Batch.EachAgainstRest(x, labels, Omitting);
        BatchGroupsResult<int> control = Batch.EachAgainstControl(x, labels, 3, Omitting);

        foreach (((string layout, ColumnView first), (_, ColumnView second)) in Matrices.Layouts(x).Zip(Matrices.Layouts(y)))
        {
            Batch.RankSum(first, second, threaded).Should().Be(two, layout);
            Batch.EachAgainstRest(first, labels, threaded).Should().Be(rest, layout);
            Batch.EachAgainstControl(first, labels, 3, threaded).Should().Be(control, layout);
        }
    }

    [Theory]
    [InlineData(NaNPolicy.Throw)]
    [InlineData(NaNPolicy.Omit)]
    public void Statuses_and_reasons_are_those_of_a_batch_of_single_calls(NaNPolicy policy)
    {
        double[][] x = [[1, 2, 3], [], [0, 0], [1, double.NaN], [double.NaN], [4], [1 / 0.0, -0.0], [5]];
        double[][] y = [[4, 5], [1], [0], [2], [1], [3, 0, double.NaN], [1 / 0.0, 0, -1 / 0.0], []];

        Batch.RankSum(x, y, new() { NaNPolicy = policy, Method = PValueMethod.Exact })
            .Should().Be(Batch.Test(x.Zip(y), metric => WilcoxonRankSum.Test(metric.First, metric.Second, new() { NaNPolicy = policy })));
    }

    [Fact]
    public void A_missing_value_refuses_only_the_comparisons_that_it_is_in()
    {
        double[][] columns = [[1, 2, double.NaN, 4, 5, 6]];
        string[] labels = ["a", "a", "b", "c", "c", "c"];
        static IEnumerable<string?> Reasons(BatchGroupsResult<string> result) =>
            result.Groups.Select(group => group.Metrics.Items[0].Reason?[..24]);

        Reasons(Batch.EachAgainstControl(columns, labels, "a")).Should().Equal("columns[0][2] is NaN or ", null);
        Reasons(Batch.EachAgainstRest(columns, labels)).Should().AllBe("columns[0][2] is NaN or ");
        Reasons(Batch.EachAgainstRest(columns, labels, Omitting)).Should().Equal(null, "Nothing is left of group", null);
    }

    [Fact]
    public void Names_go_out_and_pair_the_columns()
    {
        Dictionary<string, double[]> x = new() { ["latency"] = [1, 2, 3], ["errors"] = [0, 0] };
        Dictionary<string, List<int>> y = new() { ["errors"] = [0], ["latency"] = [4, 5] };

        Batch.RankSum(x, ColumnView.Of(y)).Items.Select(item => $"{item}").Should().Equal(
            "latency: Wilcoxon rank sum: U = 0, n = 3 v 2, p = 0.2 (two-sided, exact)",
            "errors: Constant: The values or their ranks do not vary, so p = 1.");
        Batch.EachAgainstRest(ColumnView.Named(new double[2, 1], ["idle"]), ["a", "b"]).Groups[1].Metrics.Items[0].Name.Should().Be("idle");
    }

    [Fact]
    public void The_keys_of_groups_pair_the_columns_whatever_their_order()
    {
        (string Metric, double Value)[] rows = [("a", 1), ("a", 2), ("a", 3), ("b", 100), ("b", 200), ("b", 300)];
        ColumnView forwards = ColumnView.Of(rows.ToLookup(row => row.Metric, row => row.Value));
        ColumnView backwards = Enumerable.Reverse(rows).GroupBy(row => row.Metric, row => row.Value).ToArray();

        Batch.RankSum(forwards, backwards).Items.Select(item => (item.Name, item.Result!.PValue)).Should().Equal(("a", 1), ("b", 1));
    }

    [Fact]
    public void An_arm_with_no_rows_yet_refuses_each_metric()
    {
        ColumnView none = ColumnView.FromRows(Array.Empty<double[]>());

        Batch.RankSum(none, new double[3, 2]).Items.Select(item => item.Reason?[..10]).Should().Equal("x is empty", "x is empty");
        Batch.MaxT(new double[3, 1], ColumnView.Named(none, ["a"])).Items.Single().Status.Should().Be(BatchStatus.Refused);
    }

    [Fact]
    public void Matrices_that_do_not_fit_are_refused()
    {
        static void Refused(Func<object> call, string parameter, string message) =>
            call.Should().Throw<ArgumentException>().WithParameterName(parameter).WithMessage(message);

        Refused(() => Batch.RankSum(new double[3, 2], new double[2, 3]), "y", "x has 2 columns and y has 3*");
        Refused(() => Batch.RankSum(ColumnView.Named(new double[1], ["a"]), ColumnView.Named(new double[1], ["b"])), "y", "*named a, but*");
        Refused(() => Batch.EachAgainstRest(new double[3, 2], [1, 2]), "labels", "The 2 columns have 3 rows, but there are 2 labels*");
        Refused(() => Batch.EachAgainstRest(new double[2, 2], [1, 1]), "labels", "At least two groups*");
        Refused(() => Batch.EachAgainstRest(new double[2, 2], ["a", null]), "labels", "labels[1] is NaN or null*");
        Refused(() => Batch.EachAgainstControl(new double[2, 2], [1, 2], 3), "control", "No row has the control's label, 3*");
        Refused(() => Batch.EachAgainstRest([new double[2], new double[3]], [1, 2]), "columns", "columns[1] has 3 values*");
        Refused(() => Batch.RankSum(new double[1], new double[1], new() { MaxDegreeOfParallelism = 0 }), "options", "*at least 1*");
    }

    [Fact]
    public void Progress_rises_to_1_and_a_cancellation_stops_the_work()
    {
        double[][] columns = new Random(5).Metrics(300, 12);
        int[] labels = [.. Enumerable.Range(0, 12).Select(row => row % 3)];
        Action<IProgress<double>, CancellationToken>[] calls =
        [
            (progress, token) => Batch.RankSum(columns, columns, new() { Progress = progress, MaxDegreeOfParallelism = 2 }, token),
            (progress, token) => Batch.EachAgainstRest(columns, labels, new() { Progress = progress }, token),
            (progress, token) => Batch.MaxT(columns, columns, new() { Progress = progress, Resamples = 999 }, token),
            (progress, token) => Kendall.Matrix(columns[..100], new() { Progress = progress, Method = PValueMethod.Asymptotic }, token),
        ];
        foreach (Action<IProgress<double>, CancellationToken> call in calls)
        {
            List<double> reports = [];
            call(new Reporter(reports.Add), default);
            reports.Should().BeInAscendingOrder().And.HaveCountGreaterThan(50).And.EndWith(1);

            using var source = new CancellationTokenSource();
            Assert.ThrowsAny<OperationCanceledException>(() => call(new Reporter(_ => source.Cancel()), source.Token));
        }
    }

    [Fact]
    public void All_groups_are_adjusted_as_one_family()
    {
        BatchGroupsResult<int> result = Batch.EachAgainstControl([Draws.Run(12), new double[12]], Draws.Values([4, 4, 4]), 0);

        result.AdjustPValues(PValueAdjustment.Bonferroni).SelectMany(group => group).Should().Equal(4 * (2.0 / 70), 1, 4 * (2.0 / 70), 1);
        result.AdjustLogPValues(PValueAdjustment.Bonferroni)[1][0].ShouldBeNear(Math.Log(8.0 / 70));
        result.ToString().Should().Be("Batch: 2 tested, 2 constant, 0 refused, in 2 groups");
    }
}

using CsCheck;

namespace RankTests.Tests;

public class HomogeneityTests
{
    private static readonly HomogeneityOptions Quick = new() { Method = PValueMethod.MonteCarlo, MonteCarlo = new() { Resamples = 1 } };

    public static Gen<int[]> Labels(int rows) => Gen.Int[2, Math.Max(2, rows / 2)]
        .SelectMany(blocks => Gen.Int[0, blocks - 1].Array[rows - 2].Select(rest => (int[])[0, 1, .. rest]));

    [Theory]
    [InlineData(HomogeneityForm.Ranks)]
    [InlineData(HomogeneityForm.CramerVonMises)]
    public void One_response_follows_the_definition(HomogeneityForm form) =>
        Property.Sample(3, 40).SelectMany(values => Labels(values.Length).Select(labels => (values, labels))).Holds(c =>
            Homogeneity.Test(c.values, c.labels, Quick with { Form = form }).Statistic
                .Should().BeApproximately(NaiveHomogeneity.Of(form, c.values, c.labels), 1e-12));

    [Fact]
    public void Several_responses_follow_the_definition() =>
        Gen.Select(Property.OneOf(3, 7, 20, 64, 65, 70), Gen.Int[2, 3])
            .SelectMany((n, d) => Gen.Select(Property.Sample(n, n).Array[d], Labels(n)))
            .Holds(
                c => Homogeneity.TestJoint(c.Item1, c.Item2, Quick).Statistic
                    .Should().BeApproximately(NaiveHomogeneity.Integral(c.Item1, c.Item2), 1e-11),
                cases: 60);

    [Theory]
    [InlineData(HomogeneityForm.Ranks, 1)]
    [InlineData(HomogeneityForm.CramerVonMises, 1)]
    [InlineData(HomogeneityForm.CramerVonMises, 2)]
    public void The_exact_p_value_counts_every_labelling(HomogeneityForm form, int responses)
    {
        double[][] data = [.. new double[][] { [1, 2, 2, 5, 4, 7, 7], [3, 1, 1, 4, 6, 6, 9] }.Take(responses)];
        int[] labels = [0, 0, 0, 1, 1, 2, 2];
        double Naive(int[] blocks) => responses == 1 ? NaiveHomogeneity.Of(form, data[0], blocks) : NaiveHomogeneity.Integral(data, blocks);
        int[][] all =
        [
            .. Enumerable.Range(0, 2187).Select(code => labels.Select((_, i) => code / (int)Math.Pow(3, i) % 3).ToArray())
                .Where(blocks => blocks.Order().SequenceEqual(labels)),
        ];
        HomogeneityResult result = Homogeneity.TestJoint(data, labels, new() { Form = form });

        result.Method.Should().Be(PValueMethod.Exact);
        result.PValue.ShouldBeNear(all.Average(blocks => Naive(blocks) >= Naive(labels) - 1e-12 ? 1 : 0));
    }

    [Fact]
    public void A_statistic_of_the_callers_gets_ranks_sorted_within_blocks()
    {
        static double Ranges(ReadOnlySpan<double> ranks, ReadOnlySpan<int> sizes) =>
            -(ranks[sizes[0] - 1] - ranks[0]) - (ranks[^1] - ranks[sizes[0]]);
        HomogeneityResult result =
            Homogeneity.Test([[30, 10, 20], [50, 40]], new() { Form = HomogeneityForm.Custom, CustomStatistic = Ranges });

        // Of the ten ways to deal five ranks into two and three, two keep both blocks in one piece.
        (result.Statistic, result.PValue).Should().Be((-3, 0.2));
    }

    [Fact]
    public void The_order_of_rows_and_the_names_of_blocks_do_not_matter()
    {
        var random = new Random(3);
        (double[] a, double[] b, int[] labels) = (
            random.Draw(60, "five-point"),
            random.Draw(60),
            random.GetItems([0, 1, 2, 3, 4, 5, 6], 60));
        int[] order = random.Shuffled(Enumerable.Range(0, 60));

        Homogeneity.Test(order.Select(i => a[i]), order.Select(i => $"b{labels[i]}")).PValue.Should()
            .Be(Homogeneity.Test(a, labels).PValue);
        Homogeneity.TestJoint([order.Select(i => a[i]), order.Select(i => b[i])], order.Select(i => -labels[i])).PValue
            .Should().Be(Homogeneity.TestJoint([a, b], labels).PValue);
    }

    [Fact]
    public void Equal_values_give_p_1_and_missing_rows_are_counted()
    {
        Homogeneity.Test([new double[3], new double[30], new double[5]]).PValue.Should().Be(1);
        Homogeneity.TestJoint(
            [[1, 2, double.NaN, 4, 5, 9], [1, 1 / 0.0, 3, 2, 0, 9]],
            ["a", "a", "a", "b", "b", null],
            new() { NaNPolicy = NaNPolicy.Omit })
            .Should().Be(Homogeneity.TestJoint([[1, 2, 4, 5], [1, 99, 2, 0]], [7, 7, 8, 8]) with { Omitted = 2 });
    }

    [Fact]
    public void What_cannot_be_tested_is_refused()
    {
        static void Refuses(Action call, string parameter, string message) =>
            call.Should().Throw<ArgumentException>().WithParameterName(parameter).WithMessage(message);

        Refuses(() => Homogeneity.Test([[1, 2, 3]]), "groups", "At least two*");
        Refuses(() => Homogeneity.Test([[1], [2], [3]]), "groups", "Every block*one row*");
        Refuses(() => Homogeneity.TestJoint([[1, 2], [3, 4]], ["a", "b"]), "labels", "Every block*one row*");
        Refuses(() => Homogeneity.TestJoint([[1, 2, 3], [3, 4]], [1, 1, 2]), "responses", "Column 1*column 0 has 3*");
        Refuses(
            () => Homogeneity.TestJoint([[1, 2, 3], [3, 4, 5]], [1, 1, 2], new() { Form = HomogeneityForm.Ranks }),
            "options",
            "*one response*");
        Refuses(
            () => Homogeneity.TestJoint([Draws.Run(20_000), Draws.Run(20_000)], Draws.Run(20_000).Select(i => i % 9)),
            "responses",
            "*16,384*");
        Refuses(() => Homogeneity.Test([Draws.Run(20), Draws.Run(20)], new() { Method = PValueMethod.Exact }), "options", "*20 million*");
        var custom = new HomogeneityOptions { Form = HomogeneityForm.Custom, CustomStatistic = (ranks, _) => ranks[0] };
        Refuses(() => Homogeneity.Test([[1, 2], [3]], custom with { Method = PValueMethod.Asymptotic }), "options", "*no limit law*");
        Refuses(() => Homogeneity.Test([[1, 2], [3]], new() { Form = HomogeneityForm.Custom }), "options", "*set together*");
        Refuses(
            () => Homogeneity.Test([[1, 2], [3]], new() { Form = HomogeneityForm.Custom, CustomStatistic = (_, _) => double.NaN }),
            "options",
            "*NaN*");
    }

    [Fact]
    public void Replicates_share_a_label() =>
        Blocks.OfReplicates([[2, 1, 2, 2, 1], [0, 5, 0, 1, 5]]).Should().Equal(1, 0, 1, 2, 0);

    [Fact]
    public void Paving_makes_even_runs_and_never_parts_a_tie()
    {
        Blocks.Pave(Draws.Run(12, step: -1), 4).Should().Equal(2, 2, 2, 2, 1, 1, 1, 1, 0, 0, 0, 0);
        Blocks.Pave([[1, 2, 3, 3, 3, 3, 3, 4, 5]], 2).Should().Equal(0, 0, 1, 1, 1, 1, 1, 2, 2);
    }

    [Fact]
    public void Paved_blocks_are_boxes_that_do_not_overlap() => Gen.Select(Gen.Int[10, 300], Gen.Int[2, 9], Gen.Int[1, 3]).Holds(
        c =>
        {
            (int n, int size, int columns) = c;
            double[][] x = [.. Enumerable.Range(0, columns).Select(seed => new Random(seed + n).Draw(n))];
            int[][] blocks = [.. Blocks.Pave(x, size).Index().GroupBy(row => row.Item, row => row.Index).Select(rows => rows.ToArray())];
            bool Before(int[] a, int[] b) => x.Any(column => a.Max(row => column[row]) < b.Min(row => column[row]));

            blocks.Should().OnlyContain(block => block.Length >= size / 2.0 && block.Length <= size * 1.5);
            blocks.All(a => blocks.All(b => a == b || Before(a, b) || Before(b, a))).Should().BeTrue();
        },
        cases: 30);
}

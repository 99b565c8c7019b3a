using System.Collections.Immutable;
using System.Reflection;

namespace RankTests.Tests;

/// <summary>Every call on several groups takes every shape of them, and every call on numbers any type of number.</summary>
public class ShapeMatrixTests
{
    private static readonly (int Dose, double Value)[] Rows =
        [(30, 9), (10, 1), (20, 0), (30, 14), (10, 0), (20, 6), (20, 4), (30, 8), (10, 0)];

    private static readonly double[] Values = [.. Rows.Select(row => row.Value)];
    private static readonly int[] Doses = [.. Rows.Select(row => row.Dose)];
    private static readonly ILookup<int, double> Lookup = Rows.ToLookup(row => row.Dose, row => row.Value);
    private static readonly double[][] Listed = [.. Lookup.Select(group => group.ToArray())];
    private static readonly Dictionary<int, double[]> Arrays = Lookup.ToDictionary(group => group.Key, group => group.ToArray());
    private static readonly string[] Labels = ["30", "10", "20"];

    private static IEnumerable<IGrouping<int, double>> Grouped => Rows.GroupBy(row => row.Dose, row => row.Value);

    [Fact]
    public void Each_call_on_groups_has_an_overload_for_each_shape()
    {
        string[] shapes = ["labelled spans", "labelled sequences", "list", "GroupBy", "dictionary"];
        var calls = PublicApi.Calls
            .Where(call => call.GetParameters() is [{ Name: "groups" }, ..] or [{ Name: "values" }, { Name: "labels" }, ..])
            .ToLookup(call => $"{call.DeclaringType!.Name}.{call.Name}", Shape);

        calls.Should().HaveCountGreaterThanOrEqualTo(9);
        calls.SelectMany(call => shapes.Except(call).Select(shape => $"{call.Key} lacks: {shape}")).Should().Equal([]);
    }

    [Fact]
    public void Each_call_of_a_sample_of_doubles_takes_other_types_too() => PublicApi.Calls
        .Where(call => call.IsStatic && call.GetParameters() is [{ Name: "x" or "y" or "values" or "differences" }, ..])
        .GroupBy(call => $"{call.DeclaringType!.Name}.{call.Name}")
        .Where(calls => calls.Any(
            call => call.GetParameters()[0].ParameterType.GenericTypeArguments is [Type type] && type == typeof(double)))
        .Where(calls => !calls.Any(call => call.GetParameters()[0].ParameterType.ContainsGenericParameters))
        .Select(calls => calls.Key)
        .Should().Equal([]);

    [Fact]
    public void Every_shape_gives_one_result_and_keeps_the_labels()
    {
        static double Spread(ReadOnlySpan<double> all, ReadOnlySpan<int> sizes) => all[..sizes[0]].ToArray().Sum();
        Agree(FlignerKilleen.Test(Listed), FlignerKilleen.Test(Values, Doses), FlignerKilleen.Test(Grouped), FlignerKilleen.Test(Arrays));
        Agree(Homogeneity.Test(Listed), Homogeneity.Test(Values, Doses), Homogeneity.Test(Lookup), Homogeneity.Test(Arrays));
        Agree(
            LinearRank.TestGroups(Listed),
            LinearRank.TestGroups(Values, Doses),
            LinearRank.TestGroups(Lookup),
            LinearRank.TestGroups(Arrays));
        Agree(
            Permutation.TestGroups(Listed, Spread),
            Permutation.TestGroups(Values, Doses, Spread),
            Permutation.TestGroups(Grouped, Spread),
            Permutation.TestGroups(Arrays, Spread));

        KruskalWallisResult[] kruskal = [KruskalWallis.Test(Lookup), KruskalWallis.Test(Arrays)];
        kruskal.Should().AllSatisfy(result => result.Should().Be(KruskalWallis.Test(Values, Doses)));
        kruskal[1].Groups.Select(group => group.Label).Should().Equal(Labels);

        PairwiseShiftsResult<int>[] shifts = [HodgesLehmann.PairwiseShifts(Grouped), HodgesLehmann.PairwiseShifts(Arrays)];
        shifts.Should().AllSatisfy(result => result.Should().Be(HodgesLehmann.PairwiseShifts(Values, Doses)));
        shifts[1].Comparisons.Select(pair => (pair.First, pair.Second, pair.Shift.Estimate))
            .Should().Equal((30, 10, 9), (30, 20, 8), (10, 20, -4));
    }

    [Fact]
    public void Dunn_keeps_positions_for_a_GroupBy_and_offers_its_keys()
    {
        DunnResult<int> grouped = Dunn.Test(Grouped);
        grouped.Should().Be(Dunn.Test(Listed));
        grouped.Comparisons.Select(pair => $"{grouped.Labels[pair.First]} v {grouped.Labels[pair.Second]}")
            .Should().Equal("30 v 10", "30 v 20", "10 v 20");
        Dunn.Test(Arrays).Should().Be(Dunn.Test(Values, Doses));

        DunnResult<int> against = Dunn.TestAgainst(Values, Doses, 10);
        Dunn.TestAgainst(Lookup, 10).Should().Be(against).And.Be(Dunn.TestAgainst(Arrays, 10));
        Dunn.TestAgainst(Listed, 1).Comparisons.Select(pair => pair.PValue).Should().Equal(against.Comparisons.Select(pair => pair.PValue));
    }

    [Fact]
    public void A_dictionary_may_hold_any_collection_of_any_ordered_type()
    {
        static Dictionary<int, TSample> Of<TSample>(Func<IEnumerable<double>, TSample> convert) =>
            Lookup.ToDictionary(group => group.Key, group => convert(group));
        KruskalWallisResult[] results =
        [
            KruskalWallis.Test(Of(group => group)),
            KruskalWallis.Test(Of(group => group.ToImmutableArray()).AsReadOnly(), new()),
            KruskalWallis.Test(Of(group => group.Select(value => (int?)value).ToList())),
            KruskalWallis.Test(Of(group => group.Select(value => (uint)value << 28).ToArray())),
            KruskalWallis.Test(Of(group => group.Select(value => (decimal)value))),
            KruskalWallis.Test(Of(group => group.Select(TimeSpan.FromSeconds).ToArray())),
            KruskalWallis.Test(Of(group => group.Select(value => $"{(char)('V' + value)}").ToArray())),
        ];
        results.Should().AllSatisfy(result => result.Should().Be(KruskalWallis.Test(Values, Doses)));
        HodgesLehmann.PairwiseShifts(Of(group => group.Select(value => (1L << 60) + (long)value).ToList()))
            .Should().Be(HodgesLehmann.PairwiseShifts(Values, Doses));
        FluentActions.Invoking(() => KruskalWallis.Test(Of(group => group.Append(double.NaN))))
            .Should().Throw<ArgumentException>().WithMessage("groups[30][3] is NaN*");
        FluentActions.Invoking(() => KruskalWallis.Test(Of(group => "text")))
            .Should().Throw<ArgumentException>().WithMessage("groups[30] is a string*");
    }

    [Fact]
    public void Friedman_takes_long_rows_in_any_order()
    {
        double[][] table = [[1, 2, 3], [2, 2, 5], [0, 4, 1], [0, 0, 7]];
        var rows =
            new Random(1).Shuffled(table.SelectMany((block, b) => block.Select((value, t) => (Value: value, Name: "abc"[t], Day: b))));
        FriedmanResult Long(IEnumerable<(double Value, char Name, int Day)> given, NaNPolicy policy = default) =>
            Friedman.Test(given.Select(r => r.Value), given.Select(r => r.Name), given.Select(r => r.Day), new() { NaNPolicy = policy });

        FriedmanResult result = Long(rows);
        result.Labels.Zip(result.MeanRanks).Order().Should().Equal(("a", 1.25), ("b", 2), ("c", 2.75));
        result.Should().Be(Friedman.Test(table) with { MeanRanks = result.MeanRanks });

        (double, char, int)[] incomplete = [.. rows, (9, 'a', 4), (9, 'a', 5), (8, 'b', 5), (double.NaN, 'c', 5)];
        Long(incomplete, NaNPolicy.Omit).Should().Be(result with { Omitted = 2 });
        FluentActions.Invoking(() => Long(incomplete[..^3])).Should().Throw<ArgumentException>().WithMessage("Block 4 has no value for*");
        FluentActions.Invoking(() => Long([.. rows, (9, 'b', 2)], NaNPolicy.Omit))
            .Should().Throw<ArgumentException>().WithMessage("Block 2 has more than one value for treatment b*");
    }

    [Fact]
    public void Regressions_take_any_type_of_number_in_the_response_and_the_columns()
    {
        double[] x = [.. Doses.Select(dose => (double)dose)];
        double[] z = [0.3, 0.1, 0.4, 0.1, 0.5, 0.9, 0.2, 0.6, 0.5];
        long[] y = [.. Values.Select(value => (long)value)];
        decimal?[] money = [.. z.Select(value => (decimal?)value)];
        float[] floats = [.. z.Select(value => (float)value)];

        QuantileRegressionResult[] fits =
        [
            QuantileRegression.Fit(y, [x, z], 0.4),
            QuantileRegression.Fit(y.ToList(), [Doses, money], 0.4, new()),
            QuantileRegression.Fit(Values, [Doses.ToList(), floats], 0.4),
            QuantileRegression.Fit(y, Columns.FromRows(Doses.Zip(money, (dose, cost) => new[] { dose, cost })), 0.4),
            QuantileRegression.Fit(y, new[] { [.. Doses.Select(dose => (float)dose)], floats }, 0.4),
        ];
        fits.Should().AllSatisfy(fit => fit.Should().Be(QuantileRegression.Fit(Values, [x, z], 0.4)));
        QuantileRegression.Fit([1, 2, 4], new int[,] { { 1 }, { 2 }, { 4 } }, 0.5).Coefficients.Should().Equal(0, 1);
        QuantileRegression.FitProcess(y, Doses).Breakpoints.Should().Equal(QuantileRegression.FitProcess(Values, x).Breakpoints);
        RegressionRankScore.Test(y, Doses, money).Should().Be(RegressionRankScore.Test(Values, x, z));
        RegressionRankScore.Fit(y, [Doses]).Test(floats).Should().Be(RegressionRankScore.Test(Values, x, z));
        RegressionRankScore.TestHypothesis(y, [Doses, z], [[1, 2]], [3])
            .Should().Be(RegressionRankScore.TestHypothesis(Values, [x, z], [[1, 2]], [3]));
        AlignedRank.Test(y, [Doses], [money]).Should().Be(AlignedRank.Test(Values, x, z));
        LinearModelLackOfFit.Test(y, Doses, money).Should().Be(LinearModelLackOfFit.Test(Values, x, z));
        HomogeneityRegression.Fit(y.ToList(), Doses).Result.Should().Be(HomogeneityRegression.Fit(Values, x).Result);
        CosineSmoother.Fit(Doses, y, new() { Order = 1 }).Coefficients
            .Should().Equal(CosineSmoother.Fit(x, Values, new() { Order = 1 }).Coefficients);
        CosineSmoother.Fit(money, new() { Order = 2 }).Coefficients.Should().Equal(CosineSmoother.Fit(z, new() { Order = 2 }).Coefficients);

        QuantileRegression.Fit(y.Cast<long?>().Append(null), [Doses.Append(1), money.Append(1)], 0.4, new() { NaNPolicy = NaNPolicy.Omit })
            .Should().Be(fits[0] with { Omitted = 1 });
        FluentActions.Invoking(() => QuantileRegression.Fit(y, [Doses.Select(dose => $"{dose}")], 0.5))
            .Should().Throw<ArgumentException>().WithParameterName("x").WithMessage("*needs numbers*String*");
    }

    [Fact]
    public void Permutation_tests_take_any_type_of_number()
    {
        static double Product(ReadOnlySpan<double> a, ReadOnlySpan<double> b) => a.ToArray().Zip(b.ToArray(), (u, v) => u * v * v).Sum();
        (double[] x, double[] y) = ([3, 1, 4, 1], [5, 9, 2, 6]);
        (long[] a, long[] b) = ([.. x.Select(value => (long)value)], [.. y.Select(value => (long)value)]);

        Permutation.Test(a.Select(value => value + (1L << 60)), b.Select(value => value + (1L << 60)), new())
            .Should().Be(Permutation.Test(x, y));
        Permutation.TestPaired(a, b, new()).Should().Be(Permutation.TestPaired(x, y));
        Permutation.TestPaired(a, b, Product).Should().Be(Permutation.TestPaired(x, y, Product));
        Permutation.TestAssociation(a, y, Product).Should().Be(Permutation.TestAssociation(x, y, Product));
        Permutation.Test(a, b, (first, _) => first.ToArray().Max())
            .Should().Be(Permutation.Test(x, y, (first, _) => first.ToArray().Max()));
    }

    [Fact]
    public void An_adjustment_passes_nulls_through()
    {
        PValues.Adjust([0.25, null, 0.125], PValueAdjustment.Bonferroni).Should().Equal(0.5, null, 0.25);
        FluentActions.Invoking(() => PValues.Adjust([null, 2.0])).Should().Throw<ArgumentException>().WithMessage("pValues[1]*");
    }

    private static void Agree(TestResult listed, params TestResult[] labelled)
    {
        static IEnumerable<string?> LabelsOf(TestResult result) => Subject.Figures(result).Labels;
        LabelsOf(listed).Should().BeEmpty();
        labelled.Should().AllSatisfy(result => result.Should().Be(listed))
            .And.AllSatisfy(result => LabelsOf(result).Should().Equal(Labels));
    }

    private static string Shape(MethodBase call)
    {
        ParameterInfo first = call.GetParameters()[0];
        Type element = first.ParameterType.GenericTypeArguments[0];
        return (first.Name, PublicApi.Name(element)) switch
        {
            ("values", _) => first.ParameterType.IsByRefLike ? "labelled spans" : "labelled sequences",
            (_, "IEnumerable") when element.ContainsGenericParameters => "list",
            (_, "IGrouping") => "GroupBy",
            (_, "KeyValuePair") when element.GenericTypeArguments[1].IsGenericParameter => "dictionary",
            _ => "other",
        };
    }
}

using CsCheck;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace RankTests.Tests;

public class DeLongTests
{
    private static readonly DeLongOptions Textbook = new() { Method = PValueMethod.Asymptotic };
    private static readonly double[] Stars = [5, 4, 4, 3, 2, 5, 1, 2, 3, 1, 2, 4, 1, 3];
    private static readonly double[] Flags = [1, 1, 0, 1, 0, 1, 0, 0, 1, 0, 0, 0, 1, 0];
    private static readonly bool[] Outcomes = FirstOf(6, 14);

    // pROC 1.18.0: roc.test(roc(y, a, direction = "<"), roc(y, b, direction = "<"), method = "delong", paired = TRUE).
    // The figures are both AUCs, Z, the interval, and the p-values of "two.sided", "greater" and "less".
    [Fact]
    public void The_normal_law_matches_pROC()
    {
        Dataset wine = Dataset.Open("wine");
        bool[] Cultivar(int type) => [.. wine.Numbers("type").Select(value => value == type)];
        ShouldMatch(wine.Numbers("alcohol"), wine.Numbers("magnesium"), Cultivar(1),
        [
            0.90186583107819396, 0.75715710012818682, 3.6036118956871017, 0.066003279552768898, 0.22341418234724514,
            0.00031382555167381438, 0.00015691277583690719, 0.99984308722416304,
        ]);
        ShouldMatch(wine.Numbers("magnesium"), wine.Numbers("alcohol"), Cultivar(3),
        [
            0.51875, 0.57331730769230771, -0.98885926280761183, -0.162722190629422, 0.053587575244806673,
            0.32273200418506498, 0.83863399790746751, 0.16136600209253249,
        ]);
        ShouldMatch(Stars, Flags, Outcomes,
        [
            0.85416666666666674, 0.70833333333333337, 1.0349905780076676, -0.13033157787674748, 0.421998244543414,
            0.30067331138658165, 0.15033665569329083, 0.8496633443067092,
        ]);
    }

    [Fact]
    public void The_statistic_matches_a_comparison_of_every_pair() => Cases().Holds(c =>
    {
        (double[] a, double[] b, bool[] isPositive) = c;
        int[] positives = [.. Enumerable.Range(0, a.Length).Where(i => isPositive[i])];
        int[] negatives = [.. Enumerable.Range(0, a.Length).Except(positives)];
        double Gain(int i, int j) => (Math.Sign(a[i] - a[j]) - Math.Sign(b[i] - b[j])) / 2.0;
        double Auc(double[] scores) => positives.Average(i => negatives.Average(j => (1 + Math.Sign(scores[i] - scores[j])) / 2.0));
        double ofPositives = positives.Select(i => negatives.Average(j => Gain(i, j))).Variance() / positives.Length;
        double ofNegatives = negatives.Select(j => positives.Average(i => Gain(i, j))).Variance() / negatives.Length;
        double variance = ofPositives + ofNegatives;

        DeLongResult result = DeLong.Test(a, b, isPositive);
        new[] { result.AucA, result.AucB, result.Difference, 1 }.ShouldBeNear([Auc(a), Auc(b), Auc(a) - Auc(b), 1]);
        result.Statistic.Should().BeApproximately(variance > 1e-20 ? (Auc(a) - Auc(b)) / Math.Sqrt(variance) : null, 1e-10);
        (result.Positives, result.Negatives, result.Size).Should().Be((positives.Length, negatives.Length, a.Length));
        if (result.Statistic is double z)
        {
            double freedom = variance * variance
                / ((ofPositives * ofPositives / (positives.Length - 1)) + (ofNegatives * ofNegatives / (negatives.Length - 1)));
            result.DegreesOfFreedom.ShouldBeNear(freedom, 1e-10);
            result.PValue.Should().BeGreaterThanOrEqualTo(2 * StudentT.CDF(0, 1, freedom, -Math.Abs(z)) * (1 - 1e-9));
        }
    });

    [Fact]
    public void The_interval_ends_at_0_where_the_p_value_is_reached_and_the_scores_and_classes_can_be_swapped() => Cases().Holds(c =>
    {
        (double[] a, double[] b, bool[] isPositive) = c;
        DeLongResult greater = DeLong.Test(a, b, isPositive, new() { Alternative = Alternative.Greater });
        DeLong.Test(b, a, isPositive, new() { Alternative = Alternative.Less }).PValue.ShouldBeNear(greater.PValue);
        DeLong.Test(b, a, isPositive.Select(value => !value), new() { Alternative = Alternative.Greater })
            .PValue.ShouldBeNear(greater.PValue, 1e-10);
        if (greater.PValue is > 1e-4 and < 0.9999)
        {
            ConfidenceInterval interval =
                DeLong.Test(a, b, isPositive, new() { Alternative = Alternative.Greater, Confidence = 1 - greater.PValue }).Interval;
            interval.Lower.Should().BeApproximately(0, 1e-9);
            interval.Upper.Should().Be(1);
        }
    });

    // Even if the AUCs were equal, each of m positives could favour the first score half of the time.
    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(10)]
    public void An_empty_variance_gives_no_tiny_p_value(int m)
    {
        bool[] isPositive = FirstOf(m, 2000);
        double[] perfect = Draws.Run(2000, step: -1);
        foreach (double[] other in new[] { Draws.Run(2000), Draws.Run(2000, step: 0) })
        {
            DeLongResult result = DeLong.Test(perfect, other, isPositive);
            result.Statistic.Should().BeNull();
            result.PValue.Should().BeInRange(Math.Pow(0.5, m + 1), Math.Pow(0.7, m));
            result.Interval.Lower.Should().BeLessThan(result.Difference - 0.1);
            FluentActions.Invoking(() => DeLong.Test(perfect, other, isPositive, Textbook))
                .Should().Throw<ArgumentException>().WithParameterName("options").WithMessage("*variance is 0*Use PValueMethod.Auto*");
        }
    }

    // Both rules catch all five positives, and one has twice the false alarms. It may well catch a tenth more of the next positives.
    [Fact]
    public void Few_positives_that_agree_do_not_leave_the_decision_to_the_negatives()
    {
        DeLongResult Test(DeLongOptions? options) => DeLong.Test(FirstOf(205, 2005), FirstOf(405, 2005), FirstOf(5, 2005), options);
        Test(Textbook).PValue.Should().BeLessThan(1e-40);
        Test(null).PValue.Should().BeGreaterThan(0.4);
    }

    [Fact]
    public void A_normal_tail_that_underflows_gives_way_to_one_arrangement_of_the_outcomes() =>
        DeLong.Test(FirstOf(5, 2005), FirstOf(1805, 2005), FirstOf(5, 2005), Textbook)
            .PValue.ShouldBeNear(1 / (double)Naive.Binomial(2005, 5), 1e-9);

    [Theory]
    [InlineData(Alternative.TwoSided)]
    [InlineData(Alternative.Greater)]
    public void Scores_in_the_same_order_give_no_information(Alternative alternative)
    {
        DeLongResult result = DeLong.Test(Stars, Stars.Select(Math.Exp), Outcomes, new() { Alternative = alternative });
        (result.PValue, result.Statistic, result.Difference, result.Method).Should().Be((1, null, 0, PValueMethod.Asymptotic));
        result.Interval.Lower.Should().BeNegative();
    }

    [Fact]
    public void Any_ordered_types_and_missing_scores_give_the_same_result()
    {
        DeLongResult expected = DeLong.Test(Stars, Flags, Outcomes);
        DeLong.Test(Stars.Select(value => (DayOfWeek)value).ToList(), Flags.Select(value => value > 0), Outcomes).Should().Be(expected);
        DeLong.Test(Stars.Select(value => value == 5 ? double.PositiveInfinity : value), Flags, Outcomes).Should().Be(expected);

        double[] a = [double.NaN, 1, .. Stars];
        decimal?[] b = [1, null, .. Flags.Select(value => (decimal?)value)];
        DeLong.Test(a, b, [false, true, .. Outcomes], new() { NaNPolicy = NaNPolicy.Omit }).Should().Be(expected with { Omitted = 2 });
    }

    // The positives are the odd rows. One score is the row, and the other puts each positive just below its negative.
    [Fact]
    public void Large_samples_do_not_overflow()
    {
        const int M = 200_000;
        int[] rows = [.. Enumerable.Range(0, 2 * M)];
        DeLongResult result = DeLong.Test(rows, rows.Select(row => row ^ 1), rows.Select(row => row % 2 == 1));
        result.AucA.ShouldBeNear((M + 1.0) / (2 * M));
        result.Difference.ShouldBeNear(1.0 / M);
        result.Statistic.Should().BeNull();
    }

    [Fact]
    public void Bad_input_is_refused_by_name()
    {
        static void ShouldRefuse(Action call, string parameter, string message) =>
            call.Should().Throw<ArgumentException>().WithParameterName(parameter).WithMessage(message);

        ShouldRefuse(() => DeLong.Test(Stars, Flags.Skip(1), Outcomes), "scoresB", "scoresA has 14 values and scoresB has 13*");
        ShouldRefuse(() => DeLong.Test(Stars, Flags, Outcomes.Skip(1)), "isPositive", "scoresA has 14 values and isPositive has 13*");
        ShouldRefuse(() => DeLong.Test<int, int>([], [], []), "scoresA", "scoresA is empty*");
        ShouldRefuse(() => DeLong.Test(Stars, [.. Flags[1..], double.NaN], Outcomes), "scoresB", "scoresB[13] is NaN*");
        ShouldRefuse(() => DeLong.Test(Stars, Flags, FirstOf(1, 14)), "isPositive", "At least two positives*has 1 and 13*");
        ShouldRefuse(() => DeLong.Test(Stars, Flags, FirstOf(14, 14)), "isPositive", "At least two positives*has 14 and 0*");
        ShouldRefuse(() => DeLong.Test(Stars, Flags, (List<bool>)null!), "isPositive", "*null*");
        ShouldRefuse(() => DeLong.Test(Stars, Flags, Outcomes, new() { Confidence = 95 }), "options", "Confidence must be*");
        foreach (PValueMethod method in new[] { PValueMethod.Exact, PValueMethod.MonteCarlo, PValueMethod.Saddlepoint })
        {
            ShouldRefuse(() => DeLong.Test(Stars, Flags, Outcomes, new() { Method = method }), "options", $"*{method}*PValueMethod.Auto*");
        }

        Assert.Throws<OperationCanceledException>(() => DeLong.Test(Stars, Flags, Outcomes, null, new(canceled: true)));
    }

    private static bool[] FirstOf(int first, int size) => [.. Enumerable.Range(0, size).Select(i => i < first)];

    private static Gen<(double[] A, double[] B, bool[] IsPositive)> Cases() => Property.Rows(4, 40).SelectMany(rows =>
        Gen.Bool.Array[rows.X.Length - 4].Select(rest => (rows.X, rows.Y, (bool[])[true, false, .. rest, false, true])));

    private static void ShouldMatch(double[] a, double[] b, bool[] isPositive, double[] expected)
    {
        double OneSided(Alternative side) => DeLong.Test(a, b, isPositive, Textbook with { Alternative = side }).PValue;
        DeLongResult result = DeLong.Test(a, b, isPositive, Textbook);
        double?[] found =
        [
            result.AucA, result.AucB, result.Statistic, result.Interval.Lower, result.Interval.Upper,
            result.PValue, OneSided(Alternative.Greater), OneSided(Alternative.Less),
        ];
        Assert.All(found.Zip(expected), pair => pair.First.ShouldBeNear(pair.Second));
        (result.Method, result.DegreesOfFreedom).Should().Be((PValueMethod.Asymptotic, null));
    }
}

using CsCheck;

namespace RankTests.Tests;

public class OrderSelectionTests
{
    [Fact]
    public void Statistic_and_order_match_their_definition() => Property.Rows(2, 40).Holds(rows =>
    {
        (double[] x, double[] y) = rows;
        double[] means = Naive.OrderSelectionMeans([.. x.Order()], [.. x.Zip(y).OrderBy(row => row.First).Select(row => row.Second)]);
        OrderSelectionResult result = OrderSelection.Test(x, y, new() { Method = PValueMethod.Asymptotic });
        result.Statistic.Should().BeApproximately(means.Max(), 1e-12);
        result.Order.Should().Be(means.Max() < 1e-20 ? 0 : 1 + Array.FindIndex(means, mean => mean > means.Max() - 1e-12));
    });

    [Fact]
    public void Exact_p_value_matches_every_permutation() => Property.Rows(2, 6).Holds(rows =>
    {
        (double[] x, double[] y) = ([.. rows.X.Order()], rows.Y);
        double[] all = [.. Naive.Permutations(y).Select(p => Naive.OrderSelectionMeans(x, p).Max())];
        OrderSelection.Test(x, y).PValue.ShouldBeNear(Naive.PValue(all, all[0], Alternative.Greater));
    });

    [Theory]
    [InlineData(9, PValueMethod.Exact)]
    [InlineData(60, PValueMethod.Asymptotic)]
    [InlineData(60, PValueMethod.MonteCarlo)]
    public void Row_order_does_not_matter_where_x_ties(int n, PValueMethod method)
    {
        var random = new Random(n);
        (double X, double Y)[] rows = [.. random.Draw(n, "five-point").Zip(random.Draw(n, "one decimal"))];
        OrderSelectionResult Test((double X, double Y)[] data) =>
            OrderSelection.Test(data.Select(r => r.X), data.Select(r => r.Y), new() { Method = method });
        Test(random.Shuffled(rows)).Should().Be(Test(rows));
    }

    [Fact]
    public void Monte_Carlo_averages_within_ties_of_x_in_every_permutation()
    {
        double[] x = [1, 1, 1, 2, 2, 2, 2, 3, 3];
        double[] y = [3, 1, 4, 1, 5, 9, 2, 6, 5];
        OrderSelectionResult simulated = OrderSelection.Test(
            x,
            y,
            new() { Method = PValueMethod.MonteCarlo, MonteCarlo = new() { Resamples = 99_999 } });
        simulated.PValue.Should().BeApproximately(OrderSelection.Test(x, y).PValue, 4 * simulated.MonteCarlo!.StandardError);
    }

    [Fact]
    public void Auto_simulates_only_where_x_is_coarse()
    {
        double[] y = new Random(1).Draw(200);
        OrderSelection.Test(y.AsSpan(..10)).Method.Should().Be(PValueMethod.Exact);
        OrderSelection.Test(y).Method.Should().Be(PValueMethod.Asymptotic);
        OrderSelection.Test(Enumerable.Range(0, 200).Select(i => i / 2), y).Method.Should().Be(PValueMethod.Asymptotic);
        OrderSelection.Test(Enumerable.Range(0, 200).Select(i => i / 40), y).Method.Should().Be(PValueMethod.MonteCarlo);
    }

    [Fact]
    public void A_constant_regressor_says_nothing() =>
        OrderSelection.Test(new double[30], Draws.Run(30)).Should().BeEquivalentTo(new { Statistic = 0, Order = 0, PValue = 1 });

    [Fact]
    public void The_other_divisor_rescales_the_statistic_but_not_a_permutation_p_value()
    {
        double[] y = [1, 3, 2, 5, 4, 8, 7, 6];
        OrderSelectionResult byN = OrderSelection.Test(y);
        OrderSelectionResult byNPlusOne = OrderSelection.Test(y, new() { RankDivisor = RankDivisor.NPlusOne });
        byNPlusOne.Statistic.ShouldBeNear(Naive.OrderSelectionMeans(Draws.Run(8), y).Max() * 64 / 81);
        byNPlusOne.PValue.Should().Be(byN.PValue);
        OrderSelection.Test(y, new() { RankDivisor = RankDivisor.NPlusOne, Method = PValueMethod.Asymptotic })
            .PValue.Should().Be(OrderSelectionLimit.UpperTail(byNPlusOne.Statistic).Value);
    }

    [Fact]
    public void Dates_may_be_the_regressor()
    {
        DateOnly[] days = [new(2020, 3, 1), new(2020, 1, 1), new(2020, 2, 1), new(2021, 1, 1)];
        OrderSelection.Test(days, [3m, 1m, 2m, 4m]).Should().Be(OrderSelection.Test([1.0, 2, 3, 4]));
    }
}

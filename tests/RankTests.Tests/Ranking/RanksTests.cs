using CsCheck;

namespace RankTests.Tests;

public class RanksTests
{
    private static readonly Dictionary<string, Func<Random, int, double>> Shapes = new()
    {
        ["normal"] = (random, _) => random.Draw(1)[0],
        ["sorted"] = (_, i) => i / 3,
        ["reversed"] = (_, i) => -i / 3,
        ["constant"] = (_, _) => 2.5,
        ["five values"] = (random, _) => random.Next(5),
        ["signed whole numbers"] = (random, _) => random.Next(-3000, 70_000),
        ["nearly lossless"] = (random, i) => i % 50 == 0 ? random.Next(1 << 24) : random.Next(-9, 9),
        ["two decimals"] = (random, _) => Math.Round(random.Draw(1)[0], 2),
        ["mostly zeros"] = (random, _) => random.Next(20) == 0 ? random.Draw(1)[0] : 0,
        ["neighbouring doubles"] = (random, _) => BitConverter.Int64BitsToDouble(0x3FF0000000000000 + random.Next(100_000)),
        ["cluster with outliers"] = (random, i) => i % 1000 == 0 ? 1e300 * (random.NextDouble() - 0.5) : 1 + (1e-11 * random.NextDouble()),
        ["nested clusters"] = (random, _) => 1 + Math.ScaleB(random.NextDouble(), -random.Next(50)),
        ["any bits"] = (random, _) => BitConverter.Int64BitsToDouble(random.NextInt64(0x7FF0000000000000)) * ((2 * random.Next(2)) - 1),
        ["special"] = (random, _) =>
            random.GetItems([0.0, -0.0, double.Epsilon, -double.Epsilon, double.MaxValue, 1 / 0.0, -1 / 0.0], 1)[0],
    };

    private enum Rating
    {
        Poor = -1,
        Fair = 5,
        Good = 7,
    }

    public static TheoryData<string> ShapeNames => [.. Shapes.Keys];

    [Fact]
    public void Average_ranks_match_their_definition() =>
        Property.Sample(0, 150).Holds(values => Ranks.Of(values).Should().Equal(Naive.MidRanks(values)));

    [Theory]
    [MemberData(nameof(ShapeNames))]
    [Trait("Category", "Long")]
    public void Every_tie_method_matches_a_comparison_sort_on_both_sides_of_each_switch(string shape)
    {
        var random = new Random(1);
        foreach (int n in Enumerable.Range(0, 70).Concat([128, 129, 300, 1000, 2048, 2049, 5000, 150_000]))
        {
            double[] values = [.. Enumerable.Range(0, n).Select(i => Shapes[shape](random, i))];
            Dictionary<TieMethod, double[]> expected = BySorting(values);
            foreach (TieMethod ties in Enum.GetValues<TieMethod>())
            {
                Ranks.Of(values, ties).SequenceEqual(expected[ties]).Should().BeTrue("n is {0} and ties are {1}", n, ties);
            }
        }
    }

    [Fact]
    public void Millions_of_values_get_their_ranks()
    {
        // Each of 1 … n occurs twice, so the value k has the mid-rank 2k − ½.
        double[] values = new Random(2).Shuffled([.. Draws.Run(1_600_001), .. Draws.Run(1_600_001)]);
        Ranks.Of(values).SequenceEqual(values.Select(k => (2 * k) - 0.5)).Should().BeTrue();
        Ranks.Of(values.Select(k => 1e6 + Math.Sqrt(k))).SequenceEqual(values.Select(k => (2 * k) - 0.5)).Should().BeTrue();
    }

    [Fact]
    public void The_destination_may_be_longer_or_the_values_themselves()
    {
        double[] values = [30, 10, 20, -1];
        Ranks.Compute(values.AsSpan(0, 3), values);
        values.Should().Equal(3, 1, 2, -1);
    }

    [Fact]
    public void Other_types_are_compared_in_their_own_type()
    {
        Ranks.Of([long.MaxValue, long.MaxValue - 1, 0, long.MaxValue]).Should().Equal(3.5, 2, 1, 3.5);
        Ranks.Of([ulong.MaxValue, ulong.MaxValue - 1]).Should().Equal(2, 1);
        Ranks.Of([1.00000000000000000002m, 1.00000000000000000001m, 2.0m, 2.00m]).Should().Equal(2, 1, 3.5, 3.5);
        Ranks.Of([TimeSpan.MaxValue, TimeSpan.MaxValue - TimeSpan.FromTicks(1), TimeSpan.Zero]).Should().Equal(3, 2, 1);
        Ranks.Of([Rating.Good, Rating.Poor, Rating.Fair, Rating.Poor], TieMethod.Dense).Should().Equal(3, 1, 2, 1);
        Ranks.Of([DateTime.UnixEpoch.AddTicks(1), DateTime.UnixEpoch]).Should().Equal(2, 1);
        Ranks.Of(["a", "B", "a"], TieMethod.Ordinal).Should().Equal(2, 1, 3);
        Ranks.Of(new List<float> { 2, float.NegativeInfinity }).Should().Equal(2, 1);
    }

    [Fact]
    public void Long_values_rank_as_their_order_says() => Gen.Long.Array[0, 80].Holds(values =>
        Ranks.Of(values, TieMethod.Min).Should().Equal(values.Select(v => 1.0 + values.Count(w => w < v))));

    [Fact]
    public void Bad_input_is_named_and_the_destination_is_untouched()
    {
        double[] destination = [7, 7];
        FluentActions.Invoking(() => Ranks.Compute([1, double.NaN], destination))
            .Should().Throw<ArgumentException>().WithMessage("values[1] is NaN*");
        FluentActions.Invoking(() => Ranks.Compute([1.0, 2, 3], destination))
            .Should().Throw<ArgumentException>().WithParameterName("destination");
        FluentActions.Invoking(() => Ranks.Compute([1.0], destination, (TieMethod)9))
            .Should().Throw<ArgumentException>().WithParameterName("ties");
        FluentActions.Invoking(() => Ranks.Of(new decimal?[] { 1, null }))
            .Should().Throw<ArgumentException>().WithMessage("values[1] is NaN or null*");
        FluentActions.Invoking(() => Ranks.Of([new object(), new object()]))
            .Should().Throw<ArgumentException>().WithMessage("*cannot be put in order*");
        FluentActions.Invoking(() => Ranks.Of((List<double>)null!)).Should().Throw<ArgumentNullException>().WithParameterName("values");
        destination.Should().Equal(7, 7);
    }

    [Fact]
    public void Ranking_can_be_cancelled()
    {
        var cancelled = new CancellationToken(canceled: true);
        FluentActions.Invoking(() => Ranks.Of([2.0, 1], cancellationToken: cancelled)).Should().Throw<OperationCanceledException>();
        FluentActions.Invoking(() => Ranks.Of([2m, 1m], cancellationToken: cancelled)).Should().Throw<OperationCanceledException>();
    }

    private static Dictionary<TieMethod, double[]> BySorting(double[] values)
    {
        var ranks = Enum.GetValues<TieMethod>().ToDictionary(ties => ties, _ => new double[values.Length]);
        int place = 0;
        foreach ((int distinct, var tie) in Enumerable.Range(0, values.Length).OrderBy(i => values[i]).GroupBy(i => values[i]).Index())
        {
            (int first, int last) = (place + 1, place + tie.Count());
            foreach (int i in tie)
            {
                ranks[TieMethod.Average][i] = (first + last) / 2.0;
                ranks[TieMethod.Min][i] = first;
                ranks[TieMethod.Max][i] = last;
                ranks[TieMethod.Dense][i] = distinct + 1;
                ranks[TieMethod.Ordinal][i] = ++place;
            }
        }

        return ranks;
    }
}

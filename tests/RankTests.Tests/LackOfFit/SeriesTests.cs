using CsCheck;
using MathNet.Numerics.Distributions;

namespace RankTests.Tests;

/// <summary>Every statistic on every kind of scores, against its definition.</summary>
public class SeriesTests
{
    private static readonly string[] Statistics = ["order selection", "order 1", "Mallows", "BIC", "Bayes"];

    private static Gen<(string Statistic, SeriesScores Scores, double? Variance)> Settings => Gen.Select(
        Property.OneOf(Statistics),
        Property.OneOf<(SeriesScores, double?)>(
            (SeriesScores.Ranks, null),
            (SeriesScores.Normal, null),
            (SeriesScores.Raw, null),
            (SeriesScores.Raw, 2.5)),
        (statistic, scoring) => (statistic, scoring.Item1, scoring.Item2));

    [Fact]
    public void Statistics_match_their_definitions() => Gen.Select(Settings, Rows(2, 40)).Holds(
        c =>
        {
            ((string name, SeriesScores scores, double? variance), (double[] x, double[] y)) = c;
            double expected = Define(name, Standardised(x, y, scores, variance));
            int[] order = new Random(1).Shuffled(Enumerable.Range(0, y.Length));
            var few = new MonteCarloOptions { Resamples = 1 };
            TestResult result = Run(
                name,
                [.. order.Select(i => x[i])],
                [.. order.Select(i => y[i])],
                scores,
                variance,
                PValueMethod.MonteCarlo,
                few);
            Statistic(result).Should().BeApproximately(expected, 1e-10 * (1 + expected));
            result.Should().Be(Run(name, x, y, scores, variance, PValueMethod.MonteCarlo, few));
        },
        cases: 1000);

    [Fact]
    public void Exact_and_simulated_p_values_match_every_permutation() => Gen.Select(Settings, Rows(2, 6)).Holds(
        c =>
        {
            ((string name, SeriesScores scores, double? variance), (double[] x, double[] y)) = c;
            double[] all = [.. Naive.Permutations(y).Select(p => Define(name, Standardised(x, p, scores, variance)))];
            double p = (double)all.Count(t => t >= all[0] - (1e-11 * (1 + all[0]))) / all.Length;
            Run(name, x, y, scores, variance, PValueMethod.Exact).PValue.ShouldBeNear(p);
            Run(name, x, y, scores, variance, PValueMethod.MonteCarlo).PValue.Should()
                .BeApproximately(p, 4.5 * Math.Sqrt(p * (1 - p) / 9999));
        },
        cases: 300);

    [Fact]
    public void Many_series_at_once_have_the_coefficients_of_each()
    {
        var random = new Random(1);
        foreach (int n in Enumerable.Range(2, 70).Concat([199, 200]))
        {
            var lanes = new LaneCosine(n);
            double[][] series = [.. Enumerable.Range(0, LaneCosine.Slots).Select(_ => random.Draw(n))];
            Array.ForEach([.. series.Index()], slot => lanes.Load(slot.Index, slot.Item));
            lanes.Transform();
            lanes.FirstHalf.ToArray().Select(z => z[0]).ShouldBeNear(Naive.Cosines(series[0]));
            lanes.SecondHalf.ToArray().Select(z => z[(LaneCosine.Slots / 2) - 1]).ShouldBeNear(Naive.Cosines(series[^1]));
        }
    }

    [Fact]
    [Trait("Category", "Long")]
    public void A_long_series_simulates_its_limit_law()
    {
        double[] y = new Random(3).Draw(20_000);
        var options = new NeymanSmoothOptions { Order = 3, MonteCarlo = new() { Resamples = 1999 } };
        NeymanSmoothResult simulated = NeymanSmooth.Test(y, options with { Method = PValueMethod.MonteCarlo });
        simulated.PValue.Should().BeApproximately(NeymanSmooth.Test(y, options).PValue, 4 * simulated.MonteCarlo!.StandardError);
    }

    [Fact]
    public void The_Bayes_statistic_survives_a_strong_signal()
    {
        double[] y = Draws.Run(3000);
        BayesLackOfFitResult result =
            BayesLackOfFit.Test(y, new() { Method = PValueMethod.MonteCarlo, MonteCarlo = new() { Resamples = 99 } });
        (result.Statistic, result.PValue).Should().Be((null, 0.01));
        result.LogStatistic.ShouldBeNear(12 * 3000 * Math.Pow(Naive.Cosine(y, 1) / 3000, 2));
        BayesLackOfFit.Test([1, 3, 2]).Statistic.ShouldBeNear(Math.Exp(Define("Bayes", Standardised([1, 2, 3], [1, 3, 2], default, null))));
    }

    [Theory]
    [InlineData(1e300, 0)]
    [InlineData(1e-300, 0)]
    [InlineData(1, 1e15)]
    public void Raw_data_may_have_any_scale_and_level(double unit, double level)
    {
        double[] y = new Random(1).Draw(60, "five-point");
        var raw = new OrderSelectionOptions { Scores = SeriesScores.Raw };
        OrderSelection.Test(y.Select(value => (value * unit) + level), raw).Statistic.ShouldBeNear(OrderSelection.Test(y, raw).Statistic);
        int[] x = [.. y.Select((_, i) => i / 3)];
        OrderSelection.Test(x, y.Select(value => (value * unit) + level), raw)
            .Statistic.ShouldBeNear(OrderSelection.Test(x, y, raw).Statistic);
        OrderSelection.Test(y.Select(value => (decimal)(value * value)), raw)
            .Should().Be(OrderSelection.Test(y.Select(value => value * value), raw));
    }

    [Fact]
    public void Auto_simulates_where_there_is_no_limit_law_to_trust()
    {
        double[] y = new Random(1).Draw(50);
        NeymanSmooth.Test(y, new() { Order = 2 }).Method.Should().Be(PValueMethod.Asymptotic);
        y = [.. y.Select((value, i) => value + (i / 25.0))];
        new TestResult[] { NeymanSmooth.Test(y), BayesLackOfFit.Test(y), OrderSelection.Test(y, new() { Scores = SeriesScores.Raw }) }
            .Should().OnlyContain(result => result.Method == PValueMethod.MonteCarlo);
    }

    [Fact]
    public void Bad_input_is_named()
    {
        double[] y = [1, 3, 2];
        var raw = new OrderSelectionOptions { Scores = SeriesScores.Raw };
        (string Message, Func<object> Call)[] calls =
        [
            ("Order must be at least 1*", () => NeymanSmooth.Test(y, new() { Order = 0 })),
            ("Order must be below the number of observations, 3*", () => NeymanSmooth.Test(y, new() { Order = 3 })),
            ("Set either*", () => NeymanSmooth.Test(y, new() { Order = 1, OrderRule = OrderRule.Bic })),
            ("*at least two*", () => BayesLackOfFit.Test([1.0])),
            ("Variance applies only*", () => OrderSelection.Test(y, new() { Variance = 1 })),
            ("Variance must be positive*", () => OrderSelection.Test(y, raw with { Variance = 0 })),
            ("Variance is out of all proportion*", () => OrderSelection.Test(y, raw with { Variance = 1e-320 })),
            ("y[1] is infinite*", () => OrderSelection.Test([1, 1 / 0.0], raw)),
            ("*needs numbers*", () => OrderSelection.Test([DayOfWeek.Monday], raw)),
            ("*reaches 12*", () => BayesLackOfFit.Test(Draws.Run(13), new() { Method = PValueMethod.Exact })),
        ];
        Assert.All(calls, call => call.Call.Should().Throw<ArgumentException>().WithMessage(call.Message));
    }

    private static Gen<(double[] X, double[] Y)> Rows(int fewest, int most) =>
        Gen.Int[fewest, most].SelectMany(n => Gen.Select(Property.Sample(n, n), Property.Sample(n, n), (x, y) => (x.Order().ToArray(), y)));

    private static double Statistic(TestResult result) =>
        result is BayesLackOfFitResult bayes ? bayes.LogStatistic : Subject.Figures(result).Statistic;

    private static TestResult Run(
        string name,
        double[] x,
        double[] y,
        SeriesScores scores,
        double? variance,
        PValueMethod method,
        MonteCarloOptions? draws = null)
    {
        var neyman = new NeymanSmoothOptions { Scores = scores, Variance = variance, Method = method, MonteCarlo = draws };
        return name switch
        {
            "order selection" =>
                OrderSelection.Test(x, y, new() { Scores = scores, Variance = variance, Method = method, MonteCarlo = draws }),
            "Bayes" => BayesLackOfFit.Test(x, y, new() { Scores = scores, Variance = variance, Method = method, MonteCarlo = draws }),
            "order 1" => NeymanSmooth.Test(x, y, neyman with { Order = 1 }),
            _ => NeymanSmooth.Test(x, y, neyman with { OrderRule = name == "BIC" ? OrderRule.Bic : OrderRule.Mallows }),
        };
    }

    // From the squares 2n φⱼ² / σ², for j from 1.
    private static double Define(string name, double[] squares)
    {
        double[] sums = [.. Enumerable.Range(0, squares.Length + 1).Select(m => squares[..m].Sum())];
        double penalty = name == "BIC" ? Math.Log(sums.Length) : 2;
        double best = sums.Select((sum, m) => sum - (penalty * m)).Max();
        return name switch
        {
            "order selection" => sums[1..].Select((sum, i) => sum / (i + 1)).Max(),
            "order 1" => sums[1],
            "Bayes" =>
                (squares.Max() / 2) + Math.Log(
                    squares.Select((square, i) => Math.Exp((square - squares.Max()) / 2) / Math.Pow(i + 1, 2)).Sum()),
            _ => sums.Where((sum, m) => sum - (penalty * m) >= best - 1e-10).First(),
        };
    }

    // x must be in order.
    private static double[] Standardised(double[] x, double[] y, SeriesScores kind, double? given)
    {
        int n = y.Length;
        double[] sorted = [.. y.Order()];
        double[] scores = kind switch
        {
            SeriesScores.Ranks => [.. Naive.MidRanks(y).Select(rank => rank / n)],
            SeriesScores.Normal =>
                [.. y.Select(v => Enumerable.Range(1, n).Where(r => sorted[r - 1] == v).Average(r => Normal.InvCDF(0, 1, r / (n + 1.0))))],
            _ => y,
        };
        double[] averaged = [.. x.Select(at => scores.Where((_, i) => x[i] == at).Average())];
        int[] ties = Naive.TieCounts(x);
        double differences = averaged.Zip(averaged[1..], (a, b) => Math.Pow(a - b, 2))
            .Sum() + (2 * scores.Zip(averaged, (a, b) => Math.Pow(a - b, 2)).Sum());
        double squares = scores.Sum(score => Math.Pow(score - scores.Average(), 2));
        double variance = given ?? kind switch
        {
            SeriesScores.Ranks => squares * n / ((n * n) - 1.0),
            SeriesScores.Normal => squares / (n - 1),
            _ => differences / (ties.Zip(ties[1..], (a, b) => (1.0 / a) + (1.0 / b)).Sum() + (2 * (n - ties.Length))),
        };
        bool informed = sorted[0] < sorted[^1] && ties.Length > 1;
        return [.. Naive.Cosines(averaged)[1..].Select(phi => informed ? 2 * n * phi * phi / variance : 0)];
    }
}

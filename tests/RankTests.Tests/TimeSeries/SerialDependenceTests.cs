using CsCheck;

namespace RankTests.Tests;

public class SerialDependenceTests
{
    [Fact]
    public void Exact_p_values_and_moments_are_those_of_all_orders() => Gen.Select(Property.Sample(4, 6), Gen.Enum<Alternative>()).Holds(
        trial =>
        {
            (double[] y, Alternative alternative) = trial;
            SerialDependenceResult result = SerialDependence.Test(y, new() { Alternative = alternative });
            if (y.Distinct().Count() == 1)
            {
                (result.PValue, result.Statistic).Should().Be((1, null));
                return;
            }

            double[] all = [.. Naive.Permutations(y).Select(order => Math.Round(NaiveSeries.Neighbours(order), 11))];
            double mean = all.Average();
            double deviation = Math.Sqrt(all.Average(r => (r - mean) * (r - mean)));
            result.Statistic!.Value.Should().BeApproximately(NaiveSeries.Neighbours(y), 1e-12);
            result.PValue.ShouldBeNear(Naive.PValue(all, all[0], alternative));
            (result.Z ?? 0).Should().BeApproximately(deviation > 1e-9 ? (all[0] - mean) / deviation : 0, 1e-8);
        },
        cases: 80);

    // Round a circle, m ones make r runs in (n/r) C(m − 1, r − 1) C(n − m − 1, r − 1) ways.
    [Theory]
    [InlineData(60, 0.6)]
    [InlineData(3000, 0.5)]
    [InlineData(40_000, 0.2)]
    public void On_flags_it_is_the_runs_test(int n, double correlation)
    {
        double[] y = new Random(n).Series(n, "rare flags", _ => n < 100 ? 2 : 0, correlation);
        int ones = (int)y.Sum();
        int runs = y.Where((flag, i) => flag > y[(i + 1) % n]).Count();
        var ways = Enumerable.Range(1, runs).Select(r => n * Naive.Binomial(ones - 1, r - 1) * Naive.Binomial(n - ones - 1, r - 1) / r);
        double truth = Math.Exp(Naive.LogRatio(ways.Aggregate(System.Numerics.BigInteger.Add), Naive.Binomial(n, ones)));
        SerialDependence.Test(y, new() { Alternative = Alternative.Greater }).PValue.ShouldBeNear(truth, 0.1);
    }

    // The two largest of four events touch. That takes those two, or any two pairs or more.
    [Fact]
    public void A_few_events_in_a_long_series_keep_their_tail()
    {
        const double N = 100_000;
        var y = new double[(int)N];
        (y[10], y[500], y[7000], y[7001]) = (1, 2, 3, 4);
        SerialDependence.Test(y, new() { Alternative = Alternative.Greater }).PValue.ShouldBeNear(2 / (N - 1), 0.05);
    }

    [Fact]
    public void Neighbours_that_are_alike_are_greater()
    {
        double[] y = new Random(1).Series(300, "five-point", correlation: 0.5);
        SerialDependence.Test(y, new() { Alternative = Alternative.Greater }).PValue.Should().BeLessThan(1e-6);
        SerialDependence.Test(y, new() { Alternative = Alternative.Less }).PValue.Should().BeGreaterThan(0.999);
    }
}

using CsCheck;
using MathNet.Numerics.Statistics;

namespace RankTests.Tests;

public class AssociationTests
{
    [Fact]
    public void Coefficients_match_their_definitions() => Property.Rows(1, 90).Holds(rows =>
    {
        (double[] x, double[] y) = rows;
        bool varies = S(x, x) > 0 && S(y, y) > 0;
        Kendall.Test(x, y, new() { Method = PValueMethod.Asymptotic }).Statistic
            .Should().BeApproximately(varies ? S(x, y) / Math.Sqrt(S(x, x) * S(y, y)) : null, 1e-14);
        Spearman.Test(x, y, new() { Method = PValueMethod.Asymptotic }).Statistic
            .Should().BeApproximately(varies ? Correlation.Pearson(Naive.MidRanks(x), Naive.MidRanks(y)) : null, 1e-13);
    });

    [Fact]
    public void Exact_p_values_and_z_match_every_permutation() =>
        Gen.Select(Property.Rows(2, 6), Gen.Enum<Alternative>(), Gen.Enum<TwoSidedRule>()).Holds(c =>
    {
        ((double[] x, double[] y), Alternative alternative, TwoSidedRule rule) = c;
        double[] s = [.. Naive.Permutations(y).Select(p => S(x, p))];
        KendallResult kendall = Kendall.Test(x, y, new() { Alternative = alternative, TwoSidedRule = rule });
        kendall.PValue.ShouldBeNear(Naive.PValue(s, s[0], alternative, rule));
        kendall.Z.Should().BeApproximately(s.Max() > 0 ? s[0] / Math.Sqrt(s.Average(value => value * value)) : null, 1e-12);

        double[] products = [.. Naive.Permutations(Naive.MidRanks(y)).Select(p => p.Zip(Naive.MidRanks(x), (a, b) => a * b).Sum())];
        Spearman.Test(x, y, new() { Alternative = alternative, TwoSidedRule = rule })
            .PValue.ShouldBeNear(Naive.PValue(products, products[0], alternative, rule));
    });

    [Fact]
    public void A_perfect_correlation_gets_the_smallest_permutation_p_value()
    {
        double[] x = Draws.Run(160);
        double log = Math.Log(2) - x.Sum(Math.Log);
        Spearman.Test(x, x.Reverse()).Should()
            .Match<SpearmanResult>(result => result.Statistic == -1 && result.Method == PValueMethod.Asymptotic);
        Spearman.Test(x, x.Reverse()).LogPValue.ShouldBeNear(log);
        Kendall.Test(x, x, new() { Method = PValueMethod.Exact }).LogPValue.ShouldBeNear(log);
    }

    [Fact]
    public void Kendall_counts_millions_of_values_without_overflow()
    {
        // Turning the series round by k places makes k (n − k) pairs discordant.
        const double N = 2_200_000;
        double[] x = Draws.Run((int)N);
        Kendall.Test(x, [.. x[1_000_000..], .. x[..1_000_000]]).Statistic.ShouldBeNear(1 - (4 * 1e6 * (N - 1e6) / (N * (N - 1))));
    }

    private static double S(double[] x, double[] y) =>
        x.Select((a, i) => x.Take(i).Select((b, j) => Math.Sign(a - b) * Math.Sign(y[i] - y[j])).Sum()).Sum();
}

namespace RankTests.Tests;

// The default takes these ways only for large or awkward data, so they are called directly on cases that can be checked.
public class RareWaysTests
{
    [Theory]
    [InlineData(40)]
    [InlineData(300)]
    public void Convolved_squares_give_the_hypergeometric_tail_of_flags_in_three_groups(int flags)
    {
        const double Bound = 12;
        const int Total = 3000;
        long[] sizes = [700, 1000, 1300];
        double share = (double)flags / Total;
        double tail = 0;
        double variance = 0;
        var logFactorials = new double[Total + 1];
        for (int n = 2; n <= Total; n++)
        {
            logFactorials[n] = logFactorials[n - 1] + Math.Log(n);
        }

        double LogChoose(long n, long k) => logFactorials[n] - logFactorials[k] - logFactorials[n - k];
        for (int first = 0; first <= flags; first++)
        {
            for (int second = 0; first + second <= flags; second++)
            {
                long[] taken = [first, second, flags - first - second];
                double chance = Math.Exp(sizes.Zip(taken, LogChoose).Sum() - LogChoose(Total, flags));
                double between = sizes.Zip(taken, (size, count) => Math.Pow(count - (size * share), 2) / size).Sum();
                double q = (Total - 1) * between / (flags * (1 - share));
                tail += q >= Bound ? chance : 0;
                variance += chance * (q - 2) * (q - 2);
            }
        }

        SquaresConvolution.Tail(sizes, Urn.Of([0, 1], [Total - flags, flags], default), variance, Bound, default)
            .Value.ShouldBeNear(tail, 0.1);
    }

    [Fact]
    public void Strata_too_large_to_count_are_approximated_and_simulated_as_they_are_shuffled()
    {
        const double Z = 2;
        const int Shuffles = 50_000;
        double[] weights = [.. Enumerable.Range(0, 20).Select(i => Math.Exp(i / 6.0))];
        double[] scores = [.. Enumerable.Range(0, 20).Select(i => Math.Exp(i / 5.0))];
        var urn = Urn.Of(scores, [], default);
        var law = new StrataLaw([new(Urn.Of(weights, [], default), urn, Copies: 3)]);
        var random = new Random(1);
        double[] shuffled = [.. scores];
        var sums = new double[Shuffles];
        for (int draw = 0; draw < 3 * Shuffles; draw++)
        {
            random.Shuffle(shuffled);
            for (int i = 0; i < weights.Length; i++)
            {
                sums[draw / 3] += weights[i] * shuffled[i];
            }
        }

        static double Squares(double[] values) => values.Sum(value => Math.Pow(value - values.Average(), 2));
        double bound = (3 * weights.Sum() * scores.Average()) + (Z * Math.Sqrt(3 * Squares(weights) * Squares(scores) / 19));
        double tail = sums.Count(sum => sum >= bound) / (double)Shuffles;

        law.HasSaddlepoint.Should().BeFalse();
        law.Estimate(Extremes.AtLeast(Z), Promise.Usual, default).P.Value.ShouldBeNear(tail, 0.08);
        law.Simulate(Extremes.AtLeast(Z), new(), default).P.Value.ShouldBeNear(tail, 0.15);
    }

    // In the first case the members of the small groups move, and in the second the rare scores.
    [Theory]
    [InlineData(new long[] { 1, 1, 4 }, new double[] { 1, 2, 3, 4, 5, 6 })]
    [InlineData(new long[] { 2, 2, 2 }, new double[] { 0, 0, 0, 0, 1, 2 })]
    public void Splitting_over_strata_gives_the_counted_tail_of_the_groups_totals(long[] sizes, double[] scores)
    {
        const int Strata = 8;
        const double Bound = 15.01;
        int[] groupAt = [.. sizes.SelectMany((size, group) => Enumerable.Repeat(group, (int)size))];

        // Every way to give the six scores a group each, if it fills the groups.
        (double First, double Second)[] deals =
        [
            .. from code in Enumerable.Range(0, 729)
               let groups = Enumerable.Range(0, 6).Select(i => code / (int)Math.Pow(3, i) % 3).ToArray()
               where groups.Order().SequenceEqual(groupAt)
               select (scores.Where((_, i) => groups[i] == 0).Sum(), scores.Where((_, i) => groups[i] == 1).Sum()),
        ];
        Dictionary<(double First, double Second), double> law = new() { [(0, 0)] = 1 };
        for (int s = 0; s < Strata; s++)
        {
            law = law
                .SelectMany(_ => deals, (sum, deal) => (Sums: (sum.Key.First + deal.First, sum.Key.Second + deal.Second), sum.Value))
                .AggregateBy(outcome => outcome.Sums, 0.0, (chance, outcome) => chance + (outcome.Value / deals.Length))
                .ToDictionary();
        }

        // Strata that are alike have Kruskal and Wallis's form of Q.
        double mean = scores.Average();
        double scale = 5 / (Strata * scores.Sum(score => (score - mean) * (score - mean)));
        double Q(params double[] sums) => scale * sums.Zip(sizes, (sum, size) => Math.Pow(sum - (Strata * size * mean), 2) / size).Sum();
        double tail = law
            .Where(sum => Q(sum.Key.First, sum.Key.Second, (Strata * scores.Sum()) - sum.Key.First - sum.Key.Second) >= Bound)
            .Sum(sum => sum.Value);

        var stratum = new Stratum([0, 1, 2], sizes, new double[3], scores, [1, 1, 1, 1, 1, 1]);
        var chain = new TotalsChain(new(Enumerable.Repeat(stratum, Strata), groups: 3, default));
        var run = Splitting.Run(chain, sign: 1, Bound, crowd: 3000, logFloor: -30, new(seed: 0, stream: 0), default);
        Math.Exp(run.Log).ShouldBeNear(tail, 0.25);
    }

    // A smooth stratum is one normal lump, which leaves out the skewness that a steep tilt gives it.
    [Theory]
    [InlineData(2, 0.02)]
    [InlineData(4, 0.04)]
    public void Smooth_strata_are_convolved_to_their_counted_tail(double z, double error)
    {
        double[] one = RankSumLaw(15, 40);
        double[] two = Convolved(one, one);
        double variance = 4 * 15 * 25 * 41 / 12.0;
        double mean = 4 * 15 * 20.5;
        int bound = (int)(mean + (z * Math.Sqrt(variance)));
        var ranks = Urn.Of([.. Enumerable.Range(1, 40).Select(rank => (double)rank)], [], default);

        // The convolution must be given the tilt that puts the mean at the bound.
        double theta = Doubles.Last(1e-3, 0.5, tilt => one.Select((p, sum) => p * Math.Exp(tilt * sum) * ((4 * sum) - bound)).Sum() < 0);
        StrataConvolution.Tail([new(ranks, new(15, 1), Copies: 4)], bound - 0.5, slack: 1e-9, theta, default)!
            .Value.P.Value.ShouldBeNear(Convolved(two, two)[bound..].Sum(), error);
    }

    [Theory]
    [InlineData(10, 130, PValueMethod.Exact, 1e-10)]
    [InlineData(50, 2900, PValueMethod.Saddlepoint, 0.01)]
    public void A_close_tail_is_counted_if_that_is_quick_and_else_estimated(int size, int bound, PValueMethod method, double error)
    {
        var law = LinearLaw.OfRankSum(size, [.. Enumerable.Repeat(1L, 2 * size)], mean: size * (size + 0.5));
        Significance found = DefaultMethod.Closely(law, ExactWay.None, Extremes.AtLeast(bound), _ => 0.012, default);

        found.Method.Should().Be(method);
        found.P.Value.ShouldBeNear(RankSumLaw(size, 2 * size)[bound..].Sum(), error);
    }

    // The chance of each sum of m of the ranks 1 … n.
    private static double[] RankSumLaw(int m, int n)
    {
        var ways = new double[m + 1][];
        for (int k = 0; k <= m; k++)
        {
            ways[k] = new double[(k * n) + 1];
        }

        ways[0][0] = 1;
        for (int rank = 1; rank <= n; rank++)
        {
            for (int k = Math.Min(m, rank); k > 0; k--)
            {
                for (int sum = 0; sum <= (k - 1) * rank; sum++)
                {
                    ways[k][sum + rank] += ways[k - 1][sum];
                }
            }
        }

        double all = ways[m].Sum();
        return Array.ConvertAll(ways[m], count => count / all);
    }

    private static double[] Convolved(double[] a, double[] b)
    {
        var sum = new double[a.Length + b.Length - 1];
        for (int i = 0; i < a.Length; i++)
        {
            for (int j = 0; j < b.Length; j++)
            {
                sum[i + j] += a[i] * b[j];
            }
        }

        return sum;
    }
}

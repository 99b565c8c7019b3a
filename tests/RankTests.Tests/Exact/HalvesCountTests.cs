using System.Numerics;
using CsCheck;

namespace RankTests.Tests;

public class HalvesCountTests
{
    [Fact]
    public void Every_probability_matches_big_integers_wherever_the_large_tie_lies() =>
        Gen.Select(Gen.Int[1, 4].Array[1, 8], Gen.Int[2, 40], Gen.Int[0, 8], Gen.Double[0, 1]).Holds(
        c =>
        {
            (int[] small, int large, int place, double share) = c;
            int[] ties = [.. small.Take(place), large, .. small.Skip(place)];
            int m = Math.Clamp((int)(share * ties.Sum()), 1, ties.Sum() - 1);
            List<(double Value, BigInteger Count)> law = BigCounts.RankSum(m, [.. Draws.Values(ties).Select(value => (double)value)]);
            double all = (double)Naive.Binomial(ties.Sum(), m);

            // Half a step above each value too, which may be unattainable.
            IEnumerable<double> some = law.Where((_, i) => i % 7 == 0 || i == law.Count - 1).Select(one => one.Value);
            foreach (double u in some.Concat(some.Select(value => value + 0.5)))
            {
                double Found(Region region) =>
                    HalvesCount.Of(m, new(ties.Sum(), ties)).Compute(m, (long)(2 * u) + (m * (m + 1)), region, default).Value;
                Found(Region.AtLeast).ShouldBeNear(law.Where(one => one.Value >= u).Sum(one => (double)one.Count) / all);
                Found(Region.AtMost).ShouldBeNear(law.Where(one => one.Value <= u).Sum(one => (double)one.Count) / all);
                Found(Region.Exactly).ShouldBeNear(law.Where(one => one.Value == u).Sum(one => (double)one.Count) / all);
            }
        },
        cases: 150);

    // All 150 events fall to a sample of 200 among ten million, which is far below the smallest double.
    [Fact]
    public void A_tail_that_underflows_keeps_its_logarithm()
    {
        const long Total = 10_000_000;
        int[] ties = [(int)Total - 150, .. Enumerable.Repeat(1, 150)];
        long highest = (150 * ((2 * Total) - 149)) + (50 * (Total - 149));
        HalvesCount.Of(200, new(Total, ties)).Compute(200, highest, Region.AtLeast, default).Log
            .ShouldBeNear(Enumerable.Range(0, 150).Sum(i => Math.Log((200.0 - i) / (Total - i))));
    }
}

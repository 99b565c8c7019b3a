using System.Numerics;

namespace RankTests.Tests;

/// <summary>Checks every public member of a distribution against independent counts.</summary>
internal static class Enumerated
{
    /// <summary>Against the statistics of all equally likely arrangements.</summary>
    public static void ShouldMatch(this NullDistribution distribution, IEnumerable<double> statistics)
    {
        var counts = new List<(double Value, BigInteger Count)>();
        foreach (double value in statistics.Order())
        {
            if (counts.Count == 0 || value > counts[^1].Value + 1e-10)
            {
                counts.Add((value, 0));
            }

            counts[^1] = (counts[^1].Value, counts[^1].Count + 1);
        }

        distribution.ShouldMatch(counts);
    }

    /// <summary>Against the count of each attainable value, in ascending order.</summary>
    public static void ShouldMatch(
        this NullDistribution distribution,
        IReadOnlyList<(double Value, BigInteger Count)> counts,
        double error = 1e-12)
    {
        BigInteger total = counts.Aggregate(BigInteger.Zero, (sum, entry) => sum + entry.Count);
        var below = new BigInteger[counts.Count + 1];
        for (int i = 0; i < counts.Count; i++)
        {
            below[i + 1] = below[i] + counts[i].Count;
        }

        // Both ends in full, and a spread of what lies between.
        foreach (
            int i in Enumerable.Range(0, counts.Count).Where(i => i < 4 || i >= counts.Count - 4 || i % ((counts.Count / 16) + 1) == 0))
        {
            double value = counts[i].Value;
            Agree(distribution.Probability(value), distribution.LogProbability(value), counts[i].Count);
            Agree(distribution.LowerTail(value), distribution.LogLowerTail(value), below[i + 1]);
            Agree(distribution.UpperTail(value), distribution.LogUpperTail(value), total - below[i]);

            double gap = i + 1 < counts.Count ? (value + counts[i + 1].Value) / 2 : value + 1;
            Agree(distribution.Probability(gap), distribution.LogProbability(gap), 0);
            Agree(distribution.LowerTail(gap), distribution.LogLowerTail(gap), below[i + 1]);
            Agree(distribution.UpperTail(gap), distribution.LogUpperTail(gap), total - below[i + 1]);
        }

        foreach (int oneIn in new[] { 1, 2, 20, 1_000_000_000 })
        {
            int[] places = [.. Enumerable.Range(0, counts.Count)];
            int quantile = Array.FindIndex(places, i => below[i + 1] * oneIn >= total);
            int lower = Array.FindLastIndex(places, i => below[i + 1] * oneIn <= total);
            int upper = Array.FindIndex(places, i => (total - below[i]) * oneIn <= total);
            Cuts(distribution.Quantile(1.0 / oneIn), quantile, i => below[i + 1]);
            Cuts(distribution.LowerCriticalValue(1.0 / oneIn), lower, i => below[i + 1]);
            Cuts(distribution.UpperCriticalValue(1.0 / oneIn), upper, i => total - below[i]);
        }

        distribution.Quantile(0).Should().BeApproximately(counts[0].Value, 1e-10);

        // The value must be attainable, and is the expected one unless their tails are the same to the accuracy of tails.
        void Cuts(double? value, int expected, Func<int, BigInteger> tail)
        {
            (value is null).Should().Be(expected < 0);
            if (value is not null)
            {
                int found = Enumerable.Range(0, counts.Count).First(i => Math.Abs(counts[i].Value - value.Value) < 1e-10);
                Naive.LogRatio(tail(found), total).Should().BeApproximately(Naive.LogRatio(tail(expected), total), error);
            }
        }

        void Agree(double probability, double log, BigInteger count)
        {
            double expected = Naive.LogRatio(count, total);
            if (Math.Abs(expected) is > 1e-300 or 0)
            {
                log.ShouldBeNear(expected, error);
            }

            probability.Should().BeApproximately(Math.Exp(expected), (error * Math.Exp(expected)) + 1e-320);
        }
    }
}

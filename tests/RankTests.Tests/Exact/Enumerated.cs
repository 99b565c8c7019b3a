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
            int i in Enumerable.Range(0, counts.Count).Where(i => i < 8 || i >= counts.Count - 8 || i % ((counts.Count / 24) + 1) == 0))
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

        foreach (int oneIn in new[] { 1, 2, 10, 20, 1000, 1_000_000_000 })
        {
            var lower = counts.Where((_, i) => below[i + 1] * oneIn <= total).Select(entry => (double?)entry.Value);
            var upper = counts.Where((_, i) => (total - below[i]) * oneIn <= total).Select(entry => (double?)entry.Value);
            distribution.LowerCriticalValue(1.0 / oneIn)
                .Should().BeApproximately(lower.LastOrDefault(), 1e-10, "the level is 1/{0}", oneIn);
            distribution.UpperCriticalValue(1.0 / oneIn)
                .Should().BeApproximately(upper.FirstOrDefault(), 1e-10, "the level is 1/{0}", oneIn);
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

using System.Numerics;

namespace RankTests.Tests;

/// <summary>Plain counts in big integers, one value at a time.</summary>
internal static class BigCounts
{
    /// <summary>Subsets of m of the pooled values, by U.</summary>
    public static List<(double Value, BigInteger Count)> RankSum(int m, double[] pooled)
    {
        int[] doubled = [.. Naive.MidRanks(pooled).Select(rank => (int)(2 * rank)).Order()];
        BigInteger[][] ways = [.. Enumerable.Range(0, m + 1).Select(k => new BigInteger[doubled[^k..].Sum() + 1])];
        ways[0][0] = 1;
        for (int i = 0; i < doubled.Length; i++)
        {
            for (int k = Math.Min(m, i + 1); k >= Math.Max(1, m - (doubled.Length - 1 - i)); k--)
            {
                for (int sum = Math.Min(ways[k - 1].Length - 1, (k - 1) * doubled[i]); sum >= k * (k - 1); sum--)
                {
                    if (!ways[k - 1][sum].IsZero)
                    {
                        ways[k][sum + doubled[i]] += ways[k - 1][sum];
                    }
                }
            }
        }

        return Listed(ways[m], sum => (sum - (m * (m + 1.0))) / 2);
    }

    /// <summary>The Gaussian binomial coefficient, by multiplying and dividing polynomials.</summary>
    public static List<(double Value, BigInteger Count)> UntiedRankSum(int m, int n)
    {
        var ways = new BigInteger[(m * n) + 1];
        ways[0] = 1;
        for (int i = 1; i <= m; i++)
        {
            for (int u = i * n; u >= n + i; u--)
            {
                ways[u] -= ways[u - n - i];
            }

            for (int u = i; u <= i * n; u++)
            {
                ways[u] += ways[u - i];
            }
        }

        return Listed(ways, u => u);
    }

    /// <summary>For few distinct values, or few outside one tie: how many of each are chosen, the largest tie last.</summary>
    /// <param name="ties">The tie counts.</param>
    /// <param name="m">The size of the subset, for U; null for any subset, for V.</param>
    /// <param name="zeros">How many ranks come before the first tie.</param>
    public static List<(double Value, BigInteger Count)> ByTieGroup(int[] ties, int? m, int zeros = 0)
    {
        var ways = new Dictionary<(int Chosen, double Sum), BigInteger> { [(0, 0)] = 1 };
        int left = ties.Sum();
        foreach ((int group, int count) in ties.Index().OrderBy(tie => tie.Item))
        {
            double rank = zeros + ties[..group].Sum() + ((count + 1) / 2.0);
            var binomials = Sign(count);
            var next = new Dictionary<(int, double), BigInteger>();
            left -= count;
            foreach (((int chosen, double sum), BigInteger number) in ways)
            {
                for (int j = Math.Max(0, (m - chosen - left) ?? 0); j <= Math.Min(count, (m - chosen) ?? count); j++)
                {
                    (int, double) key = (m is null ? 0 : chosen + j, sum + (j * rank));
                    next[key] = next.GetValueOrDefault(key) + (number * binomials[j].Count);
                }
            }

            ways = next;
        }

        return [.. ways.Select(entry => (entry.Key.Sum - ((m * (m + 1.0) / 2) ?? 0), entry.Value)).OrderBy(entry => entry.Item1)];
    }

    /// <summary>Labelled groups by their rank sums, and then by H.</summary>
    public static List<(double Value, BigInteger Count)> KruskalWallis(int[] sizes, double[] pooled)
    {
        // A tally is 1,000 times a group's count plus its rank sum.
        var ways = new Dictionary<string, (double[] Tallies, BigInteger Count)> { [""] = (new double[sizes.Length], 1) };
        double[] ranks = Naive.MidRanks(pooled);
        foreach (double rank in ranks.Order())
        {
            var next = new Dictionary<string, (double[] Tallies, BigInteger Count)>();
            foreach ((double[] tallies, BigInteger count) in ways.Values)
            {
                foreach (int group in Enumerable.Range(0, sizes.Length).Where(g => tallies[g] < 1000 * sizes[g]))
                {
                    double[] grown = [.. tallies.Select((tally, g) => g == group ? tally + 1000 + rank : tally)];
                    string key = string.Join(' ', grown);
                    next[key] = (grown, next.GetValueOrDefault(key).Count + count);
                }
            }

            ways = next;
        }

        double mean = ranks.Average();
        double variance = ranks.Sum(rank => Math.Pow(rank - mean, 2)) / (ranks.Length - 1);
        double H(double[] tallies) => sizes.Select((size, g) => size * Math.Pow((tallies[g] % 1000 / size) - mean, 2)).Sum() / variance;
        return [.. ways.Values.GroupBy(state => Math.Round(H(state.Tallies), 9)).OrderBy(same => same.Key)
            .Select(same => (H(same.First().Tallies), same.Aggregate(BigInteger.Zero, (sum, state) => sum + state.Count)))];
    }

    /// <summary>Subsets of the ranks, by their sum.</summary>
    public static List<(double Value, BigInteger Count)> SignedRank(IEnumerable<double> ranks)
    {
        int[] doubled = [.. ranks.Select(rank => (int)(2 * rank)).Order()];
        var ways = new BigInteger[doubled.Sum() + 1];
        ways[0] = 1;
        int reach = 0;
        foreach (int rank in doubled)
        {
            for (int sum = reach; sum >= 0; sum--)
            {
                ways[sum + rank] += ways[sum];
            }

            reach += rank;
        }

        return Listed(ways, sum => sum / 2.0);
    }

    public static List<(double Value, BigInteger Count)> Sign(int n)
    {
        var ways = new BigInteger[n + 1];
        ways[0] = 1;
        for (int k = 1; k <= n; k++)
        {
            ways[k] = ways[k - 1] * (n - k + 1) / k;
        }

        return Listed(ways, k => k);
    }

    private static List<(double Value, BigInteger Count)> Listed(BigInteger[] ways, Func<int, double> value) =>
        [.. ways.Select((count, index) => (value(index), count)).Where(entry => !entry.count.IsZero)];
}

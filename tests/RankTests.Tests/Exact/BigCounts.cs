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

using System.Numerics;

namespace RankTests.Exact;

/// <summary>
/// The number of pairs out of order when untied values are dealt into ordered groups: a Gaussian multinomial coefficient.
/// </summary>
/// <remarks>It is multiplied out in big integers, because the recurrence subtracts.</remarks>
internal static class InversionCount
{
    public static Cost Estimate(TiePattern groups)
    {
        if (groups.Size > 2000 || groups.LogArrangements() > Cost.LargestLogCount)
        {
            return Cost.Unbounded;
        }

        double pairs = groups.UnequalPairs();
        return new(40 * groups.Size * pairs, 200 * pairs);
    }

    public static CountTable Count(TiePattern groups, Checkpoint checkpoint)
    {
        var ways = new BigInteger[(int)groups.UnequalPairs() + 1];
        ways[0] = 1;
        for (int g = 0, seen = 0, degree = 0; g < groups.Groups; seen += groups[g++])
        {
            for (int i = 1; i <= groups[g] && seen > 0; i++)
            {
                // Times (1 − z^(seen + i)) / (1 − zⁱ).
                degree += seen;
                for (int k = degree; k >= seen + i; k--)
                {
                    ways[k] -= ways[k - seen - i];
                }

                for (int k = i; k <= degree; k++)
                {
                    ways[k] += ways[k - i];
                }

                checkpoint.Reach(seen + i, groups.Size);
            }
        }

        return CountTable.OnLattice([.. ways.Select(count => (double)count)], step: 1);
    }
}

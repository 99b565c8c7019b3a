namespace RankTests.Tests;

/// <summary>The statistics of whole distributions, from their definitions, on a table with a row for each group.</summary>
internal static class NaiveGaps
{
    public static int[][] Table(params double[][] groups)
    {
        double[] levels = [.. groups.SelectMany(group => group).Distinct().Order()];
        return [.. groups.Select(group => levels.Select(level => group.Count(value => value == level)).ToArray())];
    }

    public static double KolmogorovSmirnov(int[][] table, Alternative alternative) =>
        Gaps(table).Max(gap => alternative == Alternative.TwoSided ? Math.Abs(gap) : alternative == Alternative.Less ? gap : -gap);

    public static double LargestGap(int[][] table) => KolmogorovSmirnov(table, Alternative.TwoSided);

    public static double CramerVonMises(int[][] table)
    {
        double m = table[0].Sum();
        double n = table[1].Sum();
        double[] squares = [0, .. Gaps(table).Select(gap => gap * gap)];
        double sum = table[0].Select((ofX, level) => (ofX + table[1][level]) * (squares[level] + squares[level + 1]) / 2).Sum();
        return m * n / (m + n) / (m + n) * sum;
    }

    // Equation 7 of Scholz and Stephens.
    public static double AndersonDarling(int[][] table)
    {
        int[] sizes = Array.ConvertAll(table, row => row.Sum());
        double total = sizes.Sum();
        var below = new double[table.Length];
        double pooled = 0;
        double sum = 0;
        for (int level = 0; level < table[0].Length; level++)
        {
            double tie = 0;
            Array.ForEach(table, row => tie += row[level]);
            double b = pooled + (tie / 2);
            for (int g = 0; g < table.Length && tie > 0 && tie < total; g++)
            {
                double gap = (total * (below[g] + (table[g][level] / 2.0))) - (sizes[g] * b);
                sum += tie / total * gap * gap / ((b * (total - b)) - (total * tie / 4)) / sizes[g];
                below[g] += table[g][level];
            }

            pooled += tie;
        }

        return sum * (total - 1) / total;
    }

    /// <summary>The chance of a gap as large, by drawing the pooled values one at a time.</summary>
    public static double KolmogorovSmirnovTail(int[][] table, Alternative alternative)
    {
        int m = table[0].Sum();
        int n = table[1].Sum();
        double observed = KolmogorovSmirnov(table, alternative) - 1e-12;
        var chances = new double[m + 1];
        chances[0] = 1;
        double tail = 0;
        for (int level = 0, drawn = 0; level < table[0].Length; level++)
        {
            for (int end = drawn + table[0][level] + table[1][level]; drawn < end; drawn++)
            {
                for (int i = m; i >= 0; i--)
                {
                    chances[i] = ((chances[i] * Math.Max(0, n - drawn + i)) + (i > 0 ? chances[i - 1] * (m - i + 1) : 0)) / (m + n - drawn);
                }
            }

            for (int i = 0; i <= m; i++)
            {
                double gap = ((double)i / m) - ((double)(drawn - i) / n);
                if ((alternative != Alternative.Greater && gap >= observed) || (alternative != Alternative.Less && -gap >= observed))
                {
                    tail += chances[i];
                    chances[i] = 0;
                }
            }
        }

        return tail;
    }

    // How far the first distribution function is above the second, at each level.
    private static double[] Gaps(int[][] table)
    {
        double m = table[0].Sum();
        double n = table[1].Sum();
        int x = 0;
        int y = 0;
        return [.. table[0].Zip(table[1], (a, b) => ((x += a) / m) - ((y += b) / n))];
    }
}

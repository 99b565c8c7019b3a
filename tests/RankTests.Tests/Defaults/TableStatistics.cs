namespace RankTests.Tests;

/// <summary>
/// Rank statistics of a table whose rows are groups and whose columns are ascending values, up to an increasing function.
/// </summary>
internal sealed class TableStatistics(int[][] margins)
{
    private readonly double[] sizes = Array.ConvertAll(margins, row => (double)row.Sum());
    private readonly double[] ofRows = Centred(margins.Select(row => row.Sum()));
    private readonly double[] ranks = Centred(margins[0].Select((_, c) => margins.Sum(row => row[c])));

    public double RankSum(int[][] table) => Sum(table[0]);

    public double Dunn(int[][] table) => (Sum(table[0]) * sizes[1]) - (Sum(table[1]) * sizes[0]);

    public double KruskalWallis(int[][] table) => table.Select((row, r) => Sum(row) * Sum(row) / sizes[r]).Sum();

    public double Spearman(int[][] table) => table.Select((row, r) => ofRows[r] * Sum(row)).Sum();

    public static double Kendall(int[][] table)
    {
        double s = 0;
        for (int r = 0; r < table.Length; r++)
        {
            for (int below = r + 1; below < table.Length; below++)
            {
                for (int c = 0; c < table[r].Length; c++)
                {
                    s += table[below][c] * Lead(table[r], c);
                }
            }
        }

        return s;
    }

    public double BrunnerMunzel(int[][] table)
    {
        double excess = 2 * Sum(table[0]);
        double variance = 0;
        for (int r = 0; r < 2; r++)
        {
            for (int c = 0; c < ranks.Length; c++)
            {
                double off = Lead(table[1 - r], c) - ((1 - (2 * r)) * excess / sizes[r]);
                variance += table[r][c] * off * off * sizes[r] / (sizes[r] - 1);
            }
        }

        return variance > 1e-9 ? excess / Math.Sqrt(variance) : Math.Sign(excess) * 1e100;
    }

    // How many of a row lie below a column, less how many lie above it.
    private static double Lead(int[] row, int column)
    {
        double lead = 0;
        for (int c = 0; c < row.Length; c++)
        {
            lead += row[c] * Math.Sign(column - c);
        }

        return lead;
    }

    private static double[] Centred(IEnumerable<int> totals) => [.. totals.Select((_, place) => Lead([.. totals], place) / 2)];

    private double Sum(int[] row)
    {
        double sum = 0;
        for (int c = 0; c < row.Length; c++)
        {
            sum += row[c] * ranks[c];
        }

        return sum;
    }
}

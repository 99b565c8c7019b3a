namespace RankTests;

/// <summary>One variable of a <see cref="CrossTable"/>: the level of each row, counted from 0.</summary>
internal sealed class TableSide(int[] rows, int levels, CancellationToken token)
{
    public int Levels => levels;

    public int this[int row] => rows[row];

    /// <summary>For each row, the sum of the amounts of the rows below it less that of the rows above.</summary>
    public double[] Balance(double[] amounts) => ForEachRow(amounts, aboveCounts: -1);

    /// <summary>For each row, the weight of the rows that do not tie with it.</summary>
    public double[] Unequal(double[] weights) => ForEachRow(weights, aboveCounts: 1);

    private double[] ForEachRow(double[] amounts, int aboveCounts)
    {
        using var rented = new Scratch<double>(levels);
        Span<double> byLevel = rented.Span;
        byLevel.Clear();
        for (int row = 0; row < rows.Length; row++)
        {
            token.ThrowIfCancellationRequested();
            byLevel[rows[row]] += amounts[row];
        }

        double below = 0;
        double above = Vectors.Sum(byLevel);
        foreach (ref double level in byLevel)
        {
            double own = level;
            above -= own;
            level = below + (aboveCounts * above);
            below += own;
        }

        var byRow = new double[rows.Length];
        for (int row = 0; row < rows.Length; row++)
        {
            token.ThrowIfCancellationRequested();
            byRow[row] = byLevel[rows[row]];
        }

        return byRow;
    }
}

namespace RankTests;

/// <summary>The exact law of any statistic of a table of counts, by listing every table with its margins.</summary>
internal sealed class TableListing : ITails
{
    private const int MostCells = 400;

    private readonly long[] rows;
    private readonly long[] columns;
    private readonly Statistic statistic;
    private readonly double tolerance;

    private TableListing(long[] rows, long[] columns, Statistic statistic, double tolerance)
    {
        this.rows = rows;
        this.columns = columns;
        this.statistic = statistic;
        this.tolerance = tolerance;
    }

    /// <summary>A function of the counts, which lie row after row.</summary>
    public delegate double Statistic(ReadOnlySpan<long> table);

    public delegate void Visitor(ReadOnlySpan<long> table, double logChance);

    /// <param name="rows">The rows' totals.</param>
    /// <param name="columns">The columns' totals.</param>
    /// <param name="statistic">Makes the statistic, which should be of order 1 or more.</param>
    /// <param name="tolerance">The relative difference within which two of its values are equal.</param>
    public static ExactWay Way(ReadOnlySpan<long> rows, ReadOnlySpan<long> columns, Func<Statistic> statistic, double tolerance)
    {
        Cost cost = Estimate(rows, columns);
        if (!cost.IsFeasible)
        {
            return ExactWay.None;
        }

        long[] ofRows = rows.ToArray();
        long[] ofColumns = columns.ToArray();
        return new(cost, _ => new TableListing(ofRows, ofColumns, statistic(), tolerance));
    }

    public static Cost Estimate(ReadOnlySpan<long> rows, ReadOnlySpan<long> columns) => (long)rows.Length * columns.Length > MostCells
        ? Cost.Unbounded
        : new(MostTables(rows, columns) * (25 + (2.0 * rows.Length * columns.Length)), 0);

    /// <summary>A bound on the number of tables.</summary>
    public static double MostTables(ReadOnlySpan<long> rows, ReadOnlySpan<long> columns) =>
        Math.Exp(Math.Min(LogFillings(rows, columns), LogFillings(columns, rows)));

    public static void Visit(long[] rows, long[] columns, Visitor visitor, CancellationToken token) =>
        new Walk(rows, columns, visitor, token).Start();

    public Chance AtMost(double x, Checkpoint checkpoint) => Share(-1, -x, checkpoint.Token);

    public Chance AtLeast(double x, Checkpoint checkpoint) => Share(1, x, checkpoint.Token);

    // Each line but the largest has no more fillings than its total has splits, nor than its cells have values.
    private static double LogFillings(ReadOnlySpan<long> lines, ReadOnlySpan<long> across)
    {
        double sum = 0;
        double largest = 0;
        foreach (long total in lines)
        {
            double values = 0;
            double widest = 0;
            foreach (long other in across)
            {
                double log = Math.Log(Math.Min(total, other) + 1);
                values += log;
                widest = Math.Max(widest, log);
            }

            double fillings = Math.Min(values - widest, Logarithms.OfBinomial(total + across.Length - 1, total));
            sum += fillings;
            largest = Math.Max(largest, fillings);
        }

        return sum - largest;
    }

    private Chance Share(int sign, double bound, CancellationToken token)
    {
        if (double.IsPositiveInfinity(bound))
        {
            return Chance.Impossible;
        }

        bound -= Rounding.Slack(bound, tolerance);
        var inside = new LogSum();
        var outside = new LogSum();
        Visit(rows, columns, (table, logChance) => (sign * statistic(table) >= bound ? ref inside : ref outside).Add(logChance), token);

        // The chances are known up to a factor, and their total gives it.
        double odds = inside.Log - outside.Log;
        return odds < -700 ? Chance.FromLog(odds) : odds > 0 ? Chance.FromCounts(1, Math.Exp(-odds)) : Chance.FromCounts(Math.Exp(odds), 1);
    }

    // Fills in the cells outside the largest row and column, which the margins then fix. A table's chance is as 1 / Π count!.
    private sealed class Walk
    {
        private readonly long[] table;
        private readonly long[] rowsLeft;
        private readonly long[] columnsLeft;
        private readonly int[] rowOrder;
        private readonly int[] columnOrder;
        private readonly Factorials[] factorials;
        private readonly Visitor visitor;
        private readonly CancellationToken token;

        public Walk(long[] rows, long[] columns, Visitor visitor, CancellationToken token)
        {
            this.visitor = visitor;
            this.token = token;
            table = new long[rows.Length * columns.Length];
            rowsLeft = [.. rows];
            columnsLeft = [.. columns];
            rowOrder = [.. Enumerable.Range(0, rows.Length).OrderBy(r => rows[r])];
            columnOrder = [.. Enumerable.Range(0, columns.Length).OrderBy(c => columns[c])];
            long total = rows.Sum();
            factorials = [.. rows.SelectMany(row => columns.Select(column =>
                new Factorials(Math.Max(0, row + column - total), Math.Min(row, column))))];
        }

        public void Start() => Fill(0, 0, columnsLeft.Sum(), 0);

        // Room is what is left in this column and the later ones.
        private void Fill(int r, int c, long room, double logChance)
        {
            int row = rowOrder[r];
            if (r == rowOrder.Length - 1)
            {
                Finish(row, logChance);
                return;
            }

            int column = columnOrder[c];
            int cell = (row * columnsLeft.Length) + column;
            long inRow = rowsLeft[row];
            long inColumn = columnsLeft[column];
            for (long count = Math.Max(0, inRow - (room - inColumn)); count <= Math.Min(inRow, inColumn); count++)
            {
                table[cell] = count;
                rowsLeft[row] = inRow - count;
                columnsLeft[column] = inColumn - count;
                double log = logChance - factorials[cell].Log(count);
                if (c + 1 < columnOrder.Length)
                {
                    Fill(r, c + 1, room - inColumn, log);
                }
                else
                {
                    Fill(r + 1, 0, Total(columnsLeft), log);
                }
            }

            rowsLeft[row] = inRow;
            columnsLeft[column] = inColumn;
        }

        private void Finish(int row, double logChance)
        {
            token.ThrowIfCancellationRequested();
            for (int column = 0, cell = row * columnsLeft.Length; column < columnsLeft.Length; column++, cell++)
            {
                table[cell] = columnsLeft[column];
                logChance -= factorials[cell].Log(table[cell]);
            }

            visitor(table, logChance);
        }

        private static long Total(long[] counts)
        {
            long total = 0;
            foreach (long count in counts)
            {
                total += count;
            }

            return total;
        }
    }

    // ln(count! / least!) for the counts that one cell can hold. Leaving least! out keeps the digits of a huge count's changes.
    private sealed class Factorials
    {
        private const int MostKept = 1 << 16;

        private readonly long least;
        private readonly double[] logs;

        public Factorials(long least, long most)
        {
            this.least = least;
            logs = new double[Math.Min(most - least + 1, MostKept)];
            DoubleDouble sum = 0;
            for (int i = 1; i < logs.Length; i++)
            {
                sum += Math.Log(least + i);
                logs[i] = sum.Value;
            }
        }

        public double Log(long count) => count - least < logs.Length
            ? logs[count - least]
            : Logarithms.OfBinomial(count, least) + Logarithms.OfFactorial(count - least);
    }
}

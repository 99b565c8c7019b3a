using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>Two columns on the rows that both have. It serves one thread, and keeps its memory from one pair to the next.</summary>
internal sealed class ColumnPair(int rows, CancellationToken token)
{
    private readonly PairCounter?[] counters = new PairCounter?[33];
    private int[] sequence = [];

    public Side X { get; } = new(rows);

    public Side Y { get; } = new(rows);

    public bool IsComplete { get; private set; }

    public void Load(LevelledColumn x, LevelledColumn y)
    {
        IsComplete = x.Missing.Length + y.Missing.Length == 0;
        X.Load(x, y, IsComplete);
        Y.Load(y, x, IsComplete);
    }

    /// <summary>The sum of the products of the centred mid-ranks, for a pair that is not complete.</summary>
    [MethodImpl(Kernels.Alone)]
    public double RankProducts()
    {
        ReadOnlySpan<int> ranksX = X.DoubledRanks();
        ReadOnlySpan<int> ranksY = Y.DoubledRanks();
        ReadOnlySpan<int> levelsX = X.Column.Levels;
        ReadOnlySpan<int> levelsY = Y.Column.Levels.AsSpan(0, levelsX.Length);
        double sum = 0;
        for (int row = 0; row < levelsX.Length; row++)
        {
            sum += (long)ranksX[levelsX[row]] * ranksY[levelsY[row]];
        }

        return sum / 4;
    }

    /// <summary>Kendall's S.</summary>
    [MethodImpl(Kernels.Alone)]
    public double Concordance()
    {
        // Levels that never repeat are the quickest to count, and then those that are few.
        static long Cost(TiePattern ties) => ties.HasTies ? ties.Groups : 0;
        (Side cells, Side counted) = Cost(X.Column.Ties) < Cost(Y.Column.Ties) ? (Y, X) : (X, Y);
        Span<int> arranged = Buffers.Reserve(ref sequence, rows + 1);
        ReadOnlySpan<int> levels = counted.Column.Levels;
        int kept = 0;
        foreach (int row in cells.Column.Order)
        {
            arranged[kept] = levels[row];
            kept += levels[row] > 0 ? 1 : 0;
        }

        TiePattern ties = counted.Column.Ties;
        int bits = ties.HasTies ? 1 + int.Log2((int)ties.Groups + 1) : 0;
        PairCounter counter = counters[bits] ??= new(ties.HasTies ? (1 << bits) - 2 : rows, ties.HasTies, token);
        return counter.S<int>(arranged[..kept], cells.Ties);
    }

    /// <summary>One column of the pair.</summary>
    internal sealed class Side(int rows)
    {
        private int[] byLevel = [];
        private int[] counts = [];

        // −1 if the column has lost no rows.
        private int levels;
        private int size;

        public LevelledColumn Column { get; private set; } = null!;

        public RankMargin Margin { get; private set; } = null!;

        public TiePattern Ties => levels < 0 ? Column.Ties : new(size, counts.AsSpan(0, levels));

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Load(LevelledColumn column, LevelledColumn other, bool isComplete)
        {
            Column = column;
            Margin = column.Margin;
            levels = -1;
            if (isComplete)
            {
                return;
            }

            Span<int> kept = Buffers.Reserve(ref counts, rows + 1);
            int distinct = 0;
            int total = 0;
            foreach (int count in column.CountBeside(other, Buffers.Reserve(ref byLevel, rows + 1)))
            {
                kept[distinct] = count;
                distinct += count > 0 ? 1 : 0;
                total += count;
            }

            levels = distinct;
            size = total;
            Margin = size == column.Ties.Size ? column.Margin : new(Ties);
        }

        /// <summary>Turns the count of each level into twice its centred mid-rank. That of a missing value stays 0.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public ReadOnlySpan<int> DoubledRanks()
        {
            int lead = -size;
            foreach (ref int level in byLevel.AsSpan(1, (int)Column.Ties.Groups))
            {
                int count = level;
                level = lead + count;
                lead += 2 * count;
            }

            return byLevel;
        }
    }
}

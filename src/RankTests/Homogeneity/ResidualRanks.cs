using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>The rows' ranks and their places in the sorted blocks at some slope, kept up to date as pairs of rows cross.</summary>
/// <remarks>A crossing touches its own two rows alone, so those at one slope may be taken in any order.</remarks>
internal sealed class ResidualRanks
{
    private readonly BlockStatistic statistic;
    private readonly RankDistance? distance;
    private readonly double[] targets;
    private readonly double[] ranks;
    private readonly int[] places;
    private readonly double[] layout;
    private readonly double start;

    // Apart from the large first sum, the small changes keep their digits.
    private double change;

    public ResidualRanks(BlockStatistic statistic, int[] order, double[] ranks)
    {
        this.statistic = statistic;
        this.ranks = [.. ranks];
        places = statistic.Blocks.Places(order);
        distance = statistic as RankDistance;
        targets = distance?.Targets ?? [];
        layout = new double[distance is null ? ranks.Length : 0];
        DoubleDouble sum = 0;
        for (int row = 0; row < targets.Length; row++)
        {
            sum += Gap(row) * Gap(row);
        }

        start = sum.Value;
    }

    public double Statistic => distance is null ? Afresh() : (distance.Scale * (start + change)) + distance.Offset;

    /// <summary>
    /// Takes the pairs that the entries are tagged with half of the way past each other: into their ties, or out of them.
    /// </summary>
    public void HalfCross(ReadOnlySpan<SortEntry> entries, ReadOnlySpan<(int Rising, int Falling)> pairs, bool leavingTie)
    {
        int[] blockOf = statistic.Blocks.BlockOf;
        foreach (SortEntry entry in entries)
        {
            (int rising, int falling) = pairs[entry.Tag];
            int step = leavingTie && blockOf[rising] == blockOf[falling] ? 1 : 0;
            change += Move(rising, 0.5, step) + Move(falling, -0.5, -step);
        }
    }

    // Returns the change in the row's term, as a product, since the terms themselves are far larger.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Move(int row, double rise, int step)
    {
        double before = Gap(row);
        ranks[row] += rise;
        places[row] += step;
        double after = Gap(row);
        return (after - before) * (after + before);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Gap(int row) => distance is null ? 0 : ranks[row] - targets[places[row]];

    private double Afresh()
    {
        for (int row = 0; row < ranks.Length; row++)
        {
            layout[places[row]] = ranks[row];
        }

        return ((CallersStatistic)statistic).OfLayout(layout);
    }
}

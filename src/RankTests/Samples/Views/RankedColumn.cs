using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>Ranks what is in its <see cref="Source"/>. The zeros are only counted, so the work follows the other values.</summary>
/// <remarks>It serves one thread, and keeps its memory from one column to the next.</remarks>
internal sealed class RankedColumn
{
    private SortEntry[] entries = [];
    private int[] counts = [];
    private int[] scores = [];

    // None if nothing ties.
    private int levels;

    public NonZeros Source { get; } = new();

    /// <summary>The values other than 0 in ascending order, each tagged with its row.</summary>
    public ReadOnlySpan<SortEntry> Entries => entries.AsSpan(0, Source.Values.Length);

    /// <summary>For each of those: twice its mid-rank, less twice that of 0.</summary>
    public ReadOnlySpan<int> Scores => scores.AsSpan(0, Source.Values.Length);

    /// <summary>Those of all the values, the zeros too.</summary>
    public TiePattern Ties => new(Source.Values.Length + Source.Zeros, counts.AsSpan(0, levels));

    /// <summary>How many values lie below 0.</summary>
    public int Negatives { get; private set; }

    /// <summary>Twice the mid-rank that 0 has, or would have between its neighbours.</summary>
    public long DoubledRankOfZero => (2L * Negatives) + Source.Zeros + 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rank(CancellationToken token)
    {
        ReadOnlySpan<double> values = Source.Values;
        ReadOnlySpan<int> rows = Source.Rows;
        Span<SortEntry> sorted = Buffers.Reserve(ref entries, values.Length);
        levels = new ValueSort(values, [], token).Into(sorted, Buffers.Reserve(ref counts, values.Length + 1)[..values.Length]).Length;
        Negatives = CountNegatives(values);
        foreach (ref SortEntry entry in sorted)
        {
            entry = new(rows[entry.Tag], 0);
        }

        WriteScores(Buffers.Reserve(ref scores, values.Length));
        InsertZeros();
    }

    /// <summary>Finds the ties of two columns, and twice the rank sum of the first. It may leave the entries and scores unset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long SumFirst(int rowsOfFirst, CancellationToken token)
    {
        ReadOnlySpan<double> values = Source.Values;
        if (WholeCounts.Count(values, Source.OfFirst, Buffers.Reserve(ref counts, values.Length + 1)) is (int distinct, long amongOthers))
        {
            levels = distinct;
            Negatives = CountNegatives(values);
            InsertZeros();
            long positives = Source.OfFirst - (Negatives > 0 ? CountNegatives(values[..Source.OfFirst]) : 0);
            return amongOthers + (2 * positives * Source.Zeros) + (Source.ZerosOfFirst * DoubledRankOfZero);
        }

        Rank(token);
        ReadOnlySpan<SortEntry> sorted = Entries;
        ReadOnlySpan<int> scored = Scores;
        long sum = (Source.OfFirst + Source.ZerosOfFirst) * DoubledRankOfZero;
        for (int i = 0; i < sorted.Length; i++)
        {
            sum += scored[i] * (sorted[i].Tag < rowsOfFirst ? 1 : 0);
        }

        return sum;
    }

    [MethodImpl(Kernels.Alone)]
    private static int CountNegatives(ReadOnlySpan<double> values)
    {
        // A lane of a comparison that holds is −1.
        Vector<long> below = default;
        foreach (Vector<double> lanes in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            below -= Vector.LessThan(lanes, Vector<double>.Zero);
        }

        int negatives = (int)Vector.Sum(below);
        foreach (double value in values[^(values.Length % Vector<double>.Count)..])
        {
            negatives += value < 0 ? 1 : 0;
        }

        return negatives;
    }

    // Each tie notes the rise to its score at its first entry. Summing the rises has no branch on the data.
    [MethodImpl(Kernels.Alone)]
    private void WriteScores(Span<int> rises)
    {
        rises.Fill(levels == 0 ? 2 : 0);
        int below = 0;
        int previous = 1;
        foreach (int count in counts.AsSpan(0, levels))
        {
            rises[below] = previous + count;
            below += count;
            previous = count;
        }

        if (Negatives < rises.Length)
        {
            rises[Negatives] += 2 * Source.Zeros;
        }

        int score = -(int)DoubledRankOfZero;
        foreach (ref int rise in rises)
        {
            score += rise;
            rise = score;
        }
    }

    private void InsertZeros()
    {
        if (Source.Zeros == 0)
        {
            return;
        }

        if (levels == 0)
        {
            levels = Source.Values.Length;
            counts.AsSpan(0, levels).Fill(1);
        }

        int level = 0;
        for (int below = 0; below < Negatives; level++)
        {
            below += counts[level];
        }

        counts.AsSpan(level..levels).CopyTo(counts.AsSpan(level + 1));
        counts[level] = Source.Zeros;
        levels++;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RankTests;

/// <summary>A ranked column, kept so that its rank sum can be found again for any rows. Zeros take no room and no time.</summary>
internal sealed class ScoredColumn
{
    /// <summary>The samples that are summed at once.</summary>
    public const int Lanes = 64;

    // The rows that are not 0, each with twice its mid-rank less twice that of 0.
    private readonly (int Row, int Score)[] entries;
    private readonly (int Row, int Score)[] missing;
    private readonly double size;
    private readonly double meanScore;
    private readonly double squares;

    public ScoredColumn(RankedColumn ranked)
    {
        entries = new (int, int)[ranked.Entries.Length];
        for (int i = 0; i < entries.Length; i++)
        {
            entries[i] = (ranked.Entries[i].Tag, ranked.Scores[i]);
        }

        missing = Array.ConvertAll(ranked.Source.Missing.ToArray(), row => (row, 1));
        size = ranked.Ties.Size;
        meanScore = size + 1 - ranked.DoubledRankOfZero;
        squares = 4 * ranked.Ties.SumOfSquares();
    }

    public long Size => (long)size;

    public long Omitted => missing.Length;

    /// <summary>Adds to a mark of each row that depends only on what the row holds.</summary>
    public void Mark(ulong[] marks, int column)
    {
        foreach ((int row, int score) in entries.Concat(missing.Select(entry => entry with { Score = int.MinValue })))
        {
            marks[row] += new RandomStream(column, score).NextBits();
        }
    }

    /// <summary>Writes z for each of some samples of one size. A row's mask in a sample's lane is −1 if it is in that sample.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Standardise(ReadOnlySpan<int> masks, int sampleSize, Span<double> z)
    {
        Span<double> absent = stackalloc double[Lanes];
        z.Clear();
        Sum(entries, masks, (int)(int.MaxValue / (2 * size)), z);
        Sum(missing, masks, int.MaxValue, absent);
        double perPair = squares / (size * (size - 1));
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(z);
        for (int v = 0; v < sums.Length; v++)
        {
            Vector<double> m = new Vector<double>(sampleSize) - MemoryMarshal.Cast<double, Vector<double>>(absent)[v];
            Vector<double> variance = m * (new Vector<double>(size) - m) * perPair;
            Vector<double> standardised = (sums[v] - (m * meanScore)) / Vector.SquareRoot(variance);
            sums[v] = Vector.ConditionalSelect(Vector.GreaterThan<double>(variance, default), standardised, default);
        }
    }

    // Whole sums stay in registers, four vectors at a time, for as many entries as cannot overflow them.
    [MethodImpl(Kernels.Alone)]
    private static void Sum(ReadOnlySpan<(int Row, int Score)> entries, ReadOnlySpan<int> masks, int safe, Span<double> totals)
    {
        Span<Vector<int>> sums = stackalloc Vector<int>[4];
        ReadOnlySpan<Vector<int>> vectors = MemoryMarshal.Cast<int, Vector<int>>(masks);
        int width = Lanes / Vector<int>.Count;
        for (; !entries.IsEmpty; entries = entries[Math.Min(Math.Max(1, safe), entries.Length)..])
        {
            for (int first = 0; first < width; first += sums.Length)
            {
                Vector<int> a = default, b = default, c = default, d = default;
                foreach ((int row, int score) in entries[..Math.Min(Math.Max(1, safe), entries.Length)])
                {
                    ReadOnlySpan<Vector<int>> lanes = vectors.Slice((row * width) + first, 4);
                    var scores = new Vector<int>(score);
                    a += lanes[0] & scores;
                    b += lanes[1] & scores;
                    c += lanes[2] & scores;
                    d += lanes[3] & scores;
                }

                sums[0] = a;
                sums[1] = b;
                sums[2] = c;
                sums[3] = d;
                int lane = first * Vector<int>.Count;
                foreach (int sum in MemoryMarshal.Cast<Vector<int>, int>(sums))
                {
                    totals[lane++] += sum;
                }
            }
        }
    }
}

using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>Values in ascending order, with their ties found. Each keeps a tag that says where it came from. None may be NaN.</summary>
internal readonly ref struct RankedSample : IDisposable
{
    private readonly Scratch<SortEntry> entries;
    private readonly Scratch<int> counts;

    // The tags are positions, which go on through the second span.
    private RankedSample(ReadOnlySpan<double> first, ReadOnlySpan<double> second, CancellationToken token)
    {
        int size = checked(first.Length + second.Length);
        entries = new(size);
        counts = new(size);
        Ties = new(size, new ValueSort(first, second, token).Into(entries.Span, counts.Span));
    }

    public TiePattern Ties { get; }

    public ReadOnlySpan<SortEntry> Entries => entries.Span;

    /// <summary>Tags each value with its position. Equal values stay in order of position.</summary>
    public static RankedSample ByPosition(ReadOnlySpan<double> values, CancellationToken token) => new(values, [], token);

    /// <summary>The same for two samples, with the positions of y going on from those of x.</summary>
    public static RankedSample ByPosition(ReadOnlySpan<double> x, ReadOnlySpan<double> y, CancellationToken token) => new(x, y, token);

    /// <summary>Tags the values of x with 0 and those of y with 1.</summary>
    [MethodImpl(Kernels.Alone)]
    public static RankedSample BySample(ReadOnlySpan<double> x, ReadOnlySpan<double> y, CancellationToken token)
    {
        var ranked = new RankedSample(x, y, token);
        foreach (ref SortEntry entry in ranked.entries.Span)
        {
            entry = new(entry.Tag < x.Length ? 0 : 1, 0);
        }

        return ranked;
    }

    /// <summary>Tags each value with its group.</summary>
    [MethodImpl(Kernels.Alone)]
    public static RankedSample ByGroup(ReadOnlySpan<double> values, ReadOnlySpan<int> groups, CancellationToken token)
    {
        var ranked = new RankedSample(values, [], token);
        foreach (ref SortEntry entry in ranked.entries.Span)
        {
            token.ThrowIfCancellationRequested();
            entry = new(groups[entry.Tag], 0);
        }

        return ranked;
    }

    /// <summary>Ranks the magnitudes of the non-zero values, tagging the negative with 0 and the positive with 1.</summary>
    public static RankedSample BySign(ReadOnlySpan<double> values, CancellationToken token)
    {
        using var rentedMagnitudes = new Scratch<double>(values.Length);
        using var rentedSigns = new Scratch<int>(values.Length);
        Span<double> magnitudes = rentedMagnitudes.Span;
        Span<int> signs = rentedSigns.Span;
        int kept = 0;
        foreach (double value in values)
        {
            token.ThrowIfCancellationRequested();
            magnitudes[kept] = Math.Abs(value);
            signs[kept] = value > 0 ? 1 : 0;
            kept += value != 0 ? 1 : 0;
        }

        return ByGroup(magnitudes[..kept], signs, token);
    }

    /// <summary>Adds twice each value's mid-rank to the sum of its tag. Doubled, they are whole, and no sum can pass 2⁶².</summary>
    public void SumDoubledRanks(Span<long> sums)
    {
        ReadOnlySpan<SortEntry> sorted = Entries;
        ReadOnlySpan<int> ties = Ties.Counts;
        for (int i = 0; ties.IsEmpty && i < sorted.Length; i++)
        {
            sums[sorted[i].Tag] += 2L * (i + 1);
        }

        for (int group = 0, start = 0; group < ties.Length; group++)
        {
            int end = start + ties[group];
            long doubledRank = (long)start + end + 1;
            for (; start < end; start++)
            {
                sums[sorted[start].Tag] += doubledRank;
            }
        }
    }

    /// <summary>Writes each value's rank at its position, which its tag must be.</summary>
    public void WriteRanks(Span<double> ranks, TieMethod method, CancellationToken token) =>
        RankWriter.Write(Entries, Ties, ranks, method, token);

    /// <summary>φ(R/(n + 1)) for each value, averaged within ties, at its position, which its tag must be.</summary>
    public double[] Scores(Func<double, double> phi, CancellationToken token)
    {
        ReadOnlySpan<SortEntry> sorted = Entries;
        using var scratch = new Scratch<double>(sorted.Length);
        Span<double> ascending = scratch.Span;
        for (int i = 0; i < sorted.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            ascending[i] = phi((i + 1) / (sorted.Length + 1.0));
        }

        Ties.AverageWithin(ascending);
        var scores = new double[sorted.Length];
        for (int i = 0; i < sorted.Length; i++)
        {
            scores[sorted[i].Tag] = ascending[i];
        }

        return scores;
    }

    /// <summary>Adds up scores, given in ascending order of the values, by tag.</summary>
    public double[] SumByTag(ReadOnlySpan<double> scores, int tags, CancellationToken token)
    {
        var sums = new DoubleDouble[tags];
        ReadOnlySpan<SortEntry> sorted = Entries;
        for (int i = 0; i < sorted.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            sums[sorted[i].Tag] += scores[i];
        }

        return Array.ConvertAll(sums, sum => sum.Value);
    }

    /// <summary>
    /// For each tie: its weight, from those given in ascending order, and its sum of another column. Tags must be positions.
    /// </summary>
    public (double[] Weights, double[] Sums) Cells(
        ReadOnlySpan<double> ascendingWeights,
        ReadOnlySpan<double> column,
        CancellationToken token)
    {
        ReadOnlySpan<SortEntry> sorted = Entries;
        var weights = new double[Ties.Groups];
        var sums = new double[Ties.Groups];
        for (int cell = 0, start = 0; cell < weights.Length; start += Ties[cell++])
        {
            DoubleDouble sum = 0;
            foreach (SortEntry entry in sorted.Slice(start, Ties[cell]))
            {
                token.ThrowIfCancellationRequested();
                sum += column[entry.Tag];
            }

            weights[cell] = ascendingWeights[start];
            sums[cell] = sum.Value;
        }

        return (weights, sums);
    }

    /// <summary>Puts the values of another column in the order of this one, whose tags must be positions.</summary>
    public void Arrange<T>(ReadOnlySpan<T> column, Span<T> ordered)
    {
        ReadOnlySpan<SortEntry> sorted = Entries;
        for (int i = 0; i < sorted.Length; i++)
        {
            ordered[i] = column[sorted[i].Tag];
        }
    }

    public void Dispose()
    {
        entries.Dispose();
        counts.Dispose();
    }
}

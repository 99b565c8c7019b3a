using System.Runtime.CompilerServices;

namespace RankTests;

/// <summary>A stable sort of the positions of doubles, which finds their ties too. None may be NaN.</summary>
/// <remarks>
/// Only the leading bits of each value travel with its position. Values that share them are looked up afterwards, and sorted likewise
/// by the bits that follow; whole numbers have none. The runtime's comparison sort is about ten times slower at 10⁶ values.
/// </remarks>
internal readonly ref struct ValueSort(ReadOnlySpan<double> first, ReadOnlySpan<double> second, CancellationToken token)
{
    private const int InsertionLimit = 10;

    // Past so many values a look-up misses the cache, and is worth asking for so many entries ahead.
    private const int Cached = 1 << 21;
    private const int Lead = 128;

    // Within a run, where every value is looked up, so many ahead are enough.
    private const int Ahead = 24;

    private readonly ReadOnlySpan<double> first = first;
    private readonly ReadOnlySpan<double> second = second;

    // The positions of the second span go on from those of the first.
    private double this[int position] => (uint)position < (uint)first.Length ? first[position] : second[position - first.Length];

    /// <summary>Fills the entries, and returns the start of the counts with the size of each tie, or none if there are no ties.</summary>
    public Span<int> Into(Span<SortEntry> entries, Span<int> counts)
    {
        int groups = Sort(entries, counts);
        return groups == entries.Length ? [] : counts[..groups];
    }

    [MethodImpl(Kernels.Alone)]
    public static bool IsAscending(ReadOnlySpan<double> values)
    {
        int next = 1;
        while (next < values.Length && values[next - 1] <= values[next])
        {
            next++;
        }

        return next >= values.Length;
    }

    // Returns the number of distinct values.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Sort(Span<SortEntry> entries, Span<int> counts)
    {
        token.ThrowIfCancellationRequested();
        if (entries.Length <= InsertionLimit || (second.IsEmpty && IsAscending(first)))
        {
            for (int i = 0; i < entries.Length; i++)
            {
                entries[i] = new(i, 0);
            }

            return Insert(entries, counts);
        }

        var scale = DigitScale.Of(first, second, entries.Length <= PackedSort.Longest ? PackedSort.SureBits : 31);
        scale.Write(first, counts);
        scale.Write(second, counts[first.Length..]);
        bool isWhole = RadixSort.Sort(counts, [], new(0, scale.Greatest), entries, token);
        return isWhole && scale.IsLossless ? CountDigits(entries, counts) : Finish(entries, counts);
    }

    // Goes through the runs of equal digits.
    [MethodImpl(Kernels.Alone)]
    private int Finish(Span<SortEntry> entries, Span<int> counts)
    {
        int groups = 0;
        int expected = 0;
        for (int start = 0; start < entries.Length;)
        {
            int alone = CountAlone(entries[start..]);
            counts.Slice(groups, alone).Fill(1);
            groups += alone;
            start += alone;
            if (entries.Length > Cached && alone < Lead && start + Lead > expected)
            {
                int from = Math.Max(start, expected);
                expected = start + Math.Min(2 * Lead, entries.Length - start);
                Expect(entries[from..expected]);
            }

            token.ThrowIfCancellationRequested();
            Span<SortEntry> run = entries.Slice(start, CountShared(entries[start..]));
            if (!IsTie(entries[start..], run.Length))
            {
                groups += SortRun(run, counts.Slice(groups, run.Length));
            }
            else if (!run.IsEmpty)
            {
                counts[groups++] = run.Length;
            }

            start += run.Length;
        }

        return groups;
    }

    // Asks ahead for the values that will be looked up.
    [MethodImpl(Kernels.Alone)]
    private void Expect(ReadOnlySpan<SortEntry> entries)
    {
        for (int i = 1; i < entries.Length; i++)
        {
            int isShared = entries[i - 1].Digit == entries[i].Digit ? 1 : 0;
            Prefetch.At(first, entries[i - 1].Tag * isShared);
            Prefetch.At(first, entries[i].Tag * isShared);
        }
    }

    // Whether so many entries at the start have one value.
    [MethodImpl(Kernels.Alone)]
    private bool IsTie(ReadOnlySpan<SortEntry> entries, int count)
    {
        ReadOnlySpan<double> some = first;
        double value = count > 0 ? this[entries[0].Tag] : 0;
        for (int i = 1; i < count; i++)
        {
            if ((uint)(i + Ahead) < (uint)entries.Length)
            {
                Prefetch.At(some, entries[i + Ahead].Tag);
            }

            int position = entries[i].Tag;
            if (((uint)position < (uint)some.Length ? some[position] : this[position]) != value)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Kernels.Alone)]
    private int SortRun(Span<SortEntry> run, Span<int> counts)
    {
        if (run.Length <= InsertionLimit)
        {
            return Insert(run, counts);
        }

        using var rentedValues = new Scratch<double>(run.Length);
        using var rentedPositions = new Scratch<int>(run.Length);
        Span<double> values = rentedValues.Span;
        Span<int> positions = rentedPositions.Span;
        SortEntry.Separate(run, digits: counts, tags: positions);
        for (int i = 0; i < positions.Length; i++)
        {
            token.ThrowIfCancellationRequested();
            if ((uint)(i + Ahead) < (uint)positions.Length)
            {
                Prefetch.At(first, positions[i + Ahead]);
            }

            values[i] = this[positions[i]];
        }

        int groups = new ValueSort(values, [], token).Sort(run, counts);
        foreach (ref SortEntry entry in run)
        {
            entry = new(positions[entry.Tag], 0);
        }

        return groups;
    }

    // For a few entries, or any number that are in order.
    [MethodImpl(Kernels.Alone)]
    private int Insert(Span<SortEntry> entries, Span<int> counts)
    {
        for (int i = 1; entries.Length <= InsertionLimit && i < entries.Length; i++)
        {
            SortEntry entry = entries[i];
            int place = i;
            for (; place > 0 && this[entries[place - 1].Tag] > this[entry.Tag]; place--)
            {
                entries[place] = entries[place - 1];
            }

            entries[place] = entry;
        }

        int group = -1;
        int run = 0;
        double previous = double.NaN;
        foreach (SortEntry entry in entries)
        {
            double value = this[entry.Tag];
            Tally(value != previous, counts, ref group, ref run);
            previous = value;
        }

        return group + 1;
    }

    [MethodImpl(Kernels.Alone)]
    private static int CountDigits(ReadOnlySpan<SortEntry> entries, Span<int> counts)
    {
        int group = -1;
        int run = 0;
        int previous = -1;
        foreach (SortEntry entry in entries)
        {
            Tally(entry.Digit != previous, counts, ref group, ref run);
            previous = entry.Digit;
        }

        return group + 1;
    }

    // No branch depends on the data: with scattered ties it would be mispredicted half the time.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Tally(bool isNew, Span<int> counts, ref int group, ref int run)
    {
        int step = isNew ? 1 : 0;
        group += step;
        run = (run & (step - 1)) + 1;
        counts[group] = run;
    }

    // How many entries at the start share their digit with no other.
    [MethodImpl(Kernels.Alone)]
    private static int CountAlone(ReadOnlySpan<SortEntry> entries)
    {
        int previous = -1;
        for (int i = 0; i < entries.Length; i++)
        {
            if (entries[i].Digit == previous)
            {
                return i - 1;
            }

            previous = entries[i].Digit;
        }

        return entries.Length;
    }

    // How many entries at the start share the first one's digit.
    [MethodImpl(Kernels.Alone)]
    private static int CountShared(ReadOnlySpan<SortEntry> entries)
    {
        int digit = entries.IsEmpty ? 0 : entries[0].Digit;
        int count = 0;
        while (count < entries.Length && entries[count].Digit == digit)
        {
            count++;
        }

        return count;
    }
}
